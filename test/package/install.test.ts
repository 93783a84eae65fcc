import { execFile } from "node:child_process";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { env, fclint, folderWith } from "../cli/support.js";
import { connect } from "../editor/client.js";

/** It must not block, since Vitest gives up on a worker that is silent for a minute. */
async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 30 })).stdout;
}

/** The project as a fresh clone has it, so that building it disturbs no other test. */
async function cleanCopy() {
  const copy = folderWith({});
  const files = (await run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard")).trim().split("\n");
  for (const file of files.filter(existsSync)) cpSync(file, join(copy, file));
  return copy;
}

async function expectToWork(specifier) {
  const deep = `x = ${"(".repeat(20_000)}1${")".repeat(20_000)}`;
  const use =
    'import { check, type FileReport } from "fclint";\nconst report: FileReport = check("x = 1");\nexport const line: number | undefined = report.diagnostics[0]?.span?.line;';
  const project = folderWith({
    "package.json": '{ "type": "module" }',
    "a.hs": "main = print 1",
    "deep.fc": deep,
    "bad.fc": "x = (",
    "use.ts": use,
  });
  await run(project, "npm", "install", "--prefer-offline", specifier);
  expect(await run(project, "npx", "--no", "fclint", "check", "*.hs", "deep.fc")).toContain("2 files: 2 ok");
  await expect(run(project, "npx", "--no", "fclint", "check", "bad.fc")).rejects.toMatchObject({ code: 1 });
  expect(
    await run(
      project,
      process.execPath,
      "-e",
      'import("fclint").then(({ check }) => console.log(check("x = 1").status))',
    ),
  ).toBe("ok\n");
  expect(await run(project, "npx", "--no", "fclint", "playground")).toContain("Appending vectors");
  const file = (await connect([], {}, project, join(project, "node_modules/.bin/fclint"))).open("untitled:a", "x = (");
  expect(await file.diagnostics()).toMatchObject([{ code: "syntax" }]);
  const tsc = join(process.cwd(), "node_modules/typescript/bin/tsc");
  expect(
    await run(
      project,
      process.execPath,
      tsc,
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    ),
  ).toBe("");
  return project;
}

/** The `node` package fetches its binary in an install script, which npm must be told to allow. */
async function installNode(version) {
  const folder = folderWith({ "package.json": '{ "allowScripts": { "node": true } }' });
  await run(folder, "npm", "install", "--prefer-offline", "--ignore-scripts=false", `node@${version}`);
  const node = join(folder, "node_modules/node/bin/node");
  expect(await run(folder, node, "--version")).toMatch(new RegExp(`^v${version}\\b`));
  return node;
}

/** In the command's own process, in its pool, and with less address space, each report must be this Node's. */
async function expectSameReports(project, node) {
  cpSync("corpus", join(project, "corpus"), { recursive: true });
  const args = ["check", "--expect", "corpus", "deep.fc", "--format", "json"];
  const { status, stdout } = fclint(args, { cwd: project });
  expect(status).toBe(0);
  const command = [node, "node_modules/.bin/fclint", ...args];
  expect(await run(project, ...command)).toBe(stdout);
  expect(await run(project, ...command, "--max-memory", "1000")).toBe(stdout);
  expect(await run(project, "sh", "-c", 'ulimit -v 2000000; exec "$@"', "sh", ...command)).toBe(stdout);
}

test("installed from npm pack's tarball, the command, the import and the types work, also under other Nodes", async () => {
  const copy = await cleanCopy();
  cpSync("node_modules", join(copy, "node_modules"), { recursive: true, verbatimSymlinks: true });
  await run(copy, "npm", "pack");
  const tarball = readdirSync(copy).find((name) => name.endsWith(".tgz"));
  const project = await expectToWork(join(copy, tarball));
  expect(existsSync(join(project, "node_modules/fclint/dist/THIRD-PARTY-NOTICES.txt"))).toBe(true);
  const anotherNode20 = process.versions.node === "20.19.5" ? "20.18.3" : "20.19.5";
  for (const version of [anotherNode20, "24"]) await expectSameReports(project, await installNode(version));
});

test("so they do when installed from a git URL", async () => {
  const copy = await cleanCopy();
  await run(copy, "git", "init");
  await run(copy, "git", "add", ".");
  await run(copy, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Copy");
  await expectToWork(`git+file://${copy}`);
});
