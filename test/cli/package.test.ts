import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { env, folderWith } from "./support.js";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** The project as a fresh clone has it, so that building it disturbs no other test. */
function cleanCopy() {
  const copy = folderWith({});
  const files = run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files.filter(existsSync)) cpSync(file, join(copy, file));
  return copy;
}

function expectToWork(specifier) {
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
  run(project, "npm", "install", "--prefer-offline", specifier);
  expect(run(project, "npx", "--no", "fclint", "check", "*.hs", "deep.fc")).toContain("2 files: 2 ok");
  expect(() => run(project, "npx", "--no", "fclint", "check", "bad.fc")).toThrow(
    expect.objectContaining({ status: 1 }),
  );
  expect(
    run(project, process.execPath, "-e", 'import("fclint").then(({ check }) => console.log(check("x = 1").status))'),
  ).toBe("ok\n");
  const tsc = join(process.cwd(), "node_modules/typescript/bin/tsc");
  expect(
    run(project, process.execPath, tsc, "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "use.ts"),
  ).toBe("");
}

test("installed from npm pack's tarball, the command, the import and the types work", () => {
  const copy = cleanCopy();
  cpSync("node_modules", join(copy, "node_modules"), { recursive: true, verbatimSymlinks: true });
  run(copy, "npm", "pack");
  expectToWork(
    join(
      copy,
      readdirSync(copy).find((name) => name.endsWith(".tgz")),
    ),
  );
}, 600_000);

test("so they do when installed from a git URL", () => {
  const copy = cleanCopy();
  run(copy, "git", "init");
  run(copy, "git", "add", ".");
  run(copy, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Copy");
  expectToWork(`git+file://${copy}`);
}, 600_000);

test("the library bundles for a browser, and runs without Node's globals", () => {
  const [{ text }] = buildSync({
    entryPoints: ["dist/index.js"],
    bundle: true,
    platform: "browser",
    globalName: "fclint",
    write: false,
  }).outputFiles;
  const program = '[{ path: "a.hs", text: "x = show 1" }, "x = ("].map((source) => fclint.check(source).status).join()';
  expect(runInNewContext(`${text};${program}`)).toBe("ok,rejected");
});
