// Numbers and times, as people read them. A time is in seconds since 1970.

const NUMBER = new Intl.NumberFormat("en");
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });
const UNITS = [
  [86400, "d"],
  [3600, "h"],
  [60, "min"],
  [1, "s"],
];

export const number = (amount) => NUMBER.format(amount);
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
export const moment = (time) => MOMENT.format(time * 1000);
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const clipped = (text, most) => (text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text);

export function duration(seconds) {
  const [size, unit] = UNITS.find(([size]) => seconds >= size) ?? [0.001, "ms"];
  return `${Math.floor(Math.max(seconds, 0) / size)} ${unit}`;
}

export function age(time) {
  const seconds = Date.now() / 1000 - time;
  return seconds < 5 ? "just now" : `${duration(seconds)} ago`;
}
