import { Refusal } from "./api.js";

const RETRY_MS = 2000;

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Gives a function that asks for `load` to run. Runs never overlap, and the requests that come during one, or in the
 * `rest` after it, make just one more. So an old answer never covers a newer, and a busy server is not made busier.
 * A run that the server refuses goes to `refused` and is tried again, until `signal` says that the page was left.
 */
export function refresher(load, { signal, refused, rest = 150 } = {}) {
  let wanted = false;
  let running = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted && !signal?.aborted) {
      wanted = false;
      try {
        await load();
        await pause(rest);
      } catch (error) {
        if (!(error instanceof Refusal)) reportError(error);
        else if (!signal?.aborted) refused?.(error);
        wanted ||= error.status === 0 || error.status === 429 || error.status >= 500;
        await pause(wanted ? RETRY_MS : rest);
      }
    }
    running = false;
  };
}
