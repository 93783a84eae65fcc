import { expect, test } from "vitest";
import { bad, explosive, good, looping } from "./programs.js";
import { eventually, fclint, filesOf, folderWith, outcome, start } from "./support.js";

test("the pool reports in the order of the files, as this process does", () => {
  const cwd = folderWith(Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`${i}.fc`, i % 3 ? good : bad])));
  const [here, pooled] = [[], ["--max-memory", "256", "--jobs", "3"]].map((more) =>
    filesOf(["check", ".", ...more], { cwd }),
  );
  expect(pooled).toEqual(here);
  expect(pooled.filter(({ status }) => status === "ok")).toHaveLength(20);
});

test("what is done is reported while slow files are still to come", async () => {
  const slow = Array.from({ length: 100 }, (_, i) => [`slow${i}.hs`, looping]);
  const cwd = folderWith({ "a.fc": good, ...Object.fromEntries(slow) });
  const { child, seen, ended } = start(["check", ".", "--jobs", "1"], { cwd });
  await eventually(() => expect(seen.stdout).toContain("a.fc: ok"));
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
