import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import * as lsp from "vscode-languageserver-protocol/node.js";
import { eventually, folderWith } from "../cli/support.js";
import { load } from "../support.js";
import { connect } from "./client.js";
import { edited, looping, loopingFlags, positionIn, textAt } from "./support.js";

test("a session, with every position past astral characters", async () => {
  const { server, client, published, ready, open } = await connect();
  expect(ready.capabilities.positionEncoding).toBe("utf-16");
  const text = 'f :: (a ~ Int) => a -> ([Char], a)\r\nf @~𝑔 𝑥 = ("😀😀", 1 |> 𝑔)\r\n';
  const file = open("untitled:one", text);
  const [diagnostic] = await file.diagnostics();
  const at = positionIn(text, "|> ¦𝑔");
  expect(diagnostic).toMatchObject({ code: "bad-coercion", severity: 1, source: "fclint", range: { start: at } });
  expect(textAt(text, diagnostic.range)).toBe("𝑔");

  const { contents } = await file.ask("hover", { position: at });
  expect(contents.kind).toBe("markdown");
  expect(contents.value).toMatch(
    /^```haskell\n𝑔 :: a ~ Int\n```\n\nIts role is nominal.*Givens in scope.*`𝑔 :: a ~ Int`/s,
  );
  expect(await file.ask("definition", { position: at })).toMatchObject({
    uri: "untitled:one",
    range: { start: positionIn(text, "@~¦𝑔") },
  });
  expect(await file.ask("documentSymbol")).toMatchObject([
    { name: "f", kind: lsp.SymbolKind.Function, selectionRange: { start: { line: 1 } } },
  ]);

  const { range } = diagnostic;
  expect(await file.ask("codeAction", { range, context: { diagnostics: [], only: ["refactor"] } })).toEqual([]);
  const [action] = await file.ask("codeAction", { range, context: { diagnostics: [diagnostic] } });
  const edits = action.edit.changes["untitled:one"];
  expect([action.kind, edited(text, edits)]).toEqual(["quickfix", text.replace("|> 𝑔", "|> sym 𝑔")]);
  file.change(...edits.toReversed().map(({ range, newText }) => ({ range, text: newText })));
  expect(await file.diagnostics()).toEqual([]);

  file.change({ text: "x = (" });
  expect((await file.diagnostics())[0].code).toBe("syntax");
  file.close();
  await eventually(() => expect(published.at(-1)).toEqual({ uri: "untitled:one", diagnostics: [] }));
  expect(await file.ask("hover", { position: at })).toBeNull();
  await client.sendRequest(lsp.ShutdownRequest.type);
  const ended = once(server, "exit");
  await client.sendNotification(lsp.ExitNotification.type);
  expect(await ended).toEqual([0, null]);
});

test("a check that loops holds up no request, no other file, and no later version", async () => {
  const { server, open } = await connect(loopingFlags);
  const [stuck, other] = [open("untitled:stuck", looping), open("untitled:other", "x = nope")];
  const position = positionIn(looping, "|- ¦F");
  const source = new lsp.CancellationTokenSource();
  const cancelled = stuck.ask("hover", { position }, source.token);
  source.cancel();
  await expect(cancelled).rejects.toMatchObject({ code: lsp.LSPErrorCodes.RequestCancelled });
  const hovered = stuck.ask("hover", { position });
  expect((await other.diagnostics())[0].code).toBe("unbound");
  expect((await stuck.ask("documentSymbol")).map(({ name }) => name)).toEqual(["F", "axF1", "q"]);
  expect((await stuck.ask("definition", { position })).range.start.line).toBe(0);
  expect([await hovered, stuck.latest()]).toEqual([null, undefined]);
  stuck.change({ text: looping.replace("= F a", "= Int") });
  expect(await stuck.diagnostics()).toEqual([]);

  stuck.change({ text: looping });
  await stuck.ask("documentSymbol");
  const ended = once(server, "exit");
  server.stdin.end();
  expect((await ended)[1]).toBeNull();
});

test("past the limit on time, the error says so, and the server goes on", async () => {
  const { open } = await connect([...loopingFlags, "--timeout", "1"]);
  const file = open("untitled:stuck", looping);
  expect(await file.diagnostics()).toMatchObject([
    { code: "limit", message: expect.stringContaining("longer than 1 s") },
  ]);
  expect(await file.ask("documentSymbol")).toHaveLength(3);
});

test("so it does past the limit on memory, even where that ends a whole process", async () => {
  const { open } = await connect([...loopingFlags, "--max-memory", "100"]);
  expect(await open("untitled:stuck", looping).diagnostics()).toMatchObject([
    { code: "limit", message: expect.stringContaining("more than 100 MB") },
  ]);
  expect(await open("untitled:other", "x = 1").diagnostics()).toEqual([]);
});

test("a prelude is read from its buffer while that is open, and is for its own language", async () => {
  const cwd = folderWith({ "my course.fc": "one :: Int\none = 1" });
  const [prelude, fc, hs] = ["my course.fc", "a.fc", "a.hs"].map((name) => pathToFileURL(join(cwd, name)).href);
  const { open } = await connect(["--prelude", "my course.fc", "--explicit"], {}, cwd);
  const text = "x :: Int\nx = one";
  const file = open(fc, text, "haskell");
  expect(await file.diagnostics()).toEqual([]);
  expect(await open(hs, "main = print 1").diagnostics()).toEqual([]);
  const position = positionIn(text, "¦one");
  expect(await file.ask("definition", { position })).toMatchObject({ uri: prelude, range: { start: { line: 1 } } });
  expect((await file.ask("hover", { position })).contents).toEqual({ kind: "plaintext", value: "one :: Int" });
  expect(await file.ask("documentSymbol")).toMatchObject([{ name: "x", location: { uri: fc } }]);

  const buffer = open(prelude, "two = 2");
  await eventually(() => expect(file.codes()).toEqual(["unbound"]));
  expect(await buffer.diagnostics()).toEqual([]);
  buffer.close();
  await eventually(() => expect(file.codes()).toEqual([]));
  file.change({ text: load("corpus/vectors/append-holes.fc").text });
  expect((await file.diagnostics())[0].code).toBe("not-explicit");
});

test("a missing prelude, and a text that is too large, are errors of the file", async () => {
  const { open } = await connect(["--prelude", "missing.fc", "--max-size", "0.001"]);
  expect(await open("untitled:a", "x = 1").diagnostics()).toMatchObject([
    { code: "io", message: expect.stringContaining("missing.fc") },
  ]);
  expect(await open("untitled:b", "x = 1\n".repeat(1000)).diagnostics()).toMatchObject([{ code: "limit" }]);
});
