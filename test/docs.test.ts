import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { codes } from "../src/core/problem.js";
import { bin, env, filesOf, folderWith } from "./cli/support.js";
import { filesUnder, load } from "./support.js";

const pages = ["README.md", ...filesUnder("docs", /\.md$/)].map(load);
const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, block]) => block);

function shell(command, cwd) {
  const { stdout, stderr } = spawnSync(
    "sh",
    ["-c", command.replaceAll("npx fclint", `"${process.execPath}" "${bin}"`)],
    { cwd, env, encoding: "utf8" },
  );
  return stdout + stderr;
}

describe("a console example shows what its command prints, with `...` for any lines", () => {
  const examples = pages.flatMap(({ path, text }) =>
    blocksOf(text, "console").flatMap((block) =>
      block
        .split(/^\$ /m)
        .slice(1)
        .map((example) => [path, ...example.split(/\n(.*)/s)]),
    ),
  );
  test.each(examples)("%s: %s", (_, command, shown) => {
    const pieces = shown.split(/^\.\.\.\n/m).map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    expect(shell(command)).toMatch(new RegExp(`^${pieces.join("(?:.*\\n)*")}$`));
  });
});

describe("the example of each code", () => {
  const rows = [...readFileSync("docs/codes.md", "utf8").matchAll(/^\| `([\w-]+)` +\| .*? \| (.*?) +\|$/gm)].map(
    ([, code, example]) => [code, example],
  );

  test("is there", () => {
    expect(rows.map(([code]) => code).sort()).toEqual([...codes].sort());
  });

  test.each(rows.filter(([code]) => code !== "internal"))("gives %s", (code, example) => {
    const parts = [...example.replaceAll("\\|", "|").matchAll(/`(.*?)`/g)].map(([, part]) => part);
    const command = example.includes("`: `") ? parts.shift() : "check";
    const files = filesOf([...command.split(" "), "-"], { input: parts.join("\n") });
    expect(files.flatMap(({ diagnostics }) => diagnostics.map((each) => each.code))).toEqual([code]);
  });
});

test("the recipe for grading counts each student's files", () => {
  const cwd = folderWith({
    "course.fc": "extern one :: Int",
    "submissions/first/a.fc": "x :: Int\nx = one",
    "submissions/second/a.fc": "x = (",
  });
  const table = shell(blocksOf(readFileSync("docs/grading.md", "utf8"), "sh").join("\n"), cwd);
  expect(table).toMatch(/first\s+│ 1\s+│ 0.*second\s+│ 0\s+│ 1/s);
});

test.each(pages)("the links in $path lead to files", ({ path, text }) => {
  const targets = [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => join(dirname(path), target));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
