import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bad, good } from "./programs.js";
import { eventually, folderWith, start } from "./support.js";

test("--watch checks again when a file changes or appears", async () => {
  const cwd = folderWith({ "a.fc": good });
  const { seen } = start(["check", ".", "--watch"], { cwd });
  const sees = (text) => eventually(() => expect(seen.stdout).toContain(text));
  await sees("a.fc: ok");
  writeFileSync(join(cwd, "a.fc"), bad);
  await sees("a.fc: rejected");
  writeFileSync(join(cwd, "b.fc"), good);
  await sees("b.fc: ok");
});

test("--watch reads a prelude again when it changes", async () => {
  const cwd = folderWith({ "a.fc": "y :: Int\ny = x", "b.fc": good, "course.fc": "x :: Int\nx = 1" });
  const { seen } = start(["check", "b.fc", "a.fc", "--prelude", "course.fc", "--watch"], { cwd });
  await eventually(() => expect(seen.stderr).toContain("Watching"));
  expect(seen.stdout).toContain("a.fc: ok");
  writeFileSync(join(cwd, "course.fc"), "x :: Char\nx = 'c'");
  await eventually(() => expect(seen.stdout).toContain("a.fc: rejected"));
});

test("--watch outlives its folder, atomic saves, and a prelude that goes for a while", async () => {
  const cwd = folderWith({ "out/a.fc": good, "course.fc": "" });
  const { seen } = start(["check", "out", "--prelude", "course.fc", "--watch"], { cwd });
  const sees = (text) => eventually(() => expect(seen.stdout + seen.stderr).toContain(text));
  await sees("out/a.fc: ok");
  rmSync(join(cwd, "out"), { recursive: true });
  await sees("out: error [io]");
  mkdirSync(join(cwd, "out"));
  writeFileSync(join(cwd, "out/b.fc"), good);
  await sees("out/b.fc: ok");
  writeFileSync(join(cwd, "saving"), bad);
  renameSync(join(cwd, "saving"), join(cwd, "out/b.fc"));
  await sees("out/b.fc: rejected");
  rmSync(join(cwd, "course.fc"));
  await sees("the prelude course.fc");
  writeFileSync(join(cwd, "out/c.fc"), good);
  writeFileSync(join(cwd, "course.fc"), "");
  await sees("out/c.fc: ok");
});

test("--watch sees what only a glob names, and the target of a link", async () => {
  const cwd = folderWith({ "hw (1)/a.core": good, "elsewhere/b.txt": good });
  const { seen } = start(["check", "*/*.core", ".build/*.fc", "--watch"], { cwd });
  const sees = (text) => eventually(() => expect(seen.stdout).toContain(text));
  await sees("a.core: ok");
  writeFileSync(join(cwd, "hw (1)/a.core"), bad);
  await sees("a.core: rejected");
  mkdirSync(join(cwd, ".build"));
  symlinkSync("../elsewhere/b.txt", join(cwd, ".build/b.fc"));
  await sees("b.fc: ok");
  writeFileSync(join(cwd, "elsewhere/b.txt"), bad);
  await sees("b.fc: rejected");
});
