import { expect, test } from "vitest";
import { looping, loopingFlags } from "../editor/support.js";
import { fclint, shell } from "./support.js";

const run = (input, ...args) => fclint(["run", "-", ...args], { input });
const counting =
  "count :: Int -> Int -> Int\ncount n total = if n == 0 then total else seq total (count (n - 1) (total + n))\n";

test("standard output has only what the program prints, and the status tells how it ended", () => {
  expect(run("main = [1, 2]")).toMatchObject({ status: 0, stdout: "[1,2]\n", stderr: "" });
  const failed = run("main = [1, div 2 0]");
  expect(failed).toMatchObject({ status: 1, stdout: "[1," });
  expect(failed.stderr).toContain(":1:12: error [runtime]: division by zero");
  expect(run("x = 1", "x", "-e", "2").status).toBe(2);
  expect(run("main = 1", "--format", "json").status).toBe(2);
});

test("ten million tail calls fit in a small memory, and as many nested ones do not", () => {
  expect(run(counting, "-e", "count 10000000 0", "--max-memory", "32").stdout).toBe("50000005000000\n");
  const deep = run("f :: Int -> Int\nf n = 1 + f n\nmain = f 1", "--max-memory", "32");
  expect([deep.status, deep.stderr]).toEqual([3, expect.stringContaining("[limit]")]);
});

test("a reader that stops ends an infinite output", () => {
  const { stdout, stderr } = shell("fclint run corpus/running/streams.fc -e 'from 1' | head -c 5");
  expect([stdout, stderr]).toEqual(["[1,2,", ""]);
});

test("the steps of a program that is stopped are whole JSON", () => {
  const { status, stdout } = run(counting, "-e", "count 100 0", "--steps", "--format", "json", "--max-steps", "2");
  const { steps, diagnostics } = JSON.parse(stdout);
  expect([status, steps.map(({ rule }) => rule), diagnostics[0].code]).toEqual([3, ["Unfold", "Beta"], "limit"]);
});

test("the steps cannot drive the terminal", () => {
  const { stdout } = run("data IO a\nextern writeIO' :: String -> IO ()\nmain = writeIO' \"\\ESC[2J\"", "--steps");
  expect(stdout).toContain("Write");
  expect(stdout).not.toContain("\x1b");
});

test("a check that fills the memory in one step is a limit, and no crash", () => {
  const flags = [...loopingFlags, "--max-memory", "64"];
  const { status, stderr } = fclint(["run", "-", "-e", "1", ...flags], { input: looping });
  expect([status, stderr]).toEqual([3, expect.stringMatching(/^-: error .limit.*more than 64 MB/)]);
});
