// What the compiler says of the text in an editor.

import { baseName } from "../places.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { capitalised } from "../ui/words.js";

export const remark = (tone, picture, words) => h("div.diagnostic", { class: tone }, icon(picture), h("p", words));

export function verdict(diagnostics, editor) {
  if (!diagnostics.length) return remark("good", "check", "The compiler finds nothing wrong.");
  return diagnostics.map((diagnostic) => {
    const { severity, line, column, message, hint, notes, fix } = diagnostic;
    const button = (label, onclick) => h("button.link", { type: "button", onclick }, label);
    const place = button(`${line}:${column}`, () => editor.select(diagnostic));
    return h(
      "div.diagnostic",
      { class: severity },
      icon("alert"),
      h("p", place, " ", h("b", severity, ": "), prose(message)),
      notes.map((note) => h("p.hint", `${baseName(note.file)}:${note.line}: `, prose(note.message))),
      hint && h("p.hint", prose(capitalised(hint))),
      fix && button(h("span", "Fix: ", prose(fix.title)), () => editor.apply(fix.edits)),
    );
  });
}

/** The compiler puts code between backquotes. */
const prose = (text) => text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? h("code", piece) : piece));
