// A long list of which only the rows in view exist.

import { render } from "./dom.js";

const MARGIN = 240;

export class Windowed {
  #scroller;
  #heightOf;
  #draw;
  #items = [];
  #tops = [0];

  /** `draw(item, index)` gives a keyed row, which must be `heightOf(item)` pixels high. */
  constructor(element, scroller, { heightOf, draw }) {
    this.element = element;
    this.#scroller = scroller;
    this.#heightOf = heightOf;
    this.#draw = draw;
    scroller.addEventListener("scroll", () => this.paint(), { passive: true });
  }

  set items(items) {
    this.#items = items;
    this.#tops = [0];
    for (const item of items) this.#tops.push(this.#tops.at(-1) + this.#heightOf(item));
    this.element.style.height = `${this.#tops.at(-1)}px`;
  }

  /** Call it when the items, or the size of the scroller, have changed. */
  paint() {
    const { scrollTop, clientHeight } = this.#scroller;
    const rows = [];
    const last = Math.min(this.#indexAt(scrollTop + clientHeight + MARGIN), this.#items.length - 1);
    for (let index = this.#indexAt(scrollTop - MARGIN); index <= last; index++) {
      const row = this.#draw(this.#items[index], index);
      row.style.top = `${this.#tops[index]}px`;
      row.style.height = `${this.#tops[index + 1] - this.#tops[index]}px`;
      rows.push(row);
    }
    render(this.element, rows);
  }

  /** Scroll no further than it takes to show that row below the scroller's sticky heading. */
  reveal(index) {
    const scroller = this.#scroller;
    const lowest = this.element.offsetTop + this.#tops[index + 1] - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), this.#tops[index]);
  }

  #indexAt(y) {
    let [low, high] = [0, this.#items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#tops[middle + 1] <= y) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
