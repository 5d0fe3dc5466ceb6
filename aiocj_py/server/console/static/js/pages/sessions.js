// The list of sessions. The server filters and pages it, so its cost is the same however many there are.

import { get, query } from "../api.js";
import { refresher } from "../refresher.js";
import { sampleInput, startSession } from "../session/start.js";
import { on, system } from "../system.js";
import { h, render } from "../ui/dom.js";
import { complain } from "../ui/feedback.js";
import { icon } from "../ui/icons.js";
import { empty, heading, sessionLink, status, table, when } from "../ui/parts.js";
import { capitalised, clipped, count, duration, number } from "../ui/words.js";

const PAGE = 50;
const STATUSES = ["running", "waiting", "done", "failed", "cancelled"];
const COLUMNS = [
  ["Session", "lead"],
  ["Status", "state"],
  ["Notes", "notes roomy"],
  ["Steps", "figure roomy"],
  ["Took", "figure roomy"],
  ["Started", "figure"],
];

export function sessionsPage({ root, options, signal }) {
  const filter = { status: STATUSES.includes(options.status) ? options.status : "", search: options.search ?? "" };
  const cursors = [];
  let page;

  const refresh = refresher(
    async () => {
      const asked = { ...filter, after: cursors.at(-1), limit: PAGE, brief: true };
      page = { ...(await get(`sessions${query(asked)}`)), isFiltered: Boolean(asked.status || asked.search) };
      draw();
    },
    // A cursor may not outlast the server that gave it.
    { signal, refused: (refusal) => (refusal.status && cursors.length ? narrow({}) : complain(refusal)) },
  );

  function narrow(change) {
    Object.assign(filter, change);
    cursors.length = 0;
    history.replaceState(null, "", `#/sessions${query(filter)}`);
    refresh();
  }

  function draw() {
    const total = STATUSES.reduce((sum, name) => sum + page.counts[name], 0);
    render(
      root,
      heading("Sessions", "Each is one run of the choreography, with its own variables at every role.", startButton()),
      total > 0 && filters(total),
      h("div.card", { key: "list" }, total > 0 || page.isFiltered ? list() : welcome()),
    );
  }

  function filters(total) {
    const choice = (name, amount) =>
      h(
        "button",
        { class: name, "aria-pressed": filter.status === name, onclick: () => narrow({ status: name }) },
        capitalised(name || "all"),
        " ",
        h("span.amount", number(amount)),
      );
    const search = h("input", {
      type: "search",
      value: filter.search,
      maxlength: 128,
      placeholder: "Find by name",
      "aria-label": "Find by name",
      oninput: ({ target }) => narrow({ search: target.value.trim() }),
    });
    const choices = [choice("", total), STATUSES.map((name) => choice(name, page.counts[name]))];
    return h(
      "div.filters",
      { key: "filters" },
      h("div.choices", { role: "group", "aria-label": "Status" }, choices),
      h("div.search", icon("search"), search),
    );
  }

  function list() {
    const turn = (label, isPossible, move) =>
      h("button.button", { "aria-disabled": !isPossible, onclick: () => isPossible && (move(), refresh()) }, label);
    return [
      page.sessions.length
        ? table("Sessions", COLUMNS, page.sessions.map(row))
        : empty("search", "No session matches", "Try another status, or less of the name."),
      (page.next || cursors.length > 0) &&
        h(
          "div.pager",
          h("small", `Page ${number(cursors.length + 1)}`),
          turn("Newer", cursors.length > 0, () => cursors.pop()),
          turn("Older", Boolean(page.next), () => cursors.at(-1) === page.next || cursors.push(page.next)),
        ),
    ];
  }

  on("change", ({ reset, sessions, forgotten }) => (reset || sessions.length || forgotten.length) && refresh(), signal);
  on("tick", () => page && draw(), signal);
  refresh();
}

function row({ id, status: state, started, ended, steps, open_prompts, fault, adapted }) {
  const notes = [
    adapted && h("span.tag.adapted", icon("rules"), "Adapted"),
    open_prompts > 0 && `${count(open_prompts, "prompt")} to answer`,
    fault && `${fault.role}: ${clipped(fault.cause, 200)}`,
  ];
  const took = ended === null ? "–" : duration(ended - started);
  return [id, sessionLink(id), status(state), notes, number(steps), took, when(started)];
}

const startButton = (label = "Start a session") =>
  h("button.button.primary", { onclick: () => startSession() }, icon("plus"), label);

function welcome() {
  const { guarded, input } = system.program;
  const body = JSON.stringify(input ? { input: sampleInput() } : {});
  const command = [
    `curl ${new URL("sessions", location.href)}`,
    guarded && `-H "Authorization: Bearer $AIOCJ_TOKEN"`,
    `--json '${body.replaceAll("'", "\\u0027")}'`,
  ];
  const lesson = (title, words) => h("li", h("h3", title), h("p", words));
  return empty(
    "sessions",
    "The roles are ready",
    "Nothing has run yet. Start a session, here or from a terminal, and watch its diagram grow.",
    startButton("Start the first session"),
    h("pre.snippet", command.filter(Boolean).join(" ")),
    h(
      "ol.lessons",
      lesson("Watch it", "Every message appears as it is sent, beside the line of source that sent it."),
      lesson("Play a role", "Each role has a page, with what its user is shown and asked. Open two, in two tabs."),
      lesson("Change it", "Write a rule, and it replaces a scope of the running program, with no restart."),
    ),
  );
}
