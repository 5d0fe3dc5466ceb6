// The source that is served, and the places where it can be changed.

import { Source } from "../code/source.js";
import { Contracts } from "../rules/contract.js";
import { system } from "../system.js";
import { h } from "../ui/dom.js";
import { heading } from "../ui/parts.js";
import { count } from "../ui/words.js";

export function programPage({ root }) {
  const { roles, starter, scopes, sources } = system.program;
  const source = new Source();
  source.show(sources.map(({ name }) => name));
  const contracts = new Contracts(source, 0, {
    action: (index) => h("a.button", { href: `#/rules/write?scope=${index}` }, "Write a rule for this scope"),
  });
  const size = `${count(roles.length, "role")} and ${count(scopes.length, "scope")}.`;
  root.classList.add("filling");
  root.append(
    heading("Program", [size, starter && ` ${starter} starts each session.`]),
    h("div.split.workbench", source.element, contracts.element),
  );
  contracts.draw();
}
