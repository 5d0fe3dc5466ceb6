// A session's steps: fetching them, and what may be said of them.

import { get, path, query } from "../api.js";

export const REASONS = {
  condition: "its condition is false",
  roles: "its roles do not fit the scope",
  environment: "the environment is down",
  supporter: "a role supporter is down",
  load: "its code did not load",
  rollout: "it is not offered to this session",
};

export class Steps {
  list = [];
  dropped = 0;
  traced = true;
  resumed = false;
  #id;
  #cursor;

  constructor(id) {
    this.#id = id;
  }

  /** Fetch the next page, and say if there are more. It may start before the end, since a step can be told late. */
  async advance() {
    const page = await get(path`sessions/${this.#id}/steps` + query({ after: this.#cursor, limit: 1000 }));
    this.list = this.list.slice(0, page.offset).concat(page.steps);
    this.dropped = page.dropped;
    this.traced = page.traced;
    this.resumed = page.resumed;
    this.#cursor = page.next;
    return page.more;
  }
}

export function rolesOf(step) {
  if (step.event === "interaction") return [step.from, step.to];
  return step.event === "scope" ? [step.coordinator, ...step.participants] : [step.role];
}

/** The step at which a handler took the fault at `index`, if one did before that line faulted again. */
export function handlerOf(steps, index) {
  const { place } = steps[index];
  const next = steps.slice(index + 1).find((step) => (step.event === "fault" ? step.place : step.fault) === place);
  return next?.event === "catch" ? next : undefined;
}
