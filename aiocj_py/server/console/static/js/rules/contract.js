// A scope's contract: what a rule that replaces it may count on, and what it owes the steps that follow.

import { highlight, snippet } from "../code/highlight.js";
import { baseName } from "../places.js";
import { system } from "../system.js";
import { h, render } from "../ui/dom.js";
import { empty, facts, roleChip } from "../ui/parts.js";

export class Contracts {
  element = h("section.card.contracts");
  #source;
  #index;
  #onchoose;
  #action;

  /** It shows the chosen scope in `source`. `action(index)` is anything more to offer for that scope. */
  constructor(source, index, { onchoose, action }) {
    this.#source = source;
    this.#index = index in system.program.scopes ? index : 0;
    this.#onchoose = onchoose;
    this.#action = action;
  }

  get scope() {
    return system.program.scopes[this.#index];
  }

  draw() {
    const { scope } = this;
    const onchange = ({ target }) => {
      this.#index = target.selectedIndex;
      this.draw();
      this.#onchoose?.(this.scope);
    };
    const options = system.program.scopes.map((other) => h("option", { selected: other === scope }, title(other)));
    const body = scope ? [terms(scope), this.#action?.(this.#index)] : unknown();
    render(
      this.element,
      h(
        "div.card-head",
        h("h2", "Scope's contract"),
        scope && h("select", { "aria-label": "Scope", onchange }, options),
      ),
      h("div.card-body", { tabindex: 0, role: "group", "aria-label": "Contract" }, body),
    );
    this.#source.reveal(scope && `${scope.file}:${scope.line}`);
  }
}

/** The beginnings of a rule for that scope. */
export function outline(scope) {
  const tests = Object.keys(scope?.constants ?? {}).map((name) => `N.${name} == ${scope.properties[name]}`);
  const body = "    // What to run in place of the scope's body.\n    skip";
  return `rule {\n  on { ${tests.join(" and ") || "true"} }\n  do {\n${body}\n  }\n}\n`;
}

export const withoutScopes = () =>
  h(
    "div.card",
    empty(
      "scope",
      "This program has no scopes",
      "A rule can replace only what a scope marks. Put one around the steps that you may want to change later.",
      snippet('scope @Seller {\n  quote: Seller( 40 ) -> Buyer( price )\n} prop { N.name = "pricing" }', ["Seller"]),
    ),
  );

const unknown = () => empty("scope", "No scope is known", "The sources that the server was given have none.");

function title({ file, line, use_line, constants }) {
  const place = `${baseName(file)}:${line}${use_line ? `, used on line ${use_line}` : ""}`;
  return [...Object.values(constants).slice(0, 1), place].join(" · ");
}

function terms({ coordinator, roles, properties, variables }) {
  const property = ([name, text]) => h("div", h("code", highlight(`N.${name} = ${text}`, [])));
  const listed = Object.entries(properties).map(property);
  return [
    facts(["Properties", listed.length ? listed : "None"], ["Coordinator", roleChip(coordinator)]),
    roles.map((role) => h("div.contract-role", h("div", roleChip(role)), roleTerms(variables[role]))),
  ];
}

function roleTerms({ set_before, set_inside, read_after }) {
  const owed = read_after.filter((name) => set_inside.includes(name));
  const chip = (kind) => (name) => h("code.variable", { class: kind }, name);
  const names = (list, kind) => (list.length ? h("span.chips", list.map(chip(kind))) : "None");
  return facts(
    ["Set before", names(set_before)],
    ["Read after", names(read_after)],
    owed.length > 0 && ["A rule must set", names(owed, "adapted")],
  );
}
