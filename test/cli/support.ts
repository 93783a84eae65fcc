import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished, vi } from "vitest";

export const bin = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.fclint);
// Reading extra certificates would take Node longer than most of these runs do.
const { NO_COLOR, FORCE_COLOR, COLUMNS, NODE_EXTRA_CA_CERTS, ...inherited } = process.env;
export const env = inherited;

export function fclint(args, options = {}) {
  return spawnSync(process.execPath, [bin, ...args], { encoding: "utf8", maxBuffer: 2 ** 30, env, ...options });
}

export function start(args, options = {}) {
  const child = spawn(process.execPath, [bin, ...args], { env, ...options });
  onTestFinished(() => child.kill("SIGKILL"));
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (seen[name] += text));
  return { child, seen, ended: new Promise((done) => child.on("close", (status, signal) => done({ status, signal }))) };
}

export function filesOf(args, options = {}) {
  const { files, submissions } = JSON.parse(fclint([...args, "--format", "json"], options).stdout);
  return files ?? submissions;
}

/** A folder with these files, for the length of one test. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "fclint-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const outcome = ({ status, diagnostics }) => [status, ...diagnostics.map(({ code }) => code)].join(" ");

/** Runs a line of `sh` in which `fclint` is the command. */
export function shell(line, options = {}) {
  const script = `fclint() { "${process.execPath}" "${bin}" "$@"; }\n${line}`;
  return spawnSync("sh", ["-c", script], { encoding: "utf8", maxBuffer: 2 ** 30, env, ...options });
}

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000 });

/** Root may read and write anything, so it does this as nobody. */
export async function unprivileged(act) {
  if (process.geteuid() !== 0) return act();
  process.seteuid(65_534);
  try {
    return await act();
  } finally {
    process.seteuid(0);
  }
}
