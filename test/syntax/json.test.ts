import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { check, elaborate, explain, lint, parse, print } from "../../src/index.js";
import { codesOf, corpus, fcCorpus, filesUnder, load, messagesOf } from "../support.js";

const validate = new Ajv({ strictTypes: false }).compile(
  JSON.parse(readFileSync("grammar/program.schema.json", "utf8")),
);
const verdictOf = (report) => ({
  status: report.status,
  codes: codesOf(report),
  bindings: report.bindings,
  queries: report.queries,
});
const asJson = (text) => ({ text, language: "json" });

const readable = [...fcCorpus, ...filesUnder("test/cases", /\.fc$/).map(load)].filter(
  ({ text }) => !text.includes("expect: syntax"),
);

test.each(readable)("$path has the same verdicts as text and as JSON", (source) => {
  const { program } = parse(source);
  expect(validate(program), JSON.stringify(validate.errors)).toBe(true);
  expect(verdictOf(check(program))).toEqual(verdictOf(check(source)));
  expect(verdictOf(lint(program))).toEqual(verdictOf(lint(source)));
  expect(print(program).output).toBe(print(source).output);
});

test.each(corpus.filter(({ text }) => !text.includes("-- expect")))(
  "elab --emit json on $path is valid and passes lint",
  (source) => {
    const { output, coercionsVerified } = elaborate(source, { emit: "json" });
    expect(validate(JSON.parse(output))).toBe(true);
    expect(lint(asJson(output))).toMatchObject({ status: "ok", coercionsVerified });
  },
);

test("a program in version 1 of the format still opens", () => {
  expect(check(load("test/cases/version-1.json"))).toMatchObject({ status: "ok", coercionsVerified: 5 });
});

const con = (name) => ({ tag: "Con", name });
const variable = (name) => ({ tag: "Var", name });
const program = (...declarations) => ({ version: 1, declarations });

test.each([
  "",
  "_",
  "case",
  "a b",
  "Upper",
  "lower",
  "->",
  "[]",
  "()",
  "(,)",
  ":",
  "1st",
  "名前",
  "__proto__",
  "a\nb",
  "--",
  "Int",
  "sym",
  "\ud800",
])("%j can name anything", (name) => {
  const applied = { tag: "App", head: con(name), args: [variable(name)] };
  const binders = [{ tag: "TypeBinder", name }];
  const equality = { left: variable(name), right: con("Char") };
  const pattern = { tag: "ConPattern", name, binders: [{ tag: "TermBinder", name }] };
  const body = {
    tag: "Tuple",
    items: [
      { tag: "Cast", expr: variable(name), coercion: variable(name) },
      { tag: "List", items: [{ tag: "Literal", sort: "int", value: 1 }] },
    ],
  };
  const lambda = {
    tag: "Lambda",
    binders: [...binders, { tag: "CoercionBinder", name, equality }, { tag: "TermBinder", name, type: applied }],
    body: {
      tag: "Case",
      scrutinee: { tag: "Case", scrutinee: variable(name), alternatives: [{ pattern, body }] },
      alternatives: [{ pattern: { tag: "TermBinder" }, body: { tag: "Literal", sort: "char", value: "c" } }],
    },
  };
  const document = program(
    { tag: "Data", name, binders, constructors: [{ tag: "Fields", name, fields: [variable(name)] }] },
    {
      tag: "Signature",
      name,
      type: {
        tag: "Forall",
        binders,
        body: { tag: "Qualified", context: [equality], body: { tag: "Fun", from: applied, to: con("Char") } },
      },
    },
    { tag: "Binding", name, value: lambda },
  );
  expect([messagesOf(lint(document)), messagesOf(check(document))]).toEqual([[], []]);
  expect(messagesOf(lint(elaborate(document).output))).toEqual([]);
  expect(explain(document).sections).toHaveLength(1);
});

test("empty lists and nulls are allowed where they are natural", () => {
  const value = {
    tag: "Lambda",
    binders: [],
    body: { tag: "App", head: { tag: "Tuple", items: [] }, args: [], pos: null },
  };
  expect(print(program({ tag: "Data", name: "T", kind: null }, { tag: "Binding", name: "x", value })).output).toBe(
    "data T\n\nx = ()\n",
  );
});

describe("an error", () => {
  const wrong = (more = {}) => ({
    tag: "Binding",
    name: "x",
    value: { tag: "App", head: variable("not"), args: [{ ...variable("y"), ...more }] },
  });

  test("gives its JSON path, and its place in the JSON text", () => {
    const text = JSON.stringify(program({ tag: "Data", name: "T" }, wrong()), undefined, 1);
    const [{ jsonPath, span }] = check(asJson(text)).diagnostics;
    expect(jsonPath).toBe("$.declarations[1].value.args[0]");
    expect(
      text
        .split("\n")
        .slice(span.line - 1, span.endLine)
        .join("")
        .replace(/\s/g, ""),
    ).toBe('{"tag":"Var","name":"y"}');
  });

  test("points into the emitter's source, by the nearest position", () => {
    const first = (document) => check(document).diagnostics[0];
    expect(first({ ...program({ ...wrong(), pos: { line: 7 } }), source: "a.ml" })).toMatchObject({
      file: "a.ml",
      span: { line: 7, column: 1 },
    });
    expect(first(program({ ...wrong({ pos: { line: 8, column: 3 } }), pos: { file: "b.ml", line: 7 } }))).toMatchObject(
      { file: "b.ml", span: { line: 8, column: 3 } },
    );
  });

  test("in one declaration's form leaves the others checked", () => {
    const report = check(
      program({ tag: "Binding", name: "y", value: { tag: "Lamda" } }, wrong(), {
        tag: "Binding",
        name: "z",
        value: variable("w"),
      }),
    );
    expect(report.diagnostics).toMatchObject([
      {
        code: "syntax",
        jsonPath: "$.declarations[0].value",
        message: expect.stringContaining('the field `tag` must be one of "Var", "Con"'),
      },
      { code: "unbound", jsonPath: "$.declarations[2].value" },
    ]);
  });

  test.each([
    ["", "syntax", "not JSON"],
    ['{"version": 1,\n "declarations": [,]}', "syntax", "unexpected `,`"],
    ["[]", "syntax", "must be object"],
    ['{"version": 1}', "syntax", "declarations"],
    ['{"version": 3, "declarations": []}', "unsupported", "version 3"],
    [
      '{"version": 1, "declarations": [{"tag": "Data", "name": "T", "binder": []}]}',
      "syntax",
      "cannot have a field `binder`",
    ],
    ['{"version": 1, "declarations": [{"tag": "Data", "name": 3}]}', "syntax", "the field `name` must be string"],
    ['{"version": 1, "declarations": [{"tag": "Data", "name": "T"}], "declarations": []}', "syntax", "same key twice"],
  ])("in %j is %s", (text, code, words) => {
    expect(check(asJson(text)).diagnostics).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  });
});
