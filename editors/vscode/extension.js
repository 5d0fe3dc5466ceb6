// Starts `aiocj lsp`, which does all the work but highlighting.
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
let pending = Promise.resolve();

function serverCommand() {
  const command = vscode.workspace.getConfiguration("aiocj").get("path") || "aiocj";
  if (path.basename(command) === command || path.isAbsolute(command)) {
    return command;
  }
  // A relative path names a program inside the folder, which only a trusted folder may run.
  const folder = vscode.workspace.workspaceFolders?.[0];
  return folder && vscode.workspace.isTrusted ? path.join(folder.uri.fsPath, command) : "aiocj";
}

async function start() {
  const command = serverCommand();
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "aioc" }));
  client = new LanguageClient("aiocj", "AIOC", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`"${command} lsp" did not start. Install aiocj, or set aiocj.path to where it is.`);
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

// One restart at a time, or two quick changes of the setting would leave two servers.
function restart() {
  pending = pending.then(stop).then(start, start);
  return pending;
}

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("aiocj.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("aiocj.path") && restart()),
  );
  return restart();
};

exports.deactivate = () => pending.then(stop);
