// Reads a source on standard input, and prints each token with its innermost scope, by VS Code's own tokenizer.
const fs = require("node:fs");
const path = require("node:path");
const { createRequire } = require("node:module");

const extension = path.join(__dirname, "..", "..", "..", "editors", "vscode");
const fromExtension = createRequire(path.join(extension, "package.json"));
const oniguruma = fromExtension("vscode-oniguruma");
const textmate = fromExtension("vscode-textmate");

async function main() {
  await oniguruma.loadWASM(fs.readFileSync(fromExtension.resolve("vscode-oniguruma/release/onig.wasm")));
  const [{ scopeName, path: file }] = fromExtension("./package.json").contributes.grammars;
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(path.join(extension, file), "utf8"), file),
  });
  const grammar = await registry.loadGrammar(scopeName);
  const found = [];
  let state = textmate.INITIAL;
  for (const line of fs.readFileSync(0, "utf8").split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    found.push(...tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]));
    state = ruleStack;
  }
  console.log(JSON.stringify(found));
}

main();
