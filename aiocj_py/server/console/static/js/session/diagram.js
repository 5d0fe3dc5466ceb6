// The sequence diagram. To the keyboard and to a screen reader it is a list of steps, of which one may be chosen.

import { h, render } from "../ui/dom.js";
import { hue, roleChip } from "../ui/parts.js";
import { Windowed } from "../ui/window.js";
import { drawStep, heightOf } from "./rows.js";

const MOVES = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity };
const NEAR_THE_END = 30;

export class Diagram {
  /** The index of the chosen row, or null. */
  chosen = null;
  #rows = [];
  #roles = [];
  #onchoose;
  #window;
  #heads = h("div.heads", { "aria-hidden": true });
  #lines = h("div.lifelines", { "aria-hidden": true });

  constructor(onchoose) {
    this.#onchoose = onchoose;
    const list = h("div.steps");
    this.element = h(
      "div.diagram",
      { role: "listbox", tabindex: 0, "aria-label": "Steps", onkeydown: (event) => this.#press(event) },
      h("div.sheet", this.#heads, this.#lines, list),
    );
    this.#window = new Windowed(list, this.element, { heightOf, draw: (step, index) => this.#row(step, index) });
  }

  /** If it `follows`, a reader who is at the end is kept there as it grows. */
  show(rows, roles, follows) {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    const wasAtEnd = scrollTop + clientHeight >= scrollHeight - NEAR_THE_END;
    const hasGrown = rows.length > this.#rows.length;
    [this.#rows, this.#roles] = [rows, roles];
    if (this.chosen >= rows.length) this.chosen = null;
    this.element.style.setProperty("--roles", Math.max(roles.length, 1));
    render(this.#heads, roles.map(roleChip));
    render(
      this.#lines,
      roles.map((role) => h("span", { class: hue(role) })),
    );
    this.#window.items = rows;
    if (follows && wasAtEnd && hasGrown) this.element.scrollTop = this.element.scrollHeight;
    this.#window.paint();
  }

  choose(index) {
    this.chosen = index;
    if (index === null) {
      this.element.removeAttribute("aria-activedescendant");
    } else {
      this.#window.reveal(index);
      this.element.setAttribute("aria-activedescendant", `step-${index}`);
    }
    this.#window.paint();
    this.#onchoose();
  }

  #row(step, index) {
    const attributes = {
      key: index,
      id: `step-${index}`,
      role: "option",
      "aria-selected": index === this.chosen,
      "aria-posinset": index + 1,
      "aria-setsize": this.#rows.length,
      onclick: () => this.choose(index),
    };
    const number = h("span.number", { "aria-hidden": true }, step.place && index);
    return h("div.step", attributes, number, drawStep(step, this.#roles));
  }

  #press(event) {
    if (event.key === "Escape") return this.choose(null);
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    this.choose(Math.max(0, Math.min((this.chosen ?? -1) + MOVES[event.key], this.#rows.length - 1)));
  }
}
