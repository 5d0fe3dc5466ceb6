// The open prompts of a session or of a role, each with a form for its answer.

import { path, send } from "../api.js";
import { h, render } from "../ui/dom.js";
import { submitting } from "../ui/feedback.js";
import { avatar } from "../ui/parts.js";

export class Prompts {
  element = h("div.prompts");
  #caption;
  #hasAnswered = false;

  /** `caption(prompt)` says whose it is. */
  constructor(caption) {
    this.#caption = caption;
  }

  /** Each has its `session`, `role`, `id` and `text`. */
  show(prompts) {
    render(
      this.element,
      prompts.map((prompt) => this.#form(prompt)),
    );
    // An answered form goes, and takes the focus with it. Whoever is typing answers wants the next one.
    if (this.#hasAnswered && document.activeElement === document.body) this.element.querySelector("input")?.focus();
  }

  #form(prompt) {
    const { session, role, id, text: question } = prompt;
    const onsubmit = submitting(({ text }) => {
      this.#hasAnswered = true;
      return send("POST", path`sessions/${session}/answers`, { role, prompt: id, text });
    });
    const input = `answer-${encodeURIComponent(`${session} ${id}`)}`;
    const field = h("input", { id: input, name: "text", autocomplete: "off" });
    return h(
      "form.prompt",
      { key: input, onsubmit, onkeydown: ignoreHeldEnter },
      avatar(role),
      h("div.question", h("small", this.#caption(prompt)), h("label", { for: input }, question || "Your answer")),
      h("div.reply", field, h("button.button.primary", "Answer")),
    );
  }
}

/** It would answer each prompt in turn, with nothing. */
function ignoreHeldEnter(event) {
  if (event.key === "Enter" && event.repeat) event.preventDefault();
}
