// One session: its diagram, beside the source.

import { get, path, send } from "../api.js";
import { Source } from "../code/source.js";
import { fileOf } from "../places.js";
import { refresher } from "../refresher.js";
import { details, placeButton } from "../session/details.js";
import { Diagram } from "../session/diagram.js";
import { Prompts } from "../session/prompts.js";
import { startSession } from "../session/start.js";
import { rolesOf, Steps } from "../session/steps.js";
import { on, system } from "../system.js";
import { h, render } from "../ui/dom.js";
import { ask, complain } from "../ui/feedback.js";
import { icon } from "../ui/icons.js";
import { card, crumb, heading, missing, notice, roleChip, status, when } from "../ui/parts.js";
import { clipped, count, duration } from "../ui/words.js";

export function sessionPage({ root, name: id, signal }) {
  const steps = new Steps(id);
  const roles = new Set();
  let session, followed, wasOpen;
  let rows = [];
  let positions = [];

  const source = new Source();
  const reveal = (place) => source.reveal(place);
  const prompts = new Prompts(({ role }) => [h("a", { href: path`#/roles/${role}` }, role), " is asked"]);
  const diagram = new Diagram(() => {
    const step = rows[diagram.chosen];
    drawDetails();
    reveal(step?.rule ?? step?.place);
  });
  const top = h("div.stack");
  const waits = h("ul.waits", { "aria-label": "Where each role stands" });
  const inspector = h("section.card.inspector");
  const toEnd = h("button.link", { onclick: () => diagram.choose(rows.length - 1) }, icon("down"), "Latest");
  const sequence = card("Sequence", toEnd, diagram.element, h("div.now", prompts.element, waits));
  const layout = [top, h("div.split", sequence, h("div.stack", source.element, inspector))];

  function draw() {
    if (!top.isConnected) root.replaceChildren(...layout);
    root.classList.add("filling");
    rows = [{ event: "start", value: session.input }, ...steps.list];
    if (session.ended !== null) rows.push({ event: "end", status: session.status, value: session.result });
    for (const step of steps.list) for (const role of rolesOf(step)) roles.add(role);
    drawTop();
    prompts.show(session.prompts.map((prompt) => ({ ...prompt, session: id })));
    drawDetails();
    drawPositions();
  }

  function drawTop() {
    render(top, summary(session, steps, reveal));
  }

  function drawPositions() {
    if (session.ended !== null) positions = [];
    for (const { role } of positions) roles.add(role);
    const inOrder = [...new Set([...system.program.roles, ...roles])].filter((role) => roles.has(role));
    render(
      waits,
      positions.map(({ role, activity, place }) =>
        h("li", roleChip(role), " ", h("span.activity", activity), " ", place && placeButton(place, reveal)),
      ),
    );
    diagram.show(rows, inOrder, wasOpen);
    const places = new Set([...steps.list, ...positions].flatMap(({ place, rule }) => [place, rule]));
    const files = [system.program.name, ...[...places].filter(Boolean).map(fileOf)].filter(Boolean);
    const faults = [...steps.list.filter(({ event }) => event === "fault"), session.fault].filter(Boolean);
    source.show([...new Set(files)], positions, [...new Set(faults.map(({ place }) => place))]);
    follow();
  }

  /** Keep in view the line where the action is, unless the reader has picked a step. */
  function follow() {
    const last = session.ended !== null && steps.list.at(-1);
    const latest = (session.fault ?? session.prompts[0] ?? positions[0] ?? last)?.place;
    if (latest !== followed && diagram.chosen === null) source.reveal(latest, { picked: false });
    followed = latest;
  }

  function drawDetails() {
    const [title, body] = details(session, rows, diagram.chosen, reveal);
    const key = JSON.stringify([diagram.chosen, rows[diagram.chosen]?.place, String(session.started)]);
    const back = h("button.link", { onclick: () => diagram.choose(null) }, "Input and result");
    render(
      inspector,
      h("div.card-head", h("h2", title), rows[diagram.chosen]?.place ? back : h("small", "Pick a step to look inside")),
      h("div.card-body", { key, tabindex: 0, role: "group", "aria-label": "Details" }, body),
    );
  }

  const refreshPositions = refresher(
    async () => {
      if (session?.ended !== null) return;
      ({ positions } = await get(path`sessions/${id}/positions`));
      if (top.isConnected) drawPositions();
    },
    { signal, rest: 300 },
  );

  const refresh = refresher(
    async () => {
      session = await get(path`sessions/${id}`);
      wasOpen ||= session.ended === null;
      refreshPositions();
      while ((await steps.advance()) && !signal.aborted) draw();
      draw();
    },
    {
      signal,
      refused: (refusal) => {
        if (refusal.status !== 404 && refusal.status !== 422) return complain(refusal);
        session = undefined;
        root.classList.remove("filling");
        const why = "It was never started, or the server has forgotten it, as one without --state does when it stops.";
        root.replaceChildren(...missing("No such session", why));
      },
    },
  );

  const concerns = ({ reset, sessions, forgotten }) =>
    reset || forgotten.includes(id) || sessions.some((other) => other.id === id);
  on("change", (change) => concerns(change) && refresh(), signal);
  on("program", () => top.isConnected && draw(), signal);
  on("tick", () => session && drawTop(), signal);
  // A role may move on, to a call or a sleep, with no step to announce it.
  on("tick", () => system.connected && refreshPositions(), signal);
  refresh();
}

function summary(session, steps, reveal) {
  const { id, started, ended, fault } = session;
  const lasted = ended === null ? "" : ` · took ${duration(ended - started)}`;
  return [
    heading(
      [crumb("#/sessions", "Sessions"), h("span.id", id), " ", status(session.status)],
      ["Started ", when(started), `${lasted} · ${count(steps.list.length + steps.dropped, "step")}`],
      h("button.button", { onclick: () => startSession(session.input) }, icon("play"), "Start another"),
      ended === null && h("button.button.danger", { onclick: () => cancel(id) }, "Cancel session"),
    ),
    fault &&
      notice("bad", h("b", `${fault.role} failed`), " at ", placeButton(fault.place, reveal), [
        `, and no handler took the fault: ${clipped(fault.cause, 300)}`,
      ]),
    !steps.traced && notice("plain", "This session's steps are not recorded, so the diagram lacks them."),
    steps.resumed &&
      notice("plain", "The server has restarted. Of the steps before that, only what was shown is kept."),
    steps.dropped > 0 && notice("plain", `The server's record is bounded, and lacks ${count(steps.dropped, "step")}.`),
  ];
}

function cancel(id) {
  ask({
    title: "Cancel this session?",
    body: h("p", "It ends now, at every role. What it has already done stays done."),
    verb: "Cancel session",
    tone: "primary danger",
    action: () => send("DELETE", path`sessions/${id}`),
  });
}
