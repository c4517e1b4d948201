// Starts `strata lsp`, which does all the work.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const settings = vscode.workspace.getConfiguration("strata");
  const [command, ...args] = settings.get("command");
  client = new LanguageClient(
    "strata",
    // Windows starts a batch file only through a shell.
    { command, args, options: { shell: process.platform === "win32" } },
    { documentSelector: [{ language: "strata" }, { scheme: "file", pattern: settings.get("files") }] },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
