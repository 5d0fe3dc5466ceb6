import { path, Refusal, send } from "../api.js";
import { parse } from "../json.js";
import { sourceOf } from "../places.js";
import { system } from "../system.js";
import { h } from "../ui/dom.js";
import { ask } from "../ui/feedback.js";
import { field } from "../ui/parts.js";

/** Ask for an input, offering `suggestion`, then start a session and go to it. */
export function startSession(suggestion = sampleInput()) {
  const { input, starter, sources } = system.program;
  const takesInput = input !== null || sources.length === 0;
  const text = suggestion === null ? "" : JSON.stringify(suggestion, null, 2);
  ask({
    title: "Start a session",
    verb: "Start",
    body: [
      takesInput
        ? field("Input", h("textarea.mono", { name: "input", rows: 10, spellcheck: "false" }, text), [
            "Any JSON. ",
            input && [`${starter} finds it in `, h("code", input), ". "],
            "Left empty, it is void.",
          ])
        : h("p", "This program takes no input. One that begins ", h("code", "aioc( order )"), " does."),
      field(
        "Name",
        h("input.mono", { name: "id", autocomplete: "off", spellcheck: "false" }),
        "Optional. The same name never starts a second session.",
      ),
    ],
    action: async ({ input = "", id }) => {
      const session = await send("POST", "sessions", { input: read(input), id: id.trim() || undefined });
      location.hash = path`#/sessions/${session.id}`;
    },
  });
}

/** The input of a `--with '…'` in the program's comments, which is how the examples say what they take. */
export function sampleInput() {
  const { name } = system.program;
  const [, sample = "null"] = (name && sourceOf(name)?.text.match(/--with '([^']*)'/)) || [];
  try {
    return parse(sample);
  } catch {
    return null;
  }
}

function read(text) {
  try {
    return parse(text.trim() || "null");
  } catch (error) {
    throw new Refusal(400, `the input is not JSON: ${error.message}`);
  }
}
