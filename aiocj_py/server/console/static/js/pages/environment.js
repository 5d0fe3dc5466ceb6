// The variables that rules' conditions read.

import { get, path, send } from "../api.js";
import { snippet } from "../code/highlight.js";
import { refresher } from "../refresher.js";
import { withoutScopes } from "../rules/contract.js";
import { on, system } from "../system.js";
import { h, render } from "../ui/dom.js";
import { attempt, submitting, toast } from "../ui/feedback.js";
import { empty, field, heading, notice, table } from "../ui/parts.js";
import { capitalised } from "../ui/words.js";

const COLUMNS = [
  ["Name", "lead"],
  ["Value", "value"],
  ["Actions", "buttons"],
];

export function environmentPage({ root, signal }) {
  const subtitle = ["What the world is like now. A rule's condition reads it, as ", h("code", "E.name"), "."];
  const top = heading("Environment", subtitle);
  root.classList.add("narrow");
  if (!system.program.adaptable) return root.append(top, withoutScopes());

  const list = h("div.card");
  const refresh = refresher(
    async () => {
      const variables = Object.entries((await get("environment")).variables);
      render(list, variables.length ? table("Variables", COLUMNS, variables.map(row)) : welcome());
    },
    { signal, refused: ({ message }) => render(list, notice("bad", capitalised(message))) },
  );

  const nameInput = h("input.mono", { name: "name", required: true, autocomplete: "off", placeholder: "season" });
  const valueInput = h("input.mono", { name: "value", autocomplete: "off", placeholder: "Fall" });
  const onsubmit = submitting(async ({ name, value }, form) => {
    await send("PUT", path`environment/${name.trim()}`, { value });
    form.reset();
    nameInput.focus();
    toast(`Set ${name}. The next entry into a scope sees it.`);
    refresh();
  });

  function row([name, value]) {
    const change = () => {
      [nameInput.value, valueInput.value] = [name, value];
      valueInput.select();
    };
    const unset = async () => {
      if (await attempt(() => send("DELETE", path`environment/${name}`))) toast(`Unset ${name}.`);
      nameInput.focus();
      refresh();
    };
    const button = (verb, onclick) => h("button.link", { "aria-label": `${verb} ${name}`, onclick }, verb);
    return [name, h("code", name), h("span.said.mono", value), [button("Change", change), button("Unset", unset)]];
  }

  const set = h("button.button.primary", "Set");
  root.append(top, h("form.card.row", { onsubmit }, field("Name", nameInput), field("Value", valueInput), set), list);
  on("change", ({ reset, adaptation }) => (reset || adaptation) && refresh(), signal);
  refresh();
}

const welcome = () =>
  empty(
    "environment",
    "No variables are set",
    "Set one to switch rules on and off, for all sessions at once. Its value is text, and one that is not set is void.",
    snippet('on { E.season == "Fall" }'),
  );
