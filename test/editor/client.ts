import { spawn } from "node:child_process";
import { expect, onTestFinished } from "vitest";
import * as lsp from "vscode-languageserver-protocol/node.js";
import { bin, env, eventually } from "../cli/support.js";

const modern = {
  textDocument: { hover: { contentFormat: ["markdown"] }, documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
};

/** Starts a server for the length of one test. */
export async function connect(flags = [], capabilities = modern, cwd = undefined, command = bin) {
  const server = spawn(process.execPath, [command, "lsp", "--stdio", ...flags], { env, cwd });
  const client = lsp.createProtocolConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    client.dispose();
    server.kill("SIGKILL");
  });
  const published = [];
  client.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => published.push(params));
  client.listen();
  const ready = await client.sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri: null, capabilities });
  await client.sendNotification(lsp.InitializedNotification.type, {});
  const open = (uri, text, languageId = "fc") => {
    let version = 1;
    client.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
    const latest = () => published.findLast((each) => each.uri === uri && each.version === version)?.diagnostics;
    return {
      latest,
      codes: () => latest()?.map(({ code }) => code),
      diagnostics: () => eventually(() => latest() ?? expect.fail("nothing is published yet")),
      change: (...contentChanges) =>
        client.sendNotification("textDocument/didChange", {
          textDocument: { uri, version: ++version },
          contentChanges,
        }),
      close: () => client.sendNotification("textDocument/didClose", { textDocument: { uri } }),
      ask: (method, params = {}, ...token) =>
        client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }, ...token),
    };
  };
  return { server, client, published, ready, open };
}
