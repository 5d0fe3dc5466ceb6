// What every page knows of the system, kept fresh by the server's stream of changes.

import { get, path } from "./api.js";
import { refresher } from "./refresher.js";

const RECONNECT_MS = 1500;

export const system = {
  program: null,
  counts: {},
  problems: [],
  /** How many prompts each role has open. */
  prompts: new Map(),
  connected: true,
};

const bus = new EventTarget();
const tell = (name, detail) => bus.dispatchEvent(new CustomEvent(name, { detail }));

/** Hear of each `change` from the server, each new `program`, any other `news` in `system`, or each second's `tick`. */
export function on(name, listener, signal) {
  bus.addEventListener(name, ({ detail }) => listener(detail), { signal });
}

const refreshProgram = refresher(
  async () => {
    const program = await get("program");
    if (JSON.stringify(program) === JSON.stringify(system.program)) return;
    system.program = program;
    tell("program");
  },
  { rest: 500 },
);

const staleRoles = new Set();
const refreshPrompts = refresher(
  async () => {
    for (const role of [...staleRoles]) {
      staleRoles.delete(role);
      const isIdle = !system.counts.waiting;
      system.prompts.set(role, isIdle ? 0 : (await get(path`roles/${role}?limit=1`)).open_prompts);
    }
    tell("news");
  },
  { rest: 400 },
);

async function changed(change) {
  Object.assign(system, { counts: change.counts, problems: change.problems, connected: true });
  tell("change", change);
  tell("news");
  const hasNewRole = change.roles.some((role) => !system.program?.roles.includes(role));
  if (change.reset || change.adaptation || hasNewRole) refreshProgram();
  recount(change.reset ? (system.program?.roles ?? []) : change.roles);
}

function recount(roles) {
  for (const role of roles) staleRoles.add(role);
  refreshPrompts();
}

let stream;

/** A browser allows a server six connections, so a tab that is out of sight gives its own up, and catches up later. */
function listen() {
  stream?.close();
  if (document.hidden) return;
  const own = (stream = new EventSource("changes"));
  own.onmessage = ({ data }) => changed(JSON.parse(data));
  own.onopen = () => connect(true);
  own.onerror = () => {
    connect(false);
    if (own.readyState !== EventSource.CLOSED) return;
    // The browser has given up and does not say why. An ordinary request finds out if we must sign in again.
    refreshProgram();
    setTimeout(() => stream === own && listen(), RECONNECT_MS);
  };
}

function connect(connected) {
  system.connected = connected;
  tell("news");
}

export function start() {
  on("program", () => recount(system.program.roles));
  document.addEventListener("visibilitychange", listen);
  setInterval(() => document.hidden || tell("tick"), 1000);
  refreshProgram();
  listen();
}
