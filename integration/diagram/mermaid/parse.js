// Reads a JSON list of diagrams on standard input, and prints what Mermaid's parser makes of each.
import { readFileSync } from "node:fs";
import { JSDOM } from "jsdom";

// Mermaid looks for a DOM as it loads, even to parse.
globalThis.window = new JSDOM("").window;
globalThis.document = window.document;
const { default: mermaid } = await import("mermaid");

// The parser keeps a numbered entity between marks of its own, until the picture is drawn.
const drawn = (text) =>
  text.split(/<br\s*\/?>/i).map((line) => line.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code)));

const results = [];
for (const text of JSON.parse(readFileSync(0, "utf8"))) {
  try {
    await mermaid.parse(text);
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
    const names = new Map([...db.getActors()].map(([id, actor]) => [id, drawn(actor.description).join("")]));
    const kinds = Object.fromEntries(Object.entries(db.LINETYPE).map(([kind, number]) => [number, kind]));
    const steps = db.getMessages().map((step) => ({
      kind: kinds[step.type],
      from: names.get(step.from),
      to: names.get(step.to),
      lines: drawn(step.message),
    }));
    results.push({ roles: [...names.values()], steps });
  } catch (error) {
    results.push({ error: String(error) });
  }
}
console.log(JSON.stringify(results));
