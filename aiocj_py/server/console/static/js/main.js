// Shows the page that the address names.

import { environmentPage } from "./pages/environment.js";
import { programPage } from "./pages/program.js";
import { rolePage } from "./pages/role.js";
import { rulesPage } from "./pages/rules.js";
import { sessionPage } from "./pages/session.js";
import { sessionsPage } from "./pages/sessions.js";
import { writePage } from "./pages/write.js";
import { drawShell } from "./shell.js";
import { on, start, system } from "./system.js";
import { h, render } from "./ui/dom.js";
import { missing } from "./ui/parts.js";

// A page is given an empty `root`, the `name` and `options` in its address, and a `signal` for when it is left.
const ROUTES = [
  [/^(?:sessions)?$/, "Sessions", sessionsPage],
  [/^sessions\/(.+)$/, "Session", sessionPage],
  [/^roles\/(.+)$/, "Role", rolePage],
  [/^program$/, "Program", programPage],
  [/^rules$/, "Rules", rulesPage],
  [/^rules\/write$/, "Write a rule", writePage],
  [/^environment$/, "Environment", environmentPage],
  [/^/, "No such page", ({ root }) => render(root, missing("No such page", "This address leads nowhere."))],
];

let leaving;

function route() {
  leaving?.abort();
  leaving = new AbortController();
  const [address, options] = location.hash.replace(/^#\/?/, "").split("?");
  const [pattern, title, page] = ROUTES.find(([pattern]) => pattern.test(address));
  const name = decoded(address.match(pattern)[1] ?? "");
  const root = h("div.page");
  document.title = `${title} ${name} · aiocj`;
  document.getElementById("page").replaceChildren(root);
  page({ root, name, options: Object.fromEntries(new URLSearchParams(options)), signal: leaving.signal });
  drawShell();
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

on("program", () => (leaving ? drawShell() : route()));
on("news", drawShell);
addEventListener("hashchange", () => {
  if (!system.program) return;
  route();
  document.querySelector("main").focus({ preventScroll: true });
  scrollTo(0, 0);
});
start();
