// All that is known of one step, or of the session as a whole.

import { baseName } from "../places.js";
import { h } from "../ui/dom.js";
import { facts, roleChip } from "../ui/parts.js";
import { tree } from "../ui/tree.js";
import { handlerOf, REASONS } from "./steps.js";

/** A place that shows itself in the source when pressed. */
export const placeButton = (place, reveal) =>
  h("button.link.mono", { type: "button", title: place, onclick: () => reveal(place) }, baseName(place));

/** The title and the body for the row at `index`, which may be null. */
export function details(session, rows, index, reveal) {
  const step = rows[index];
  const at = (place) => placeButton(place, reveal);
  switch (step?.event) {
    case "interaction":
      return [
        ["Interaction ", h("code", step.operation)],
        facts(
          ["Between", roleChip(step.from), " → ", roleChip(step.to), " at ", at(step.place)],
          ["Value", step.omitted ? "It was too large to keep." : tree(step.value)],
        ),
      ];
    case "show":
      return ["Shown", facts(["To", roleChip(step.role), " at ", at(step.place)], ["Text", said(step.text, step)])];
    case "scope":
      return [step.rule ? "Adapted scope" : "Scope", scope(step, at)];
    case "fault":
      return [
        "Fault",
        facts(
          ["Where", roleChip(step.role), " at ", at(step.place)],
          ["Kind", step.kind],
          ["Cause", said(step.cause, step)],
          ["Handler", fate(session, step, handlerOf(rows, index), at)],
        ),
      ];
    case "catch":
      return [
        "Handler",
        facts(["Of the try", roleChip(step.role), " at ", at(step.place)], ["Took", "the fault at ", at(step.fault)]),
      ];
    default:
      return [
        "Input and result",
        facts(
          ["Input", tree(session.input)],
          session.status === "done" && ["Result", tree(session.result)],
          session.fault && ["Fault", tree(session.fault)],
        ),
      ];
  }
}

const said = (text, { omitted }) => [h("p.said", text), omitted && h("small", "The rest was too large to keep.")];

function scope({ coordinator, participants, place, rule, passed_over }, at) {
  const others = participants.filter((role) => role !== coordinator);
  const reasons = passed_over.map(({ rule, reason }) => h("li", at(rule), `: ${REASONS[reason]}`));
  const without = passed_over.length ? "None fitted" : "There was none to try";
  return facts(
    ["Entered by", roleChip(coordinator), " at ", at(place)],
    others.length > 0 && ["With", h("span.chips", others.map(roleChip))],
    ["Rule", rule ? at(rule) : `${without}, so the scope ran its own body.`],
    reasons.length > 0 && ["Passed over", h("ul", reasons)],
  );
}

function fate(session, fault, handler, at) {
  if (handler) return [roleChip(handler.role), " took it, in the try at ", at(handler.place)];
  if (session.fault?.place === fault.place) return "None took it, so the session failed.";
  return session.ended === null ? "None has taken it yet." : "None took it: another fault, or the end, came first.";
}
