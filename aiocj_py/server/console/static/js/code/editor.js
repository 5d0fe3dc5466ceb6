// A plain text area that is drawn over its own highlighted copy, so typing, undo and screen readers work as anywhere.

import { h, render } from "../ui/dom.js";
import { highlight } from "./highlight.js";

const INDENT = "  ";

export class Editor {
  #roles;
  #area;
  #copy = h("div.lines", { "aria-hidden": true });

  constructor({ label, describedBy, text, roles, onchange }) {
    this.#roles = roles;
    this.#area = h("textarea", {
      "aria-label": label,
      "aria-describedby": describedBy,
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
      oninput: () => {
        this.mark([]);
        onchange();
      },
      onkeydown: (event) => this.#indent(event),
    });
    this.element = h("div.editor.code", this.#copy, this.#area);
    this.text = text;
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    this.#area.value = text;
    this.mark([]);
  }

  /** Underline these diagnostics, and no others. */
  mark(diagnostics) {
    const marks = diagnostics.map((diagnostic) => {
      // To underline all of a long rule would only make it hard to read.
      const firstLine = diagnostic.end_line > diagnostic.line && { end_line: diagnostic.line, end_column: Infinity };
      const [start, end] = this.#range({ ...diagnostic, ...firstLine });
      return { kind: diagnostic.severity, start, end: Math.max(end, start + 1) };
    });
    const lines = highlight(this.text, this.#roles, marks).map((pieces, index) => {
      const severity = diagnostics.find(({ line }) => line === index + 1)?.severity;
      return h("div.line", { class: severity && `with-${severity}` }, h("span.text", pieces));
    });
    render(this.#copy, lines);
  }

  select(place) {
    this.#area.focus();
    this.#area.setSelectionRange(...this.#range(place));
  }

  /** Make a fix's edits, last first, so that none moves the place of another. */
  apply(edits) {
    for (const edit of edits.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
      this.select(edit);
      type(edit.text);
    }
  }

  /** The compiler counts columns in code points, and a text area in UTF-16 units. */
  #range({ line, column, end_line, end_column }) {
    const lines = this.text.split("\n");
    const offset = (line, column) =>
      lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0) +
      [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
    return [offset(line, column), offset(end_line, end_column)];
  }

  /** Tab is left to move the focus, so Enter indents. */
  #indent(event) {
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.isComposing) return;
    event.preventDefault();
    const line = this.text.slice(0, this.#area.selectionStart).split("\n").at(-1);
    type(`\n${line.match(/^\s*/)[0]}${line.trimEnd().endsWith("{") ? INDENT : ""}`);
  }
}

/** The one way to change a text area that keeps its history of undo. */
const type = (text) => document.execCommand("insertText", false, text);
