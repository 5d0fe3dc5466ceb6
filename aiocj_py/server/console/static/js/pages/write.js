// Writing a rule file, beside the contract of the scope that it is for.

import { get, path, Refusal, send } from "../api.js";
import { Editor } from "../code/editor.js";
import { Source } from "../code/source.js";
import { baseName, sourceOf } from "../places.js";
import { pause, refresher } from "../refresher.js";
import { Contracts, outline, withoutScopes } from "../rules/contract.js";
import { remark, verdict } from "../rules/verdict.js";
import { system } from "../system.js";
import { h, render } from "../ui/dom.js";
import { submitOnControlEnter, submitting, toast } from "../ui/feedback.js";
import { crumb, field, heading } from "../ui/parts.js";
import { capitalised, count } from "../ui/words.js";

const TYPING_MS = 200;

export function writePage({ root, options, signal }) {
  const top = heading(
    [crumb("#/rules", "Rules"), options.file ? h("span.id", options.file) : "Write a rule"],
    "The compiler checks it against the running program as you type.",
  );
  if (!system.program.adaptable) return root.append(top, withoutScopes());

  // What was typed outlasts a look at another page, a reload and a new sign-in.
  const draft = `draft ${options.file ?? ""}`;
  const written = options.file && sourceOf(options.file)?.text;
  const source = new Source();
  const contracts = new Contracts(source, Number(options.scope ?? 0), {
    onchoose: (scope) => {
      if (written || sessionStorage.getItem(draft)) return;
      editor.text = outline(scope);
      check();
    },
  });
  const report = h("div.verdict", { id: "verdict", role: "status" });
  const refusal = h("div.verdict", { role: "alert" });
  const tell = (place) => (message) => render(place, remark("bad", "alert", capitalised(message)));
  const editor = new Editor({
    label: "Rule source",
    describedBy: "verdict",
    text: sessionStorage.getItem(draft) || written || outline(contracts.scope),
    roles: system.program.roles,
    onchange: () => {
      check();
      sessionStorage.setItem(draft, editor.text);
    },
  });

  const check = refresher(
    async () => {
      await pause(TYPING_MS);
      const { text } = editor;
      const { diagnostics } = await send("POST", "rules/check", { source: text, repair: form.repair.checked });
      if (text !== editor.text) return;
      editor.mark(diagnostics);
      render(report, verdict(diagnostics, editor));
    },
    { signal, rest: 0, refused: ({ message }) => tell(report)(message) },
  );

  const add = async ({ file, percent, new_sessions, repair }) => {
    const name = file.trim().replace(/(\.ioc)?$/, ".ioc");
    if (name !== options.file && (await get("rules")).files.some((other) => other.name === name)) {
      throw new Refusal(409, `${name} is in force already: edit that file, or choose another name`);
    }
    const { rules } = await send("PUT", path`rules/${name}`, {
      source: editor.text,
      percent: Number(percent) === 100 ? undefined : Number(percent),
      new_sessions: Boolean(new_sessions),
      repair: Boolean(repair),
    });
    sessionStorage.removeItem(draft);
    toast(`Added ${name}: ${count(rules, "rule")}.`);
    location.hash = "#/rules";
  };

  const form = h(
    "form.card",
    { "aria-label": "Rule file", onsubmit: submitting(add, tell(refusal)), onkeydown: submitOnControlEnter },
    h("div.card-head", h("h2", "Rule file"), h("small.roomy", "Ctrl+Enter adds it")),
    editor.element,
    report,
    refusal,
    rollout(options, check),
  );
  form.oninput = () => render(refusal);
  root.classList.add("filling");
  root.append(top, h("div.split.workbench", form, h("div.stack", contracts.element, source.element)));
  contracts.draw();
  check();
}

function rollout({ file, percent = 100, new_sessions }, recheck) {
  const name = { name: "file", required: true, autocomplete: "off", placeholder: "discount.ioc" };
  const share = { name: "percent", type: "number", required: true, min: 0, max: 100, step: 0.01, value: percent };
  const checkbox = (label, attributes) => h("label.check", h("input", { type: "checkbox", ...attributes }), label);
  return h(
    "div.rollout",
    field("File name", h("input.mono", { ...name, value: file && baseName(file) })),
    field("Percent of sessions", h("input", share)),
    h(
      "div",
      checkbox("New sessions only", { name: "new_sessions", checked: Boolean(new_sessions) }),
      checkbox("Repair connectedness", { name: "repair", onchange: recheck }),
    ),
    h("button.button.primary", file ? "Replace" : "Add"),
  );
}
