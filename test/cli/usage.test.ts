import { expect, test } from "vitest";
import { bad, good } from "./programs.js";
import { fclint, filesOf, folderWith } from "./support.js";

test.each([
  [["check", "good.fc"], 0],
  [["check", "good.fc", "bad.fc", "unsupported.hs"], 1],
  [["check", "bad.fc", "missing.fc"], 2],
  [["check", "good.fc", "unsupported.hs"], 3],
  [["elab", "bad.fc"], 1],
  [["explain", "good.fc", "nothing"], 2],
  [["check"], 2],
  [["check", "good.fc", "--solver", "magic"], 2],
  [["check", "good.fc", "--shard", "3/2"], 2],
  [["check", "good.fc", "--prelude", "missing.fc"], 2],
  [["check", "good.fc", "--output", "good.fc"], 2],
  [["check", "good.fc", "--output", "missing/report"], 2],
  [["--help"], 0],
])("%j exits with %i", (args, status) => {
  const run = fclint(args, {
    cwd: folderWith({ "good.fc": good, "bad.fc": bad, "unsupported.hs": "import Data.List" }),
  });
  expect(run.status).toBe(status);
  expect(run.stderr).not.toMatch(/^\s+at /m);
  expect(run.stdout + run.stderr).not.toBe("");
});

test("a prelude serves every command, and elab includes it", () => {
  const cwd = folderWith({
    "course.fc": "extern pair :: a -> (a, a)\nid x = x",
    "a.fc": "x :: (Int, Int)\nx = pair @Int (id 1)\nid :: Int -> Int\nid = \\ (n :: Int) -> n",
  });
  const run = (command) => fclint([command, "a.fc", "--prelude", "course.fc"], { cwd });
  expect(["check", "lint", "explain"].map((command) => run(command).status)).toEqual([0, 0, 0]);
  expect(fclint(["lint", "-"], { input: run("elab").stdout }).status).toBe(0);
});

test("an error in a prelude is reported there", () => {
  const [file] = filesOf(["check", "a.fc", "--prelude", "course.fc"], {
    cwd: folderWith({ "course.fc": `\n${bad}`, "a.fc": good }),
  });
  expect(file.diagnostics).toMatchObject([{ code: "type-mismatch", file: "course.fc", span: { line: 3 } }]);
});

test.each([
  [["--prelude", "missing.fc"], "the prelude missing.fc: cannot read"],
  [["missing.fc"], "the example missing.fc"],
  [["--prelude", "a.fc", "--output", "a.fc"], "would overwrite the input a.fc"],
  [["a.fc", "--output", "a.fc"], "would overwrite the input a.fc"],
])("playground %j writes no page", (args, cause) => {
  const { status, stdout, stderr } = fclint(["playground", ...args], { cwd: folderWith({ "a.fc": "x = 1" }) });
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(cause)]);
});
