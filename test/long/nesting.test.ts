/** Each case takes up to a minute, since the collector scans the whole of a deep stack. */
import { expect, test } from "vitest";
import { nested } from "../cli/programs.js";
import { folderWith, start } from "../cli/support.js";

const programs = {
  "terms.fc": [
    `a = ${nested("(", "1", ")")}`,
    `b = ${nested("not (", "True", ")")}`,
    `c = ${nested("let x = 1 in ", "x", "")}`,
    `d x = ${nested("case x of { y -> ", "y", " }")}`,
    `e = ${nested("1 : ", "[]", "")}`,
    `f = ${nested("[", "1", "]")}`,
    `g = ${nested("\\x -> ", "x", "")}`,
  ],
  "types.fc": [
    `extern a :: ${nested("[", "Int", "]")}`,
    `extern b :: ${nested("Int -> ", "Int", "")}`,
    `extern c :: ${nested("(", "Int", " -> Int)")}`,
    "d = (a, b, c)",
  ],
  "coercions.fc": [
    `query written = (g :: a ~ b) |- a ~ b by ${nested("sym (", "g", ")")}`,
    `query chain = (g :: a ~ a) |- a ~ a by ${nested("(g ; ", "g", ")")}`,
    `query solved = (a ~ b) |- ${nested("[", "a", "]")} ~ ${nested("[", "b", "]")}`,
  ],
  "terms.hs": [
    `a = ${nested("not (", "True", ")")}`,
    `b ${nested("(Just ", "x", ")")} = x`,
    `c :: IO ()\nc = ${nested("do { print 'c'; ", "return ()", " }")}`,
  ],
};

test.each(Object.keys(programs))("nesting of 10,000 in %s works through every command", async (name) => {
  const cwd = folderWith({ [name]: programs[name].join("\n") });
  const run = async (...args) => {
    const { seen, ended } = start(args, { cwd });
    const { status } = await ended;
    expect(status, `for ${name}, ${args}: ${(seen.stderr + seen.stdout).slice(0, 500)}`).toBe(0);
  };
  await run("elab", name, "--output", "explicit.fc");
  await run("elab", name, "--emit", "json", "--output", "explicit.json");
  await run("lint", "explicit.fc", "explicit.json");
  await run("check", "explicit.json");
  await run("explain", name, "--format", "html");
});
