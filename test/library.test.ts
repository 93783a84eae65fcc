import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { corpus } from "./support.js";

const { check, parse, print, solve } = library;

test("it exports these functions", () => {
  expect(Object.keys(library).sort()).toEqual([
    "check",
    "elaborate",
    "explain",
    "lint",
    "parse",
    "print",
    "run",
    "solve",
    "steps",
  ]);
});

test("results are plain data, and do not depend on earlier calls", () => {
  const forwards = corpus.map((source) => library.elaborate(source));
  expect(corpus.toReversed().map((source) => library.elaborate(source))).toEqual(forwards.toReversed());
  expect(JSON.parse(JSON.stringify(forwards))).toStrictEqual(forwards);
});

test.each([
  [{ conditions: "Strong" }, "`conditions` must be one of strong, relaxed, none, but is `Strong`"],
  [{ solver: "normalize" }, "`solver` must be one of"],
  [{ rules: "figure3" }, "`rules` must be one of"],
  [{ fuel: Number.NaN }, "`fuel` must be a number"],
  [{ preludes: ["extern p :: Int"] }, "`preludes` must be a list"],
])("the options %j give an error and no verdict", (options, message) => {
  for (const result of [check("x = 1", options), parse("x = 1", options), library.explain("x = 1", "x", options)])
    expect(result).toMatchObject({
      status: "error",
      diagnostics: [{ code: "io", message: expect.stringContaining(message) }],
    });
});

test("solve answers an entailment problem", () => {
  const declarations = "type family F a\ntype instance F [x] = x";
  expect(solve({ declarations, givens: ["g :: a ~ [Int]"], wanteds: ["F a ~ ?d"] }).answer).toMatchObject({
    verdict: "proved",
    substitution: { d: "Int" },
    evidence: ["(F g ; axF1 @Int)"],
  });
  expect(solve({ wanteds: ["a ~ b"] })).toMatchObject({
    status: "rejected",
    answer: { verdict: "unproved", residual: ["a ~ b"] },
  });
  expect(solve({ wanteds: ["Nope ~ b"] })).toEqual({
    status: "rejected",
    diagnostics: [expect.objectContaining({ code: "unbound" })],
  });
});

test("parse and print convert between the two forms, holes included", () => {
  const text = "f = \\ x -> x |> (_ ; sym _second)\n";
  expect(print(parse(text).program).output).toBe(text);
  expect(parse("x = 1\ny = (")).toMatchObject({ status: "rejected", program: { declarations: [{ name: "x" }] } });
  expect(parse({ path: "a.hs", text: "x = 1" }).status).toBe("undecided");
});

test("under expect, only the foreseen errors pass", () => {
  const statusOf = (text) => check(text, { expect: true }).status;
  expect(statusOf("-- expect: kind|unbound\nx = y")).toBe("ok");
  expect(statusOf("-- expect: kind\nx = y")).toBe("rejected");
  expect(statusOf("-- expect: unbound\nx = 1\n\nz = y")).toBe("rejected");
  expect(statusOf("-- expect: unbound\nx = y\n\nz = y")).toBe("rejected");
});
