// JSON that keeps numbers as they were written: JavaScript would round a long, and show the double 2.0 as 2.

class Written {
  constructor(source) {
    this.source = source;
  }
  valueOf() {
    return Number(this.source);
  }
  toString() {
    return this.source;
  }
  toJSON() {
    return JSON.rawJSON(this.source);
  }
}

export function parse(text) {
  return JSON.parse(text, (_, value, { source } = {}) =>
    typeof value === "number" && source && source !== String(value) ? new Written(source) : value,
  );
}

export function kindOf(value) {
  if (value === null) return "void";
  if (value instanceof Written) return "number";
  if (Array.isArray(value)) return "list";
  return typeof value === "object" ? "record" : typeof value;
}

/** The value on one line, in about `room` characters. It reads no more of a large value than it shows. */
export function preview(value, room = 80) {
  const kind = kindOf(value);
  if (kind === "string") return JSON.stringify(value.length > room ? `${value.slice(0, Math.max(room, 8))}…` : value);
  if (kind !== "list" && kind !== "record") return String(value);
  const shown = [];
  for (const key of kind === "list" ? value.keys() : Object.keys(value)) {
    if (room <= 0) {
      shown.push("…");
      break;
    }
    const label = kind === "list" ? "" : `${key.slice(0, 40)}: `;
    shown.push(label + preview(value[key], room - label.length - 2));
    room -= shown.at(-1).length + 2;
  }
  return kind === "list" ? `[${shown.join(", ")}]` : `{${shown.join(", ")}}`;
}
