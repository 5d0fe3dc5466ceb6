// How each step is drawn. A row is a grid of two columns for each role, with that role's line between them.

import { preview } from "../json.js";
import { baseName } from "../places.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { hue } from "../ui/parts.js";
import { capitalised, clipped, number } from "../ui/words.js";
import { REASONS } from "./steps.js";

const MOST_PASSED_OVER = 3;
const ROW_HEIGHT = 44;
const LINE_HEIGHT = 20;
const MOST_TEXT = 200;

export function heightOf({ event, passed_over }) {
  if (event !== "scope") return ROW_HEIGHT;
  return ROW_HEIGHT + 6 + LINE_HEIGHT * Math.min(passed_over.length, MOST_PASSED_OVER + 1);
}

export function drawStep(step, roles) {
  switch (step.event) {
    case "interaction":
      return arrow(step, roles);
    case "show":
      return note(step, roles, `shown ${hue(step.role)}`, "message", [
        h("span.unseen", `${step.role} is shown `),
        clipped(step.text, MOST_TEXT),
      ]);
    case "fault":
      return note(step, roles, "bad", "alert", [h("b", step.role), " faults: ", clipped(step.cause, MOST_TEXT)]);
    case "catch":
      return note(step, roles, "warning", "shield", [
        h("b", step.role),
        ` catches the fault of ${baseName(step.fault)}`,
      ]);
    case "scope":
      return scope(step);
    case "start":
      return milestone("", "Started", step.value);
    case "end":
      return milestone(step.status, capitalised(step.status), step.value);
  }
}

function arrow({ from, to, operation, value, omitted }, roles) {
  const [start, end] = [from, to].map((role) => 2 * roles.indexOf(role) + 2);
  return h(
    "div.arrow",
    { class: `${hue(from)} ${end < start ? "leftward" : "rightward"}`, vars: { start, end } },
    h("span.unseen", `${from} to ${to}: `),
    h("span.words", h("b", operation), " ", omitted ? "(too large to keep)" : value !== null && preview(value)),
  );
}

/** It stands on its role's line, and may reach as far as the lines beside it. */
function note({ role }, roles, kind, picture, words) {
  const index = roles.indexOf(role);
  const side = roles.length === 1 ? "" : { 0: "first", [roles.length - 1]: "last" }[index];
  const start = Math.max(1, 2 * index - (side === "last" ? 1 : 0));
  return h(
    "div.note",
    { class: `${kind} ${side ?? ""}`, vars: { start, end: Math.min(start + 4, 2 * roles.length + 1) } },
    icon(picture),
    h("span.words", words),
  );
}

function scope({ coordinator, rule, passed_over: passed }) {
  const listed = passed.length > MOST_PASSED_OVER + 1 ? passed.slice(0, MOST_PASSED_OVER) : passed;
  const outcome = rule ? ["adapted by ", h("code", baseName(rule))] : "runs its own body";
  return h(
    "div.scope",
    { class: rule && "adapted" },
    icon(rule ? "rules" : "scope"),
    h("div.words", h("b", `scope @${coordinator}`), " ", outcome),
    listed.map(({ rule, reason }) => why(h("code", baseName(rule)), `: ${REASONS[reason]}`)),
    listed.length < passed.length && why(`${number(passed.length - listed.length)} more`),
  );
}

const why = (...words) => h("div.words.why", " passed over ", words);

const milestone = (kind, label, value) =>
  h("div.milestone", { class: kind }, h("span.words", h("b", label), " ", value !== null && h("code", preview(value))));
