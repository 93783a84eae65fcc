import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { codesOf } from "../support.js";
import { filesOf, folderWith } from "./support.js";

const programs = {
  fc: "-- café\ndata Été = Été\nf :: Été -> Int\nf é = case é of\n        Été -> (é, 'é', not é)\n",
  hs: "-- café\ndata Été = Été\nf :: Été -> Int\nf é = case é of\n        Été -> length [not é]\n",
  json: '{"version": 1,\n "declarations": [\n        {"tag": "Binding", "name": "é", "value": {"tag": "Var", "name": "été"}}]}\n',
};
const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const forms = {
  "byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE": (text) => utf16be(`\uFEFF${text}`),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no final newline": (text) => text.trimEnd(),
  "Ctrl-Z at the end": (text) => `${text}\x1a`,
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "a Latin-1 comment": (text) =>
    Buffer.concat(text.split(/(?<=\n)/).map((line, i) => Buffer.from(line, i === 0 ? "latin1" : "utf8"))),
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00A0"),
};

test.each(Object.entries(programs))("each form of a .%s file gives the result of the clean one", (extension, text) => {
  const variants = Object.entries(forms).map(([name, change]) => [`${name}.${extension.toUpperCase()}`, change(text)]);
  const cwd = folderWith({ [`clean.${extension}`]: text, ...Object.fromEntries(variants) });
  const [{ path: _, ...clean }, ...others] = filesOf(["check", `clean.${extension}`, "."], { cwd });
  expect(clean.diagnostics.length).toBeGreaterThan(0);
  expect(codesOf(clean)).not.toContain("syntax");
  expect(others).toHaveLength(variants.length);
  for (const other of others) expect(other).toEqual({ ...clean, path: other.path });
});

test("--fix keeps each form of a file", () => {
  const text = (body) =>
    `-- café\ntype family F a\ntype instance F Int = Bool\nf :: F Int -> Bool\nf = \\ (é :: F Int) -> not ${body}\n`;
  const inForms = Object.entries(forms).filter(([name]) => name !== "non-breaking spaces");
  const cwd = folderWith(Object.fromEntries(inForms.map(([name, change]) => [`${name}.fc`, change(text("é"))])));
  expect(filesOf(["lint", "--fix", "."], { cwd })).toMatchObject(inForms.map(() => ({ status: "ok", fixed: 1 })));
  for (const [name, change] of inForms)
    expect(readFileSync(join(cwd, `${name}.fc`)), name).toEqual(Buffer.from(change(text("(é |> axF1)"))));
});

test.each(Object.entries(programs))("decomposed accents in a .%s file change only the columns", (extension, text) => {
  const path = `a.${extension}`;
  const asSaved = (line, column) =>
    text
      .split("\n")
      [line - 1].slice(0, column - 1)
      .normalize("NFD").length + 1;
  const clean = check({ path, text });
  const moved = ({ span, related, ...rest }) => ({
    ...rest,
    related: related?.map(moved),
    span: { ...span, column: asSaved(span.line, span.column), endColumn: asSaved(span.endLine, span.endColumn) },
  });
  const diagnostics = clean.diagnostics.map(moved);
  expect(diagnostics).not.toEqual(clean.diagnostics);
  expect(check({ path, text: text.normalize("NFD") })).toEqual({ ...clean, diagnostics });
});

test("a tab is one column in a report, and reaches the next tab stop in layout", () => {
  const [{ span }] = check("f x = case x of\n        1 -> 1\n\t2 -> 'c'").diagnostics;
  expect(span).toEqual({ line: 3, column: 7, endLine: 3, endColumn: 10 });
});

test("a character beyond the basic plane is one column", () => {
  expect(check("x = ('😀', not 1)").diagnostics[0].span.column).toBe(15);
});

describe("the message names the cause", () => {
  test.each([
    ["quotes.fc", "x = “text”", "typographic quote"],
    ["quotes.hs", "x = ‘c’", "typographic quote"],
    ["quotes.json", "{“version”: 1}", "typographic quote"],
    ["windows.fc", Buffer.from([...Buffer.from("x = "), 0x93, 0x61, 0x94]), "typographic quote"],
    ["dash.fc", "x = 1 — a comment", "typographic dash"],
    ["image.fc", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "binary file"],
  ])("of %s", (name, content, cause) => {
    const [{ diagnostics }] = filesOf(["check", name], { cwd: folderWith({ [name]: content }) });
    expect(diagnostics).toMatchObject([{ code: "syntax", message: expect.stringContaining(cause) }]);
  });
});

test.each(["constructor", "__proto__", "toString", "hasOwnProperty", "valueOf"])("%s is an ordinary name", (name) => {
  const source = `type family F a\naxiom ${name.replace(/^_+/, "")} :: F Int ~ Int\n${name} ${name} = ${name}\nquery ${name} = |- ?${name} ~ [${name}]`;
  const { status, bindings, queries } = check(source);
  expect([status, bindings[0].name, Object.entries(queries[0].substitution)]).toEqual([
    "ok",
    name,
    [[name, `[${name}]`]],
  ]);
  expect(codesOf(check(`x = ${name}`))).toEqual(["unbound"]);
  expect(codesOf(check({ path: "a.hs", text: `x = ${name}` }))).toEqual(["unbound"]);
  expect(
    codesOf(check({ path: "a.hs", text: `data R = R { ${name} :: Int }\nx = ${name} R { ${name} = 1 }` })),
  ).toEqual([]);
});
