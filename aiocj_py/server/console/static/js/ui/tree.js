// A value as a tree. A branch is drawn when it opens, and a long one a page at a time.

import { kindOf, preview } from "../json.js";
import { h, settled } from "./dom.js";
import { count, number } from "./words.js";

const OPEN_LEVELS = 2;
const OPEN_SIZE = 12;
const PAGE = 100;
const TEXT_PAGE = 2000;

export function tree(value) {
  return settled(h("div.tree", isBranch(value) ? children(value, 0) : leaf(value)));
}

const isBranch = (value) => ["list", "record"].includes(kindOf(value)) && Object.keys(value).length > 0;

function children(value, level) {
  const keys = Object.keys(value);
  const page = (from) => [
    ...keys.slice(from, from + PAGE).map((key) => h("li", entry(key, value[key], level + 1))),
    ...(keys.length > from + PAGE ? [more(`${number(keys.length - from - PAGE)} more`, () => page(from + PAGE))] : []),
  ];
  return h("ul", page(0));
}

function more(label, rest) {
  const onclick = () => {
    const items = rest();
    item.replaceWith(...items);
    items[0].tabIndex = -1;
    items[0].focus();
  };
  const item = h("li", h("button.link", { type: "button", onclick }, label));
  return item;
}

function entry(key, value, level) {
  const name = h("span.key", key);
  if (!isBranch(value)) return [name, leaf(value)];
  const size = Object.keys(value).length;
  const open = level <= OPEN_LEVELS && size <= OPEN_SIZE;
  const summary = h(
    "summary",
    name,
    h("span.size", count(size, kindOf(value) === "list" ? "item" : "field")),
    h("span.preview", preview(value, 60)),
  );
  const ontoggle = () => branch.childElementCount === 1 && branch.append(children(value, level));
  const branch = h("details", { open, ontoggle }, summary, open && children(value, level));
  return branch;
}

function leaf(value) {
  const kind = kindOf(value);
  if (kind !== "string") return h("span", { class: `is-${kind}` }, preview(value));
  const text = h("span.is-string", `"${value.slice(0, TEXT_PAGE)}`, value.length > TEXT_PAGE ? "… " : '"');
  if (value.length > TEXT_PAGE) {
    const onclick = () => text.replaceChildren(`"${value}"`);
    text.append(h("button.link", { type: "button", onclick }, `all ${count(value.length, "character")}`));
  }
  return text;
}
