/** The language server, from an edit to its diagnostics, as a client sees it. */
import { spawn } from "node:child_process";
import * as lsp from "vscode-languageserver-protocol/node.js";
import { elaborate } from "../src/index.js";
import { fclint, median, printHeader, printRow } from "./measure.js";
import { workload } from "./workloads.js";

const lineCount = 1000;

interface Subject {
  readonly name: string;
  readonly uri: string;
  readonly text: string;
}

function subjects(): Subject[] {
  const haskell = workload("wide", Math.ceil(lineCount / 3));
  const explicit = elaborate({ text: workload("wide", Math.ceil(lineCount / 6)), language: "haskell" }).output ?? "";
  const functions = Array.from({ length: lineCount / 4 }, (_, i) => [
    `append${i} :: Vec e n -> Vec e m -> Vec e (Add n m)`,
    `append${i} xs ys = case xs of`,
    "  Nil -> ys",
    `  Cons x rest -> Cons x (append${i && i - 1} rest ys)`,
  ]);
  const inferred = [...workload("wide", 0).split("\n").slice(2), ...functions.flat(), ""].join("\n");
  return [
    { name: "inferred FC", uri: "untitled:inferred.fc", text: inferred },
    { name: "explicit FC", uri: "untitled:explicit.fc", text: explicit },
    { name: "Haskell", uri: "untitled:wide.hs", text: haskell },
  ];
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Types a declaration at the end, a character at a time, so that most of the versions have an error. */
async function session({ uri, text }: Subject): Promise<{ opening: number; edits: number[]; hovers: number[] }> {
  const server = spawn(fclint[0], [...fclint.slice(1), "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const client = lsp.createProtocolConnection(server.stdout, server.stdin);
  client.listen();
  await client.sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri: null, capabilities: {} });
  await client.sendNotification(lsp.InitializedNotification.type, {});
  let errors = 0;
  const answered = (sending: Promise<void>): Promise<unknown> =>
    Promise.all([
      sending,
      new Promise((done) =>
        client.onNotification(lsp.PublishDiagnosticsNotification.type, ({ diagnostics }) => {
          errors = diagnostics.length;
          done(errors);
        }),
      ),
    ]);
  const textDocument = { uri, languageId: "", version: 0, text };
  const opening = await timed(() =>
    answered(client.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument })),
  );
  const [edits, hovers]: number[][] = [[], []];
  const line = text.split("\n").length - 1;
  for (const [character, typed] of [..."xs = (Nil)"].entries()) {
    const at = { line, character };
    const change = {
      textDocument: { uri, version: character + 1 },
      contentChanges: [{ range: { start: at, end: at }, text: typed }],
    };
    edits.push(
      await timed(() => answered(client.sendNotification(lsp.DidChangeTextDocumentNotification.type, change))),
    );
    const position = { line: text.split("\n").findLastIndex((each) => each.startsWith("append")), character: 0 };
    const hover = async (): Promise<void> => {
      if (!(await client.sendRequest(lsp.HoverRequest.type, { textDocument: { uri }, position })))
        throw new Error(`no hover in ${uri}`);
    };
    hovers.push(await timed(hover));
  }
  client.dispose();
  server.kill();
  if (errors > 0) throw new Error(`${uri} ends with an error`);
  return { opening, edits, hovers };
}

export async function editing(runs: number): Promise<void> {
  const shown = (milliseconds: number): string => `${Math.round(milliseconds)} ms`;
  printHeader("file", "lines", "opening", "an edit", "the slowest edit", "the first hover after an edit");
  for (const subject of subjects()) {
    const sessions = [];
    for (let run = 0; run < runs; run++) sessions.push(await session(subject));
    printRow(
      subject.name,
      String(subject.text.split("\n").length - 1),
      shown(median(sessions.map(({ opening }) => opening))),
      shown(median(sessions.flatMap(({ edits }) => edits))),
      shown(median(sessions.map(({ edits }) => Math.max(...edits)))),
      shown(median(sessions.flatMap(({ hovers }) => hovers))),
    );
  }
}
