// A place is the text FILE:LINE.

import { system } from "./system.js";

export const baseName = (file) => file.split(/[/\\]/).at(-1);
export const fileOf = (place) => place.slice(0, place.lastIndexOf(":"));
export const lineOf = (place) => Number(place.slice(place.lastIndexOf(":") + 1));

/** The source of that file, if the server has it. A deployment knows a file by its last name alone. */
export function sourceOf(file) {
  const { sources } = system.program;
  return sources.find(({ name }) => name === file) ?? sources.find(({ name }) => baseName(name) === baseName(file));
}
