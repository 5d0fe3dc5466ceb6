import { h } from "../ui/dom.js";
import { tokens } from "./tokens.js";

/** For each line of `text`, its coloured pieces. `marks` are further ranges, each with a `kind`, `start` and `end`. */
export function highlight(text, roles, marks = []) {
  const classes = new Array(text.length).fill("");
  for (const { kind, start, end } of tokens(text, roles)) classes.fill(`is-${kind}`, start, end);
  for (const { kind, start, end } of marks) {
    for (let at = start; at < Math.min(end, text.length); at++) classes[at] += ` has-${kind}`;
  }
  const lines = [[]];
  for (let start = 0, end = 1; start < text.length; start = end++) {
    if (text[start] === "\n") {
      lines.push([]);
      continue;
    }
    while (end < text.length && text[end] !== "\n" && classes[end] === classes[start]) end++;
    const piece = text.slice(start, end);
    lines.at(-1).push(classes[start] ? h("span", { class: classes[start] }, piece) : piece);
  }
  return lines;
}

/** A few lines of AIOC that stand in the page's own prose. */
export function snippet(text, roles = []) {
  return h(
    "pre.snippet",
    highlight(text, roles).map((pieces, index) => [index ? "\n" : null, pieces]),
  );
}
