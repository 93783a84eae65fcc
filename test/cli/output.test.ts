import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Output } from "../../src/cli/output.js";
import { good } from "./programs.js";
import { fclint, folderWith, shell, start } from "./support.js";

const read = (...path) => readFileSync(join(...path), "utf8");
const verdict = "a.fc: ok (Lint verified 0 coercions)\n";

test("--output leaves the report and nothing else, and does not check its own report", () => {
  const cwd = folderWith({ "good.fc": good });
  const runs = [0, 1].map(() => fclint(["check", ".", "--format", "json", "--output", "report.json"], { cwd }));
  expect(runs.map(({ status, stdout }) => [status, stdout])).toEqual([
    [0, ""],
    [0, ""],
  ]);
  expect(readdirSync(cwd)).toEqual(["good.fc", "report.json"]);
  expect(JSON.parse(readFileSync(join(cwd, "report.json"), "utf8")).summary.ok).toBe(1);
});

test.each([
  "check in -o in/a.fc",
  "check in -o in/empty.fc",
  "check in -o in/b.json --format json",
  "check 'in/*.fc' -o in/a.fc",
  "check in --shard 2/3 -o in/a.fc",
  "check in -o symbolic",
  "check in -o hard",
  "check in -o folder/a.fc",
  "check folder -o in/a.fc",
  "check in/a.fc -o in/a.fc --watch",
  "check in/b.json --prelude in/a.fc -o hard",
  "elab symbolic -o in/a.fc",
  "elab - -o in/a.fc < hard",
  "explain in/b.json --prelude symbolic -o in/a.fc",
])("%s is refused before anything is written", (line) => {
  const files = { "in/a.fc": good, "in/b.json": '{ "version": 1, "declarations": [] }', "in/empty.fc": "" };
  const cwd = folderWith(files);
  symlinkSync("in/a.fc", join(cwd, "symbolic"));
  symlinkSync("in", join(cwd, "folder"));
  linkSync(join(cwd, "in/a.fc"), join(cwd, "hard"));
  const { status, stdout, stderr } = shell(`fclint ${line}`, { cwd });
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("would overwrite the input")]);
  for (const [name, text] of Object.entries({ ...files, hard: good })) expect(read(cwd, name)).toBe(text);
});

test.each(["sarif", "junit"])("an earlier %s report among the programs is replaced", (format) => {
  const cwd = folderWith({ "a.fc": good, "report.json": "" });
  const run = () => fclint(["check", ".", "--format", format, "-o", "report.json"], { cwd }).status;
  expect([run(), run()]).toEqual([0, 0]);
});

test.each([
  "fclint check a.fc -o -",
  "fclint check a.fc -o /dev/stdout",
  "fclint check a.fc -o /dev/stdout | cat",
  "fclint check a.fc -o /dev/stderr 2>&1 >/dev/null",
  "fclint check a.fc -o /dev/fd/3 3>&1 >/dev/null",
  "mkfifo pipe; fclint check a.fc -o pipe & cat pipe; wait; test -p pipe && rm pipe",
])("`%s` adds to the file that it is redirected to", (line) => {
  const cwd = folderWith({ "a.fc": "", log: "before\n" });
  expect(shell(`{ ${line}; echo after; } >> log`, { cwd }).stderr).toBe("");
  expect([read(cwd, "log"), readdirSync(cwd)]).toEqual([`before\n${verdict}after\n`, ["a.fc", "log"]]);
});

test.each([{ "real/report": "old" }, { "real/.keep": "" }])(
  "an output that is a link stays one, beside %j",
  (files) => {
    const cwd = folderWith({ "a.fc": "", "links/.keep": "", ...files });
    symlinkSync("../real/report", join(cwd, "links/second"));
    symlinkSync("links/second", join(cwd, "first"));
    expect(fclint(["check", "a.fc", "-o", "first"], { cwd }).status).toBe(0);
    expect(["first", "links/second"].map((name) => lstatSync(join(cwd, name)).isSymbolicLink())).toEqual([true, true]);
    expect(read(cwd, "real/report")).toBe(verdict);
  },
);

test.each([
  ["missing/report", "its folder does not exist"],
  ["missing/", "its folder does not exist"],
  ["dangling", "its folder does not exist"],
  ["folder", "it is a folder"],
  ["loop", "it is a loop of links"],
])("the output %s is refused before any file is checked", (name, cause) => {
  const cwd = folderWith({ "folder/.keep": "" });
  symlinkSync("missing/report", join(cwd, "dangling"));
  symlinkSync("loop", join(cwd, "loop"));
  expect(() => new Output(join(cwd, name))).toThrow(`cannot write ${join(cwd, name)}: ${cause}`);
});

describe("piped output", () => {
  const many = Array.from({ length: 8000 }, (_, i) => `x${i} = not 'c'`).join("\n");

  test("is whole, however slowly it is read", async () => {
    const { child, seen, ended } = start(["check", "many.fc", "--format", "json"], {
      cwd: folderWith({ "many.fc": many }),
    });
    child.stdout.on("data", () => child.stdout.pause() && setTimeout(() => child.stdout.resume(), 10));
    expect((await ended).status).toBe(1);
    expect(JSON.parse(seen.stdout).files[0].diagnostics).toHaveLength(8000);
    expect(seen.stderr).toBe("");
  });

  test("ends quietly when the reader goes away", async () => {
    const { child, seen, ended } = start(["check", "many.fc"], { cwd: folderWith({ "many.fc": many }) });
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await ended).status, seen.stderr]).toEqual([141, ""]);
  });
});
