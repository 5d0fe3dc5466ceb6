// What one role's user is asked and shown, across all sessions.

import { get, path } from "../api.js";
import { refresher } from "../refresher.js";
import { Prompts } from "../session/prompts.js";
import { on } from "../system.js";
import { h, render } from "../ui/dom.js";
import { complain } from "../ui/feedback.js";
import { avatar, card, empty, heading, hue, missing, sessionLink, when } from "../ui/parts.js";
import { number } from "../ui/words.js";

export function rolePage({ root, name: role, signal }) {
  const prompts = new Prompts(({ session, time }) => [sessionLink(session), " · ", when(time)]);
  const tally = h("small", { role: "status" });
  const calm = h("div");
  const shown = h("div", { class: hue(role) });
  const layout = [
    heading([avatar(role), role], `You are ${role}'s user, in every session. Open another role in another tab.`),
    card("To answer", tally, prompts.element, calm),
    card("Shown", h("small", "Newest first"), shown),
  ];
  let page;

  function draw() {
    if (!tally.isConnected) root.replaceChildren(...layout);
    const open = page.open_prompts;
    document.title = `${open ? `(${number(open)}) ` : ""}${role} · aiocj`;
    render(tally, page.prompts.length < open && `The oldest ${page.prompts.length} of `, `${number(open)} open`);
    prompts.show(page.prompts.map((prompt) => ({ ...prompt, role })));
    render(calm, open === 0 && lesson("check", "Nothing to answer", `x@${role} = getInput( … )`, "asks you here."));
    render(
      shown,
      page.shown.length
        ? h("ul.feed", page.shown.map(message))
        : lesson("message", "Nothing shown yet", `_@${role} = show( … )`, "writes here."),
    );
  }

  const refresh = refresher(
    async () => {
      page = await get(path`roles/${role}`);
      if (!signal.aborted) draw();
    },
    {
      signal,
      refused: (refusal) => {
        if (refusal.status !== 404) return complain(refusal);
        page = undefined;
        root.replaceChildren(...missing("No such role", `The program has no role called ${role}.`));
      },
    },
  );

  root.classList.add("narrow");
  on("change", ({ reset, roles }) => (reset || roles.includes(role)) && refresh(), signal);
  on("tick", () => page && draw(), signal);
  refresh();
}

const message = ({ session, text, time }) =>
  h("li", { key: `${session} ${time}` }, h("p.said", text), h("small", sessionLink(session), " · ", when(time)));

const lesson = (picture, title, code, effect) => empty(picture, title, ["A step like ", h("code", code), ` ${effect}`]);
