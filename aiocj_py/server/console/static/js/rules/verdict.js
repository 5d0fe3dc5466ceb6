// What the compiler says of the text in an editor.

import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { capitalised } from "../ui/words.js";

export const remark = (tone, picture, words) => h("div.diagnostic", { class: tone }, icon(picture), h("p", words));

export function verdict(diagnostics, editor) {
  if (!diagnostics.length) return remark("good", "check", "The compiler finds nothing wrong.");
  return diagnostics.map((diagnostic) => {
    const { severity, line, column, message, hint, fix } = diagnostic;
    const button = (label, onclick) => h("button.link", { type: "button", onclick }, label);
    return h(
      "div.diagnostic",
      { class: severity },
      icon("alert"),
      h("p", button(`${line}:${column}`, () => editor.select(diagnostic)), " ", h("b", severity, ": "), message),
      hint && h("p.hint", capitalised(hint)),
      fix && button(`Fix: ${fix.title}`, () => editor.apply(fix.edits)),
    );
  });
}
