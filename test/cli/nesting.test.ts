import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { codesOf } from "../support.js";
import { nested } from "./programs.js";
import { fclint } from "./support.js";

test("input too deep for the caller's stack is a limit, and only for its declaration", () => {
  expect(codesOf(check(`a = ${nested("not (", "True", ")")}\nb = not 1`))).toEqual(["limit", "type-mismatch"]);
});

test("an error deep inside is still reported", () => {
  const { stdout } = fclint(["check", "-"], {
    input: `a = ${nested("(", "1 + + 1", ")")}\nb = ${nested("not (", "1", ")")}`,
  });
  expect(stdout).toMatch(/^-:1:10009: error \[syntax\].*^-:2:50005: error \[type-mismatch\]/ms);
  expect(stdout.length).toBeLessThan(2000);
});
