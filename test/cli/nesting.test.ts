import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { codesOf } from "../support.js";
import { fclint } from "./support.js";

const deep = (open, core, close) => open.repeat(10_000) + core + close.repeat(10_000);

test("input too deep for the caller's stack is a limit, and only for its declaration", () => {
  expect(codesOf(check(`a = ${deep("not (", "True", ")")}\nb = not 1`))).toEqual(["limit", "type-mismatch"]);
});

test("an error deep inside is still reported", () => {
  const { stdout } = fclint(["check", "-"], {
    input: `a = ${deep("(", "1 + + 1", ")")}\nb = ${deep("not (", "1", ")")}`,
  });
  expect(stdout).toMatch(/^-:1:10009: error \[syntax\].*^-:2:50005: error \[type-mismatch\]/ms);
  expect(stdout.length).toBeLessThan(2000);
});
