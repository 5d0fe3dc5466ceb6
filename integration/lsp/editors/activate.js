// Activates an unpacked extension against a stand-in for VS Code's API, and prints what it tried to start and to say.
// The language client is loaded from the package, to show that it is all there, but is not started.
const Module = require("node:module");
const path = require("node:path");

const [folder, setting, trust] = process.argv.slice(2);
const seen = { started: [], errors: [] };
const api = {
  commands: { registerCommand() {} },
  window: { showErrorMessage: (message) => seen.errors.push(message) },
  workspace: {
    isTrusted: trust === "trusted",
    workspaceFolders: [{ uri: { fsPath: "/project" } }],
    getConfiguration: () => ({ get: () => setting }),
    onDidChangeConfiguration() {},
    onDidGrantWorkspaceTrust() {},
  },
};

class LanguageClient {
  constructor(id, name, server) {
    this.server = server;
  }

  async start() {
    if (this.server.command === "missing") throw new Error("ENOENT");
    seen.started.push([this.server.command, ...this.server.args]);
  }
}

const load = Module._load;
Module._load = (name, ...rest) => {
  if (name === "vscode") return new Proxy(api, { get: (known, key) => known[key] ?? class {} });
  const loaded = load(name, ...rest);
  return name === "vscode-languageclient/node" && loaded.LanguageClient ? { LanguageClient } : loaded;
};

require(path.resolve(folder))
  .activate({ subscriptions: [] })
  .then(() => console.log(JSON.stringify(seen)));
