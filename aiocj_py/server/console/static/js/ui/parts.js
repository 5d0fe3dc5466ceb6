// The small things that many pages show.

import { path } from "../api.js";
import { system } from "../system.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";
import { age, capitalised, moment } from "./words.js";

const HUES = 6;

/** A role has one colour everywhere. */
export function hue(role) {
  const index = system.program.roles.indexOf(role);
  return `hue-${index < 0 ? HUES - 1 : index % HUES}`;
}

export const avatar = (role) => h("span.avatar", { class: hue(role), "aria-hidden": true }, [...role][0]);
export const roleChip = (role) => h("span.role", { class: hue(role) }, role);
export const status = (name) => h("span.status", { class: name }, capitalised(name));
export const when = (time) => h("time", { title: moment(time) }, age(time));
export const sessionLink = (id) => h("a.id", { href: path`#/sessions/${id}` }, id);
export const notice = (tone, ...words) => h("div.notice", { class: tone }, icon("alert"), h("div", words));

export const heading = (title, subtitle, ...actions) =>
  h("div.heading", h("div", h("h1", title), h("p", subtitle)), h("div.actions", actions));

export const crumb = (href, label) => [h("a.crumb", { href }, label), h("span.slash", { "aria-hidden": true }, "/")];

export const card = (title, extra, ...body) => h("section.card", h("div.card-head", h("h2", title), extra), body);

/** Pairs of a label and what to say of it. A pair that is false is left out. */
export const facts = (...pairs) =>
  h(
    "dl.facts",
    pairs.filter(Boolean).map(([label, ...value]) => h("div", { key: label }, h("dt", label), h("dd", value))),
  );

/** Each column is its title and the class of its cells. Each row is its key and its cells. */
export function table(label, columns, rows) {
  const cell = (content, index) => h("td", { class: columns[index][1] }, content);
  const titles = columns.map(([title, kind]) => h("th", { class: kind, scope: "col" }, title));
  const body = rows.map(([key, ...cells]) => h("tr", { key }, cells.map(cell)));
  return h("table", { "aria-label": label }, h("thead", h("tr", titles)), h("tbody", body));
}

export const empty = (picture, title, words, ...more) =>
  h("div.empty", { key: title }, h("span.emblem", icon(picture)), h("h2", title), h("p", words), more);

export const missing = (title, words) => [
  h("h1.unseen", title),
  h("div.card", empty("search", title, words, h("a.button", { href: "#/sessions" }, "See the sessions"))),
];

export const field = (label, control, hint) =>
  h("label.field", h("span.field-name", label), control, hint && h("span.hint", hint));
