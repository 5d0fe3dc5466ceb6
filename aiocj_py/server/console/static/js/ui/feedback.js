// Asking the user, and telling them how it went.

import { Refusal } from "../api.js";
import { h, render } from "./dom.js";
import { icon } from "./icons.js";
import { notice } from "./parts.js";
import { capitalised } from "./words.js";

const TOAST_MS = 6000;
const busy = new WeakSet();

export function toast(message, tone = "good") {
  const element = h("div.toast", { class: tone }, icon(tone === "good" ? "check" : "alert"), capitalised(message));
  document.getElementById("toasts").replaceChildren(element);
  setTimeout(() => element.remove(), TOAST_MS);
}

/** Say why a page could not be brought up to date. A lost connection has its own notice. */
export const complain = ({ status, message }) => status !== 0 && toast(message, "bad");

/** Whether `action` went through. If the server refused, `report` is told why. */
export async function attempt(action, report = (message) => toast(message, "bad")) {
  try {
    await action();
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    report(error.message);
    return false;
  }
}

/** A form's handler, which gives `action` the fields by name, and ignores a second press while it is under way. */
export function submitting(action, report) {
  return async (event) => {
    event.preventDefault();
    const form = event.currentTarget;
    if (busy.has(form)) return;
    busy.add(form);
    form.classList.add("busy");
    try {
      await attempt(() => action(Object.fromEntries(new FormData(form)), form), report);
    } finally {
      busy.delete(form);
      form.classList.remove("busy");
    }
  };
}

/** Enter makes a new line in a text area, so there Ctrl+Enter submits. */
export function submitOnControlEnter(event) {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.currentTarget.requestSubmit();
}

/** A dialog that stays open, and says why, for as long as `action` is refused. */
export function ask({ title, body, verb, tone = "primary", action }) {
  const problem = h("div", { role: "alert" });
  const onsubmit = submitting(
    async (fields) => {
      await action(fields);
      dialog.close();
    },
    (message) => render(problem, notice("bad", capitalised(message))),
  );
  const buttons = h(
    "div.actions",
    h("button.button", { type: "button", onclick: () => dialog.close() }, "Not now"),
    h("button.button", { class: tone }, verb),
  );
  const form = h("form", { onsubmit, onkeydown: submitOnControlEnter }, h("h2", title), body, problem, buttons);
  const dialog = h("dialog", { "aria-label": title }, form);
  dialog.onclose = () => dialog.remove();
  document.body.appendChild(dialog).showModal();
}
