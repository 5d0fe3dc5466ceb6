// The sequence diagram. To the keyboard and to a screen reader it is a list of steps, of which one may be chosen.

import { h, render } from "../ui/dom.js";
import { hue, roleChip } from "../ui/parts.js";
import { Windowed } from "../ui/window.js";
import { drawStep, heightOf } from "./rows.js";

const MOVES = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity };
const NEAR_THE_END = 16;

export class Diagram {
  /** The index of the chosen row, or null. */
  chosen = null;
  #rows = [];
  #roles = [];
  #follows = false;
  #isAtEnd = true;
  #top = 0;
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
    this.element.addEventListener("scroll", () => this.#noteScroll(), { passive: true });
    new ResizeObserver(() => this.#follow()).observe(this.element);
  }

  /** If it `follows`, a reader who is at the end is kept there as it grows. */
  show(rows, roles, follows) {
    this.#noteScroll();
    this.#follows = follows;
    [this.#rows, this.#roles] = [rows, roles];
    if (this.chosen >= rows.length) this.chosen = null;
    this.element.style.setProperty("--roles", Math.max(roles.length, 1));
    render(this.#heads, roles.map(roleChip));
    render(
      this.#lines,
      roles.map((role) => h("span", { class: hue(role) })),
    );
    this.#window.items = rows;
    this.#follow();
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

  /** Only scrolling up leaves the end. The view also shrinks, when a prompt opens under it. */
  #noteScroll() {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    if (scrollTop + clientHeight >= scrollHeight - NEAR_THE_END) this.#isAtEnd = true;
    else if (scrollTop < this.#top) this.#isAtEnd = false;
    this.#top = scrollTop;
  }

  #follow() {
    if (this.#follows && this.#isAtEnd) this.element.scrollTop = this.element.scrollHeight;
    this.#top = this.element.scrollTop;
    this.#window.paint();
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
