import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { describe, expect, test, vi } from "vitest";
import { env, fclint, filesOf, folderWith, start } from "./support.js";

const good = "query q = (a ~ b) |- [b] ~ [a]\n";
const bad = "x :: Int\nx = 'c'\n";
const looping =
  "{-# LANGUAGE UndecidableInstances #-}\ntype family L a\ntype instance L a = L [a]\nf :: L Int -> Int\nf x = x\n";
/** Its type has 2^(2^n) leaves, and 2^n distinct parts. */
const explosive = `f0 x = (x, x)\n${Array.from({ length: 40 }, (_, i) => `f${i + 1} x = f${i} (f${i} x)`).join("\n")}`;
const outcome = ({ status, diagnostics }) => [status, ...diagnostics.map(({ code }) => code)].join(" ");

test("a batch of 1,000 files reports each rightly, in the same bytes for any number of jobs", () => {
  const special = {
    "binary.fc": [Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 1, 2, 0xff]), "rejected syntax"],
    "empty.fc": ["", "ok"],
    "large.fc": [`-- ${"x".repeat(2 ** 20)}`, "undecided limit"],
    "looping.hs": [looping, "undecided gave-up"],
    "deep.fc": [`x = ${"(".repeat(5001)}1${")".repeat(5001)}`, "undecided limit"],
    "deep-enough.fc": [`x = ${"(".repeat(5000)}1${")".repeat(5000)}`, "ok"],
    "memory.fc": [`x = [${"[1],".repeat(250_000)}[1]]`, "undecided limit"],
  };
  const ordinary = Array.from({ length: 992 }, (_, i) => [
    `${i % 7}/${i}.fc`,
    i % 10 === 0 ? [bad, "rejected type-mismatch"] : [good, "ok"],
  ]);
  const all = [...Object.entries(special), ...ordinary];
  const cwd = folderWith(Object.fromEntries(all.map(([name, [content]]) => [name, content])));
  symlinkSync("nowhere.fc", join(cwd, "dangling.fc"));
  const limits = ["--max-size", "1", "--max-nesting", "5000", "--max-memory", "64", "--fuel", "2000"];
  const [one, two] = ["1", "2"].map((jobs) =>
    fclint(["check", ".", "--format", "json", "--jobs", jobs, ...limits], { cwd }),
  );
  expect(two.stdout).toBe(one.stdout);
  expect([one.status, one.stderr]).toEqual([2, ""]);
  const { files, summary } = JSON.parse(one.stdout);
  expect(Object.fromEntries(files.map((file) => [file.path, outcome(file)]))).toEqual({
    ...Object.fromEntries(all.map(([name, [, expected]]) => [name, expected])),
    "dangling.fc": "error io",
  });
  expect(summary).toEqual({ ok: 894, rejected: 101, undecided: 4, error: 1 });
  expect(files.find(({ path }) => path === "memory.fc").diagnostics[0].message).toContain("--max-memory");
});

test("threads that share a batch give the report that one thread does", () => {
  const files = Array.from({ length: 700 }, (_, i) => {
    const haskell = i % 3 === 0 && `f${i} x = show (x + ${i % 2 === 0 ? "1" : "'c'"})`;
    return [`${1000 + i}.${haskell ? "hs" : "fc"}`, haskell || (i % 10 === 1 ? bad : good)];
  });
  const deep = `x = ${"( ".repeat(4000)}1${" )".repeat(4000)}`;
  const cwd = folderWith({ ...Object.fromEntries(files), "1100a.fc": deep, "1200a.fc": deep, "1500a.fc": explosive });
  const [one, many] = ["1", "4"].map((jobs) => filesOf(["check", ".", "--timeout", "2", "--jobs", jobs], { cwd }));
  expect(many).toEqual(one);
  const counts = {};
  for (const file of many) counts[outcome(file)] = (counts[outcome(file)] ?? 0) + 1;
  expect(counts).toEqual({ ok: 538, "rejected type-mismatch": 47, "rejected no-instance": 117, "undecided limit": 1 });
});

test("what is done is reported while slow files are still to come", async () => {
  const slow = Array.from({ length: 100 }, (_, i) => [`slow${i}.hs`, looping]);
  const cwd = folderWith({ "a.fc": good, ...Object.fromEntries(slow) });
  const { child, seen, ended } = start(["check", ".", "--jobs", "1"], { cwd });
  await vi.waitFor(() => expect(seen.stdout).toContain("a.fc: ok"), { timeout: 60_000 });
  child.kill("SIGKILL");
  await ended;
  expect(seen.stdout).not.toContain("slow99.hs");
});

test("a file that takes too long costs only itself", () => {
  const cwd = folderWith({ "a.fc": explosive, "b.fc": good });
  const files = filesOf(["check", ".", "--timeout", "1.5", "--jobs", "1"], { cwd });
  expect(files.map(outcome)).toEqual(["undecided limit", "ok"]);
  expect(files[0].diagnostics[0].message).toContain("--timeout");
});

test.each(["0.001", "0.003", "0.01"])(
  "a limit of %s s, which strikes while a module loads, spoils nothing for later files",
  (seconds) => {
    const needLateModules = { fc: "f = = 1", hs: "main = print 1", json: '{ "version": 1, "declarations": [] }' };
    const files = Object.entries(needLateModules).flatMap(([extension, text]) =>
      [1, 2, 3, 4].map((i) => [`${extension}${i}.${extension}`, text]),
    );
    const cwd = folderWith(Object.fromEntries(files));
    const { stdout, stderr } = fclint(["check", ".", "--timeout", seconds, "--jobs", "1"], { cwd });
    expect(stdout).toContain("12 files");
    expect(stdout).not.toContain("internal");
    expect(stderr).toBe("");
  },
);

async function workerOf({ pid }) {
  return vi.waitFor(() => Number(execFileSync("pgrep", ["-P", String(pid)], { encoding: "utf8" }).split("\n")[0]), {
    timeout: 60_000,
  });
}

/** Below the default memory limit, every file goes straight to a worker. */
const inWorker = ["--max-memory", "2000", "--jobs", "1", "--fuel", "1000000000"];

test("a worker that dies costs only its file", async () => {
  const cwd = folderWith({ "a.fc": good, "b.hs": looping, "c.fc": good });
  const { child, seen, ended } = start(["check", ".", ...inWorker], { cwd });
  await vi.waitFor(() => expect(seen.stdout).toContain("a.fc: ok"), { timeout: 60_000 });
  process.kill(await workerOf(child), "SIGKILL");
  expect((await ended).status).toBe(3);
  expect(seen.stdout).toMatch(/b\.hs: error \[limit\]: the process that checked this file died.*c\.fc: ok/s);
});

test("Ctrl-C ends it and its workers, and leaves the old output whole", async () => {
  const cwd = folderWith({ "a.hs": looping, "report.txt": "old" });
  const { child, seen, ended } = start(["check", "a.hs", "--output", "report.txt", ...inWorker], { cwd });
  const worker = await workerOf(child);
  child.kill("SIGINT");
  expect(await ended).toEqual({ status: null, signal: "SIGINT" });
  const stateOfWorker = () => execFileSync("sh", ["-c", `ps -o stat= -p ${worker} || true`], { encoding: "utf8" });
  await vi.waitFor(() => expect(stateOfWorker()).toMatch(/^(Z.*\n)?$/), { timeout: 30_000 });
  expect([seen.stderr, readFileSync(join(cwd, "report.txt"), "utf8")]).toEqual(["", "old"]);
});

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

describe("reports", () => {
  const hostile = "<&\"'> ]]> \u001b[31m";
  const files = {
    "good.fc": good,
    [`bad ${hostile}.fc`]: `x :: Int\nx = "${hostile.replace('"', "")}"`,
    "later.hs": "import Data.List",
  };

  test("text ends in a summary, and --quiet leaves out what is ok", () => {
    const cwd = folderWith(files);
    const [loud, quiet] = [[], ["--quiet"]].map((flags) => fclint(["check", ".", ...flags], { cwd }).stdout);
    expect(loud).toContain(
      "3 files: 1 ok, 1 rejected, 1 undecided; Lint verified 1 coercion\nerrors: 1 type-mismatch, 1 unsupported\n",
    );
    expect(loud).not.toContain("\u001b");
    expect(quiet).not.toContain("good.fc");
    expect(fclint(["check", "good.fc", "--quiet"], { cwd }).stdout).toBe("");
  });

  test("NO_COLOR wins over FORCE_COLOR", () => {
    const coloured = (more) =>
      fclint(["check", "-"], { input: bad, env: { ...env, ...more } }).stdout.includes("\u001b[");
    expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(coloured)).toEqual([false, true, false]);
  });

  test("JUnit is well-formed, and only an ok file passes", () => {
    const xml = fclint(["check", ".", "--format", "junit"], { cwd: folderWith(files) }).stdout;
    expect(XMLValidator.validate(xml)).toBe(true);
    expect(xml).not.toContain("\u001b");
    const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" }).parse(xml).testsuites;
    expect(testsuite).toMatchObject({ tests: "3", failures: "1", errors: "1" });
    expect(testsuite.testcase.map(({ failure, error }) => (failure ?? error)?.type)).toEqual([
      "type-mismatch",
      undefined,
      "unsupported",
    ]);
  });

  test("SARIF has a rule, a URI and a region for each result", () => {
    const { version, runs } = JSON.parse(
      fclint(["check", ".", "--format", "sarif"], { cwd: folderWith(files) }).stdout,
    );
    const [{ ruleId, ruleIndex, level, locations }] = runs[0].results;
    const { artifactLocation, region } = locations[0].physicalLocation;
    expect([version, level, runs[0].tool.driver.rules[ruleIndex].id]).toEqual(["2.1.0", "error", ruleId]);
    expect(artifactLocation.uri).toBe(encodeURIComponent(`bad ${hostile}.fc`));
    expect(region).toMatchObject({ startLine: 2, startColumn: 5 });
  });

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

test("--watch checks again when a file changes or appears", async () => {
  const cwd = folderWith({ "a.fc": good });
  const { seen } = start(["check", ".", "--watch"], { cwd });
  const sees = (text) => vi.waitFor(() => expect(seen.stdout).toContain(text), { timeout: 60_000 });
  await sees("a.fc: ok");
  writeFileSync(join(cwd, "a.fc"), bad);
  await sees("a.fc: rejected");
  writeFileSync(join(cwd, "b.fc"), good);
  await sees("b.fc: ok");
});

test("--watch reads a prelude again when it changes", async () => {
  const cwd = folderWith({ "a.fc": "y :: Int\ny = x", "b.fc": good, "course.fc": "x :: Int\nx = 1" });
  const { seen } = start(["check", "b.fc", "a.fc", "--prelude", "course.fc", "--watch"], { cwd });
  await vi.waitFor(() => expect(seen.stderr).toContain("Watching"), { timeout: 60_000 });
  expect(seen.stdout).toContain("a.fc: ok");
  writeFileSync(join(cwd, "course.fc"), "x :: Char\nx = 'c'");
  await vi.waitFor(() => expect(seen.stdout).toContain("a.fc: rejected"), { timeout: 60_000 });
});

test("a file so large that lint parses each declaration twice gets the same report", () => {
  const evidence = `type family F a\naxiom ax a :: F [a] ~ a\nextern e :: F [Int]\ni :: Int\ni = e |> sym (ax @Int)
query good = forall a b. (g :: a ~ [b]) |- F a ~ b by (F g ; ax @b)
query bad = forall a b. (g :: a ~ [b]) |- F a ~ b by (F (sym g) ; ax @b)\n`;
  const program = `f :: Int\nf = 'c'\ng :: Int\ng = (\nh :: Int -> Int\nh = \\ (x :: Int) -> x |> <Int>\nk = 1\n${evidence}`;
  const [small, large] = ["", `{- ${"x".repeat(9_000_000)} -}`].map((padding) =>
    filesOf(["lint", "-"], { input: program + padding }),
  );
  expect(outcome(small[0])).toBe("rejected type-mismatch syntax not-explicit bad-coercion bad-coercion");
  expect(small[0].diagnostics.at(-1).message).toContain("F g ; ax @b");
  expect(large).toEqual(small);
});
