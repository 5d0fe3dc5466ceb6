// Tells the kinds of word in AIOC apart, for colour alone. Most keywords are also names, so what follows decides.

const NAME = String.raw`\^?[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;
const END = String.raw`(?![\p{L}\p{M}\p{Nd}_])`;
const KINDS = {
  comment: String.raw`//.*|/\*[^]*?(?:\*/|$)`,
  string: String.raw`"(?:[^"\\]|\\[^])*"?|'(?:[^'\\]|\\[^])*'?`,
  constant: String.raw`(?:\d*\.)?\d+(?:[eE][+-]?\d+)?|(?:true|false|null)${END}`,
  keyword: [
    String.raw`(?:aioc|catch)(?=\s*[({])`,
    String.raw`(?:preamble|rule|on|do|prop|roles)(?=\s*\{)`,
    String.raw`(?:scope|try|throw|location)(?=\s*@)`,
    String.raw`(?:starter|newRoles|priority)(?=\s*:)`,
    String.raw`(?:if|else|while|for|in|and|or|within|include|from|with|procedure)${END}(?!\s*[@:),;=.])`,
    `skip${END}`,
  ].join("|"),
  property: String.raw`[NE]\.${NAME}`,
  operation: String.raw`${NAME}(?=\s*:\s*${NAME}\s*\()`,
  role: String.raw`(?=[\p{L}_^])(?<=(?:@|->)\s{0,8})${NAME}`,
  call: String.raw`${NAME}(?=\s*\()`,
  name: NAME,
  arrow: "->|@",
};
const TOKEN = new RegExp(
  Object.entries(KINDS)
    .map(([kind, pattern]) => `(?<${kind}>${pattern})`)
    .join("|"),
  "gu",
);

/** Each token's `kind`, `start` and `end`. `roles` are names that are known to be roles wherever they stand. */
export function tokens(text, roles) {
  const found = [];
  for (const match of text.matchAll(TOKEN)) {
    let kind = Object.keys(KINDS).find((kind) => match.groups[kind] !== undefined);
    const isWord = kind === "call" || kind === "name";
    if (isWord && roles.includes(match[0])) kind = "role";
    if (kind !== "name") found.push({ kind, start: match.index, end: match.index + match[0].length });
  }
  return found;
}
