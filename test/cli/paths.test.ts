import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { parseGlob } from "../../src/cli/globs.js";
import { inputsOf } from "../../src/cli/paths.js";
import { bad, good } from "./programs.js";
import { filesOf, folderWith, outcome, shell, unprivileged } from "./support.js";

describe("paths", () => {
  const files = {
    "a/one.fc": good,
    "a/TWO.FC": good,
    "a/notes.txt": "",
    "a/.hidden.fc": bad,
    "b c/three.hs": "x = 'c'",
    "empty/.keep": "",
  };
  const pathsFor = (...args) =>
    filesOf(["check", ...args], { cwd: folderWith(files), input: good }).map((file) => `${file.path} ${outcome(file)}`);

  test.each([
    [
      ["a", "b c"],
      ["a/TWO.FC ok", "a/one.fc ok", "b c/three.hs ok"],
    ],
    [["**/*.fc"], ["a/one.fc ok"]],
    [["*/t*"], ["b c/three.hs ok"]],
    [
      ["a/one.fc", "./a/one.fc", "-"],
      ["a/one.fc ok", "- ok"],
    ],
    [
      ["empty", "*.fc", "missing.fc"],
      ["empty error io", "*.fc error io", "missing.fc error io"],
    ],
    [
      [".", "--shard", "1/2"],
      ["a/TWO.FC ok", "b c/three.hs ok"],
    ],
    [[".", "--shard", "2/2"], ["a/one.fc ok"]],
    [[".", "--shard", "4/4"], []],
  ])("%j", (args, expected) => {
    expect(pathsFor(...args)).toEqual(expected);
  });

  test("a link back to an enclosing folder is not followed", () => {
    const cwd = folderWith({ "a/one.fc": good });
    symlinkSync("..", join(cwd, "a/up"));
    expect(filesOf(["check", "."], { cwd }).map(({ path }) => path)).toEqual(["a/one.fc"]);
  });
});

const shown = (entry) => (typeof entry === "string" ? entry : `${entry.path}: ${entry.diagnostics[0].message}`);

/** What these operands name in a folder, without starting the command. */
async function listed(folder, ...operands) {
  const entries = await inputsOf(
    operands.map((operand) => `${folder}/${operand}`),
    {},
  );
  return entries.map((entry) => shown(entry).slice(folder.length + 1));
}

describe("globs", () => {
  const names = ["hw (1)", "hw [2]", "hw {3,4}", "hw {5}", "+(6)", "!7", "#8"];

  test.each(names)("a folder called %s stands for itself", async (name) => {
    const folder = folderWith(Object.fromEntries(names.map((each) => [`all/${each}/a.fc`, good])));
    for (const glob of [`all/${name}/*.fc`, `*/${name}/*.{fc,hs}`, `**/${name}/a.fc`, `all/${name}*/?.fc`])
      expect(await listed(folder, glob), glob).toEqual([`all/${name}/a.fc`]);
  });

  test.each([
    ["[ab]/*.fc", ["a/x.fc", "b/y.fc"]],
    ["{a/deep,b}/*", ["a/deep/z.hs", "b/y.fc"]],
    ["@(a|c)/*.fc", ["a/x.fc"]],
    ["a/**", ["a/deep/z.hs", "a/x.fc"]],
    ["**/deep", ["a/deep/z.hs"]],
    ["*/", ["a/deep/z.hs", "a/x.fc", "b/y.fc"]],
    ["*/../top.fc", ["a/../top.fc"]],
    ["b/*.txt", ["b/notes.txt"]],
    [".*/*.fc", [".hidden/h.fc"]],
    ["none/*.fc", ["none/*.fc: this path matches no .fc, .hs or .json file"]],
  ])("%s", async (glob, expected) => {
    const files = ["top.fc", "a/x.fc", "a/deep/z.hs", "b/y.fc", "b/notes.txt", ".hidden/h.fc"];
    expect(await listed(folderWith(Object.fromEntries(files.map((name) => [name, ""]))), glob)).toEqual(expected);
  });

  test("one that goes up includes the current folder", () => {
    const cwd = join(folderWith({ "here/a.fc": good, "there/b.fc": good }), "here");
    expect(filesOf(["check", "../*/*.fc", "."], { cwd }).map(({ path }) => path)).toEqual([
      "../here/a.fc",
      "../there/b.fc",
    ]);
  });

  test.each([
    ["in\\hw (1)\\*.fc", "", ["in", "hw (1)", "A.FC"]],
    ["C:\\Users\\[x]\\**\\*.fc", "C:/", ["Users", "[x]", "**", "a.fc"]],
    ["..\\*/?.hs", "", ["..", "week", "a.hs"]],
    ["\\\\server\\share\\*.fc", "//server/share/", ["a.fc"]],
  ])("%s on Windows", (glob, root, names) => {
    const [parsed, ...others] = parseGlob(glob, win32);
    const accepts = (name, step) => (typeof step === "string" ? step === name : step(name));
    expect([parsed.root, others]).toEqual([root, []]);
    expect(parsed.steps.map((step, i) => accepts(names[i], step))).toEqual(names.map(() => true));
    expect(accepts("a.txt", parsed.steps.at(-1))).toBe(false);
  });

  test("elsewhere, a backslash escapes", () => {
    const [{ steps }] = parseGlob("\\*.fc", posix);
    expect(["*.fc", "a.fc"].map(steps[0])).toEqual([true, false]);
  });
});

describe.each(["in", "in/*", "in/**/*.fc", "in/*/*.fc"])("nothing is passed over under %s", (operand) => {
  test("a folder that cannot be read or entered", async () => {
    const folder = folderWith({ "in/closed/a.fc": good, "in/listed/b.fc": good, "in/open/c.fc": good });
    const modes = { ".": 0o755, "in/closed": 0o000, "in/listed": 0o444 };
    for (const [name, mode] of Object.entries(modes)) chmodSync(join(folder, name), mode);
    const found = await unprivileged(() => listed(folder, operand));
    for (const name in modes) chmodSync(join(folder, name), 0o755);
    expect(found).toEqual([
      "in/closed: cannot read this folder: permission is denied",
      expect.stringMatching(/^in\/listed\/b\.fc: .*permission is denied/),
      "in/open/c.fc",
    ]);
  });

  test("links that dangle or loop, and a named pipe", async () => {
    const folder = folderWith({ "in/a/ok.fc": good, "outside/linked.fc": good });
    const links = { "a/dangling.fc": "nowhere", "a/loop.fc": "loop.fc", "a/up": ".", b: "../outside" };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, "in", name));
    execFileSync("mkfifo", [join(folder, "in/a/pipe.fc")]);
    expect(await listed(folder, operand)).toEqual([
      "in/a/dangling.fc: cannot read this file: there is no such file, or it is a link to nothing",
      "in/a/loop.fc: cannot read this file: it is a loop of links",
      "in/a/ok.fc",
      "in/a/pipe.fc: cannot read this file: it is not a regular file",
      "in/b/linked.fc",
    ]);
  });

  test.runIf(process.platform === "linux")("names that are not UTF-8", async () => {
    const folder = folderWith({ "in/a/ok.fc": good });
    const latin1 = (name) => Buffer.from(join(folder, name), "latin1");
    mkdirSync(latin1("in/ü"));
    for (const name of ["in/a/è.fc", "in/a/é.fc", "in/ü/x.fc"]) writeFileSync(latin1(name), good);
    expect(await listed(folder, operand)).toEqual(
      [
        "in/a/\\xe8.fc: cannot read this file: its name is not UTF-8; rename it",
        "in/a/\\xe9.fc: cannot read this file: its name is not UTF-8; rename it",
        "in/a/ok.fc",
        "in/\\xfc: cannot read this folder: its name is not UTF-8; rename it",
      ].sort(),
    );
  });
});

test.runIf(process.platform === "linux")("each argument that is not UTF-8 has its own error", () => {
  const cwd = folderWith({});
  for (const name of ["è.fc", "é.fc"]) writeFileSync(Buffer.from(join(cwd, name), "latin1"), good);
  const { stdout, status } = shell("fclint check *.fc", { cwd });
  expect([status, stdout.match(/\[io\].*not UTF-8/g).length]).toEqual([2, 2]);
});

test("two files are not taken for one because `..` follows a link", async () => {
  const folder = folderWith({ "a.fc": good, "other/a.fc": bad, "other/inner/.keep": "" });
  symlinkSync("other/inner", join(folder, "link"));
  expect(await listed(folder, "a.fc", "link/../a.fc")).toEqual(["a.fc", "link/../a.fc"]);
});
