import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bad, good, listOf, looping } from "./programs.js";
import { env, eventually, fclint, filesOf, folderWith, outcome, shell, start } from "./support.js";

/** Options under which each worker notes its id and a variable of its environment. */
function spied(cwd) {
  const spy = 'if (process.send) require("fs").writeFileSync("worker.txt", [process.pid, process.env.COURSE].join())';
  writeFileSync(join(cwd, "spy.cjs"), spy);
  return { cwd, env: { ...env, COURSE: "compilers", NODE_OPTIONS: "--require ./spy.cjs" } };
}

const workerIn = (cwd) => eventually(() => Number(/^\d+(?=,)/.exec(readFileSync(join(cwd, "worker.txt"), "utf8"))[0]));

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container, nothing may reap a process whose parent has gone.
    return process.platform !== "linux" || !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

/** Below the default memory limit, every file goes straight to a worker. */
const inWorker = ["--max-memory", "2000", "--jobs", "1", "--fuel", "1000000000"];

test("a worker that dies costs only its file", async () => {
  const cwd = folderWith({ "a.fc": good, "b.hs": looping, "c.fc": good });
  const { seen, ended } = start(["check", ".", ...inWorker], spied(cwd));
  await eventually(() => expect(seen.stdout).toContain("a.fc: ok"));
  process.kill(await workerIn(cwd), "SIGKILL");
  expect((await ended).status).toBe(3);
  expect(seen.stdout).toMatch(/b\.hs: error \[limit\]: the process that checked this file died.*c\.fc: ok/s);
});

test("Ctrl-C ends it and its workers, and leaves the old output whole", async () => {
  const cwd = folderWith({ "a.hs": looping, "report.txt": "old" });
  const { child, seen, ended } = start(["check", "a.hs", "--output", "report.txt", ...inWorker], spied(cwd));
  const worker = await workerIn(cwd);
  child.kill("SIGINT");
  expect(await ended).toEqual({ status: null, signal: "SIGINT" });
  await eventually(() => expect(isRunning(worker)).toBe(false));
  expect([seen.stderr, readFileSync(join(cwd, "report.txt"), "utf8")]).toEqual(["", "old"]);
});

test("a worker has the command's environment", () => {
  const cwd = folderWith({ "a.fc": good });
  expect(fclint(["check", "a.fc", ...inWorker], spied(cwd)).status).toBe(0);
  expect(readFileSync(join(cwd, "worker.txt"), "utf8")).toMatch(/,compilers$/);
});

test("workers that cannot start fail their files, and nothing hangs", () => {
  const cwd = folderWith({ "a.fc": good, "b.fc": good, "c.fc": good, "die.cjs": "if (process.send) process.exit(1)" });
  const options = { cwd, env: { ...env, NODE_OPTIONS: "--require ./die.cjs" } };
  const files = filesOf(["check", ".", "--max-memory", "2000", "--jobs", "2"], options);
  expect(files.map(outcome)).toEqual(Array(3).fill("undecided limit"));
});

test("a heap size in NODE_OPTIONS neither replaces --max-memory nor ends the batch", () => {
  const cwd = folderWith({ "a.fc": listOf(250_000), "b.fc": good, "large.txt": listOf(20_000) });
  const withHeap = (size) => ({ cwd, env: { ...env, NODE_OPTIONS: `--max-old-space-size=${size}` } });
  const [first, second] = filesOf(["check", ".", "--max-memory", "32"], withHeap(8000));
  expect([first.diagnostics[0].message, second.status]).toEqual([expect.stringContaining("more than 32 MB"), "ok"]);
  expect(filesOf(["check", "large.txt", "b.fc"], withHeap(12)).map(outcome)).toEqual(["ok", "ok"]);
});

test.runIf(process.platform === "linux")("under `ulimit -v`, a deep file works, or costs only itself", () => {
  const nested = (depth, open) => `x = ${open.repeat(depth)}True${" )".repeat(depth)}`;
  const cwd = folderWith({ "a.fc": good, "b.fc": nested(5000, "not ("), "c.fc": nested(99_000, "("), "d.fc": bad });
  const { stdout, stderr } = shell("ulimit -v 2000000; fclint check . --format json", { cwd });
  const either = expect.stringMatching(/^(ok|undecided limit)$/);
  expect(JSON.parse(stdout).files.map(outcome)).toEqual(["ok", "ok", either, "rejected type-mismatch"]);
  expect(stderr).toBe("");
});
