// What stands around every page: the navigation, and the notices of trouble.

import { path, send } from "./api.js";
import { baseName } from "./places.js";
import { system } from "./system.js";
import { h, render } from "./ui/dom.js";
import { attempt } from "./ui/feedback.js";
import { icon } from "./ui/icons.js";
import { avatar, notice } from "./ui/parts.js";
import { capitalised, number } from "./ui/words.js";

const THEMES = ["auto", "light", "dark"];
const html = document.documentElement;
html.dataset.theme = localStorage.getItem("theme") ?? "auto";

export function drawShell() {
  const troubles = system.connected ? system.problems : ["The connection to the server is lost. Trying again…"];
  render(
    document.getElementById("troubles"),
    troubles.map((trouble) => notice("warning", capitalised(trouble))),
  );
  if (system.program) render(document.getElementById("sidebar"), sidebar(system.program));
}

function sidebar({ name, roles, engine, guarded }) {
  const open = (system.counts.running ?? 0) + (system.counts.waiting ?? 0);
  const roleLink = (role) =>
    link(path`#/roles/${role}`, avatar(role), role, badge("badge asking", system.prompts.get(role), "to answer"));
  return [
    h("button.skip", { onclick: () => document.querySelector("main").focus() }, "Skip to the page"),
    h(
      "a.brand",
      { href: "#/sessions" },
      h("img", { src: "console/logo.svg", alt: "", width: 32, height: 32 }),
      h("span", h("strong", "aiocj"), h("small", baseName(name ?? "a deployment"))),
    ),
    h(
      "nav",
      { "aria-label": "Pages" },
      link("#/sessions", icon("sessions"), "Sessions", badge("badge", open, "open")),
      link("#/program", icon("program"), "Program"),
      link("#/rules", icon("rules"), "Rules"),
      link("#/environment", icon("environment"), "Environment"),
      h("p.eyebrow", "Play a role"),
      roles.map(roleLink),
    ),
    h(
      "div.tools",
      h("span.link-state", { class: system.connected && "live" }, system.connected ? `Live · ${engine}` : "Offline"),
      tool("theme", `Theme: ${html.dataset.theme}`, nextTheme),
      guarded && tool("leave", "Sign out", signOut),
    ),
  ];
}

function link(href, picture, label, extra) {
  const here = /^#\/./.test(location.hash) ? location.hash.split("?")[0] : "#/sessions";
  const current = `${here}/`.startsWith(`${href}/`) ? "page" : null;
  return h("a", { key: href, href, "aria-current": current }, picture, h("span.label", label), extra);
}

const badge = (kind, amount, meaning) =>
  amount > 0 && h("span", { class: kind }, number(amount), h("span.unseen", ` ${meaning}`));

const tool = (name, label, onclick) => h("button.tool", { "aria-label": label, title: label, onclick }, icon(name));

function nextTheme() {
  html.dataset.theme = THEMES[(THEMES.indexOf(html.dataset.theme) + 1) % THEMES.length];
  localStorage.setItem("theme", html.dataset.theme);
  drawShell();
}

async function signOut() {
  if (await attempt(() => send("DELETE", "sign-in"))) location.reload();
}
