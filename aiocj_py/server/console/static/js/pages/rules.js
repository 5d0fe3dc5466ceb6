// The rules in force, and how each has fared.

import { get, path, query, send } from "../api.js";
import { highlight, snippet } from "../code/highlight.js";
import { baseName, lineOf, sourceOf } from "../places.js";
import { refresher } from "../refresher.js";
import { withoutScopes } from "../rules/contract.js";
import { on, system } from "../system.js";
import { h, render } from "../ui/dom.js";
import { ask, toast } from "../ui/feedback.js";
import { icon } from "../ui/icons.js";
import { empty, heading, notice, table } from "../ui/parts.js";
import { capitalised, number } from "../ui/words.js";

const COLUMNS = [
  ["Line", "place roomy"],
  ["Condition", "condition"],
  ["Priority", "figure roomy"],
  ["Uses", "figure"],
  ["Failures", "figure"],
];
const TROUBLES = { down: "Its server is down", outdated: "Added by another version, and not in force" };
const EXAMPLE = `rule {
  on { N.name == "pricing" and E.season == "Fall" }
  do { quote: Seller( 30 ) -> Buyer( price ) }
}`;

export function rulesPage({ root, signal }) {
  const top = (...actions) =>
    heading("Rules", "At each entry into a scope, the first rule that fits runs in place of its body.", actions);
  if (!system.program.adaptable) return root.append(top(), withoutScopes());
  let files;

  function draw() {
    const legend = "Higher priorities are tried first. A failure is a session that failed after using the rule.";
    const list = files.length ? [files.map((file) => ruleFile(file, refresh)), h("small", legend)] : welcome();
    render(root, top(writeButton("Write a rule")), list);
  }

  const refresh = refresher(
    async () => {
      ({ files } = await get("rules"));
      draw();
    },
    { signal, rest: 500, refused: ({ message }) => render(root, top(), notice("bad", capitalised(message))) },
  );

  on("change", ({ reset, adaptation }) => (reset || adaptation) && refresh(), signal);
  on("program", () => files && draw(), signal);
  refresh();
}

function ruleFile({ name, state, percent, new_sessions, rules }, refresh) {
  const withdraw = () =>
    ask({
      title: `Withdraw ${name}?`,
      body: h("p", "No later entry into a scope will use its rules. Those under way finish as they began."),
      verb: "Withdraw",
      tone: "primary danger",
      action: async () => {
        await send("DELETE", path`rules/${name}`);
        toast(`Withdrew ${name}.`);
        refresh();
      },
    });
  const share = percent === null || Number(percent) === 100 ? "All" : `${Number(percent)}% of`;
  const href = `#/rules/write${query({ file: name, percent: percent === null ? "" : String(+percent), new_sessions })}`;
  return h(
    "section.card.rule-file",
    { key: name },
    h(
      "div.card-head",
      h("h2.mono", baseName(name)),
      h("span.tag.adapted", `${share} ${new_sessions ? "new " : ""}sessions`),
      state in TROUBLES && h("span.tag.bad", TROUBLES[state]),
      h(
        "div.actions",
        sourceOf(name) && h("a.link", { href, "aria-label": `Edit ${name}` }, "Edit"),
        h("button.link", { onclick: withdraw, "aria-label": `Withdraw ${name}` }, "Withdraw"),
      ),
    ),
    table(`Rules of ${name}`, COLUMNS, rules.map(row)),
  );
}

function row({ place, condition, priority, uses, failures }) {
  const code = h("code", highlight(condition.replaceAll("\n", " ") || "true", []));
  const failed = h("span", { class: failures > 0 && "failing" }, number(failures));
  return [place, lineOf(place), code, number(priority), number(uses), failed];
}

const writeButton = (label) => h("a.button.primary", { href: "#/rules/write" }, icon("plus"), label);

const welcome = () =>
  h(
    "div.card",
    empty(
      "rules",
      "Every scope runs its own body",
      "A rule says when it applies, and what to do instead. It takes effect at once, in sessions that are under way too.",
      snippet(EXAMPLE, ["Seller", "Buyer"]),
      writeButton("Write the first rule"),
    ),
  );
