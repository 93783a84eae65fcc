import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { fclint, folderWith } from "./support.js";

const broken = "type family F a\ntype instance F Int = Bool\nf :: F Int -> Bool\nf = \\ (x :: F Int) -> not x\n";

test("--fix writes through a link and keeps the mode, and leaves JSON and standard input alone", () => {
  const json = JSON.stringify(parse(broken).program);
  const cwd = folderWith({ "real.txt": broken, "a.json": json });
  symlinkSync("real.txt", join(cwd, "link.fc"));
  chmodSync(join(cwd, "real.txt"), 0o640);
  const { stdout, status } = fclint(["lint", "--fix", "link.fc", "a.json"], { cwd });
  expect([status, stdout.split("\n")[0]]).toEqual([1, "link.fc: ok (1 error fixed, Lint verified 1 coercion)"]);
  expect([lstatSync(join(cwd, "link.fc")).isSymbolicLink(), statSync(join(cwd, "real.txt")).mode & 0o777]).toEqual([
    true,
    0o640,
  ]);
  expect(readFileSync(join(cwd, "a.json"), "utf8")).toBe(json);
  expect(fclint(["lint", "--fix", "-"], { input: broken }).status).toBe(2);
});

test("SARIF has the fix and the second place", () => {
  const { stdout } = fclint(["lint", "-", "--format", "sarif"], { input: broken.replace("not x", "x") });
  const [{ fixes, relatedLocations }] = JSON.parse(stdout).runs[0].results;
  const deletedRegion = { startLine: 4, startColumn: 24, endLine: 4, endColumn: 24 };
  expect(fixes[0].artifactChanges[0].replacements).toEqual([{ deletedRegion, insertedContent: { text: " |> axF1" } }]);
  expect(relatedLocations[0].physicalLocation.region.startLine).toBe(3);
});

function compiledFrom(source) {
  const program = structuredClone(parse(broken).program);
  program.declarations[3].pos = { line: 2, column: 1, endLine: 2, endColumn: 23 };
  program.declarations[3].value.body.args[0].pos = { line: 2, column: 20 };
  return JSON.stringify({ ...program, source });
}
const emitted = "; a comment\n(define (f x) (not x))\n";

test("an error in JSON shows the emitter's line, and explain follows it", () => {
  const cwd = folderWith({ "out/a.json": compiledFrom("a.lam"), "out/a.lam": emitted });
  const output = (...args) => fclint(args, { cwd }).stdout;
  expect(output("lint", "out/a.json")).toContain(
    " 2 | (define (f x) (not x))\n   |                    ^\n   = in `f`, at $",
  );
  expect(output("explain", "--explicit", "out/a.json", "2")).toMatch(
    /^f \(line 2\)\n\n {2}2:20 error.*\n.*\(define \(f x\)/,
  );
  expect(output("explain", "out/a.json", "--format", "html")).toMatch(
    /\(define \(f x\) \(not <span class="site proved"[^>]*>x</,
  );
});

test.each(["../outside.lam", ".hidden/a.lam", "link.lam", "missing.lam", "."])("but never the text of %s", (source) => {
  const root = folderWith({ "outside.lam": emitted, "in/.hidden/a.lam": emitted, "in/a.json": compiledFrom(source) });
  symlinkSync("../outside.lam", join(root, "in/link.lam"));
  const { stdout, status } = fclint(["lint", "a.json"], { cwd: join(root, "in") });
  expect([status, stdout.includes("define")]).toEqual([1, false]);
});
