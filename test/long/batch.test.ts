import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bad, explosive, good, listOf, looping } from "../cli/programs.js";
import { fclint, filesOf, folderWith, outcome } from "../cli/support.js";

test("a batch of 1,000 files reports each rightly, in the same bytes for any number of jobs", () => {
  const special = {
    "binary.fc": [Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 1, 2, 0xff]), "rejected syntax"],
    "empty.fc": ["", "ok"],
    "large.fc": [`-- ${"x".repeat(2 ** 20)}`, "undecided limit"],
    "looping.hs": [looping, "undecided gave-up"],
    "deep.fc": [`x = ${"(".repeat(5001)}1${")".repeat(5001)}`, "undecided limit"],
    "deep-enough.fc": [`x = ${"(".repeat(5000)}1${")".repeat(5000)}`, "ok"],
    "memory.fc": [listOf(250_000), "undecided limit"],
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

test("a batch that is shared out gives the report that one job does", () => {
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
