// The sources, a file at a time, with the lines that matter now picked out.

import { baseName, fileOf, lineOf, sourceOf } from "../places.js";
import { system } from "../system.js";
import { h, render } from "../ui/dom.js";
import { avatar, empty, roleChip } from "../ui/parts.js";
import { highlight } from "./highlight.js";

const nameOf = (file) => sourceOf(file)?.name ?? file;

export class Source {
  #tabs = h("div.tabs", { role: "group", "aria-label": "Files" });
  #body = h("div.source.code", { tabindex: 0, role: "group", "aria-label": "Source text" });
  element = h("section.card.source-card", h("div.card-head", h("h2", "Source"), this.#tabs), this.#body);
  #files = [];
  #positions = [];
  #faults = [];
  #file;
  #place;
  #text;
  #marked = [];

  /** `positions` are where roles stand, and `faults` the places that faulted. */
  show(files, positions = [], faults = []) {
    this.#files = files.map(nameOf);
    this.#positions = positions.filter(({ place }) => place);
    this.#faults = faults;
    this.#draw();
  }

  /** Go to a place, and pick it out unless told not to. */
  reveal(place, { picked = true } = {}) {
    this.#place = picked ? place : undefined;
    if (place) this.#file = nameOf(fileOf(place));
    this.#draw();
    const line = place && this.#line(place);
    if (!line) return;
    const { scrollTop, clientHeight } = this.#body;
    const isInView = line.offsetTop >= scrollTop && line.offsetTop + 2 * line.offsetHeight <= scrollTop + clientHeight;
    if (!isInView) this.#body.scrollTop = line.offsetTop - clientHeight / 3;
  }

  #draw() {
    this.#file ??= this.#files[0];
    const files = new Set([...this.#files, this.#file].filter(Boolean));
    render(
      this.#tabs,
      [...files].map((file) => this.#tab(file)),
    );
    const text = (this.#file && sourceOf(this.#file)?.text) ?? null;
    if (text !== this.#text) this.#body.replaceChildren(text === null ? unknown() : lines(text));
    this.#text = text;
    for (const line of this.#marked.splice(0)) {
      line.className = "line";
      line.querySelector(".here")?.remove();
    }
    for (const place of this.#faults) this.#mark(place, "with-error");
    if (this.#place) this.#mark(this.#place, "picked");
    for (const [place, here] of Map.groupBy(this.#positions, ({ place }) => place)) {
      this.#mark(place, "present")?.append(h("span.here", rolesIn(here).map(roleChip)));
    }
  }

  #tab(file) {
    const onclick = () => {
      this.#file = file;
      this.#draw();
    };
    const isOpen = file === this.#file;
    const inside = isOpen ? [] : this.#positions.filter(({ place }) => nameOf(fileOf(place)) === file);
    return h("button", { key: file, "aria-pressed": isOpen, onclick }, baseName(file), rolesIn(inside).map(avatar));
  }

  #line(place) {
    const isHere = nameOf(fileOf(place)) === this.#file;
    return isHere ? this.#body.querySelector(".lines")?.children[lineOf(place) - 1] : undefined;
  }

  #mark(place, kind) {
    const line = this.#line(place);
    line?.classList.add(kind);
    if (line) this.#marked.push(line);
    return line;
  }
}

const rolesIn = (positions) => [...new Set(positions.map(({ role }) => role))];

function lines(text) {
  const plain = text.replaceAll("\r\n", "\n").trimEnd();
  const indents = plain.split("\n").map((line) => line.match(/^ */)[0].length);
  const line = (pieces, index) => h("div.line", h("span.text", { vars: { indent: indents[index] } }, pieces));
  return h("div.lines", highlight(plain, system.program.roles).map(line));
}

const unknown = () =>
  empty("program", "The server lacks this source", [
    "It has the files that ",
    h("code", "aiocj serve"),
    " was given, and the rules that were added through it.",
  ]);
