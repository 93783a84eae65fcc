import { readFileSync, symlinkSync } from "node:fs";
import { XMLParser } from "fast-xml-parser";
import { expect, test } from "vitest";
import { assignmentOf } from "../../src/cli/grade/pairing.js";
import { marksOf } from "../../src/grade/marks.js";
import { formatMarks } from "../../src/report/marks/index.js";
import { formatLosses } from "../../src/report/marks/text.js";
import { terminal } from "../../src/report/terminal.js";
import { fclint, filesOf, folderWith } from "../cli/support.js";

const spec = "f :: Int -> Int\ntest one = f 1 ==> 2\n";
const outcomesOf = ({ path, status, items }) => [
  path,
  status,
  ...items.map(({ name, outcome }) => `${name} ${outcome}`),
];

test("a test that loops or uses up the memory costs only itself", () => {
  const cwd = folderWith({
    "spec.fc": `${spec}test two = f 2 ==> 3\ntest three = f 3 ==> 4`,
    "a.fc": "f x = case x of { 1 -> f x; 2 -> 1 + f x; _ -> 4 }",
    "b.fc": "f x = x + 1",
  });
  const limits = ["--max-memory", "32", "--max-steps", "1000000"];
  const [a, b] = filesOf(["grade", "spec.fc", ".", ...limits], { cwd });
  expect(outcomesOf(a)).toEqual(["a.fc", "undecided", "f passed", "one undecided", "two undecided", "three passed"]);
  expect(a.items[1].reason).toContain("more than 1000000 steps");
  expect(a.items[2].reason).toMatch(/this test.* memory/);
  expect(b.status).toBe("ok");
});

test("a definition that takes the checker too long costs only its users", () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `d${i + 1} x = d${i} (d${i} x)\n`).join("");
  const cwd = folderWith({
    "spec.fc": `${spec}g :: Int\ntest g = g ==> 1`,
    "a.fc": `f x = 2\nd0 x = (x, x)\n${doubling}g = case d40 1 of _ -> 1`,
  });
  const [a] = filesOf(["grade", "spec.fc", "a.fc", "--timeout", "2"], { cwd });
  expect(outcomesOf(a).slice(1)).toEqual(["undecided", "f passed", "one passed", "g undecided", "g undecided"]);
});

test("folders pair up by name", () => {
  const cwd = folderWith({
    "specs/inc.fc": spec,
    "specs/more/k.fc": "k :: Int",
    "class/a/inc.lam": "(source)",
    "class/a/inc.fc": "f x = x + 1",
    "class/a/more/k.core": "k = 1",
    "class/b/more/k.json": '{"version": 1, "declarations": []}',
  });
  expect(filesOf(["grade", "specs", "class/*", "class/c"], { cwd }).map(outcomesOf)).toEqual([
    ["class/a", "ok", "inc/f passed", "inc/one passed", "more/k/k passed"],
    ["class/b", "rejected", "inc/f failed", "inc/one failed", "more/k/k failed"],
    ["class/c", "error", "inc/f undecided", "inc/one undecided", "more/k/k undecided"],
  ]);
});

test("a student's link leads to nobody else's file, but the teacher's is followed", async () => {
  const cwd = folderWith({
    "specs/inc.fc": spec,
    "class/ada/inc.fc": "",
    "class/bob/out/b.fc": "",
    "class/eve/.a": "",
  });
  const links = { "class/bob/inc.fc": "out/b.fc", "class/eve/inc.fc": "../ada/inc.fc", "class/eve/x": "../../specs" };
  for (const [path, target] of Object.entries({ ...links, latest: "class" })) symlinkSync(target, `${cwd}/${path}`);
  const refused = async (spec, operand) =>
    (await assignmentOf(`${cwd}/${spec}`, [`${cwd}/${operand}`], {})).submissions.flatMap(({ files: [file] }) =>
      typeof file === "string" ? [] : file.path.slice(cwd.length + 1),
    );
  expect(await refused("specs", "latest/*")).toEqual(["latest/eve/inc.fc"]);
  expect(await refused("specs/inc.fc", "latest")).toEqual([
    "latest/bob/inc.fc",
    "latest/eve/inc.fc",
    "latest/eve/x/inc.fc",
  ]);
  expect(await refused("specs/inc.fc", "latest/ada/inc.fc")).toEqual([]);
  expect(await refused("specs/inc.fc", "class/eve/inc.fc")).toEqual(["class/eve/inc.fc"]);
});

test("a flood of errors is cut short, except in JSON", () => {
  const errors = Array.from({ length: 50 }, (_, i) => ({ severity: "error", code: "syntax", message: `flood ${i}` }));
  const [marks, { colours }] = [marksOf("a.fc", [], errors), terminal(false, 0)];
  const text = formatLosses(marks, colours);
  const reports = [text, ...["gradescope", "junit", "json"].map((format) => formatMarks([marks], format, colours))];
  expect(reports.map((each) => new Set(each.match(/flood \d+/g)).size)).toEqual([20, 20, 20, 50]);
  expect(text).toContain("and 30 more");
});

test("an error in the spec is reported once, and nobody is marked", () => {
  const cwd = folderWith({ "spec.fc": "f :: Int\ntest t = f ==> True", "a.fc": "f = 1", "b.fc": "f = 2" });
  const { status, stdout, stderr } = fclint(["grade", "spec.fc", "a.fc", "b.fc", "--format", "json"], { cwd });
  expect([status, stdout, stderr.match(/^spec.fc:2:16: error/gm).length]).toEqual([2, "", 1]);
});

test("names stay text in CSV and XML", () => {
  const files = {
    "spec.fc": `${spec}(+++) :: Int`,
    "=cmd().fc": "f x = 2\n(+++) = 1",
    'a,"<b>.fc': 'f x = error "</failure>"',
  };
  const cwd = folderWith(files);
  const csv = fclint(["grade", "spec.fc", ".", "--format", "csv"], { cwd });
  expect(csv.status).toBe(1);
  expect(csv.stdout.split("\n")).toEqual([
    "submission,status,passed,failed,undecided,total,f,test one,'+++",
    "'=cmd().fc,ok,3,0,0,3,passed,passed,passed",
    '"a,""<b>.fc",rejected,1,2,0,3,passed,failed,failed',
    "",
  ]);
  const xml = fclint(["grade", "spec.fc", ".", "--format", "junit"], { cwd }).stdout;
  const { testsuites } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "", htmlEntities: true }).parse(
    xml,
    true,
  );
  expect(testsuites).toMatchObject({ tests: "6", failures: "2", errors: "0" });
  expect(testsuites.testsuite[1].name).toBe('a,"<b>.fc');
  expect(testsuites.testsuite[1].testcase[1].failure["#text"]).toContain("</failure>");
});

test("Gradescope's results are for one submission", () => {
  const cwd = folderWith({ "spec.fc": spec, "in/a.fc": "f x = 5" });
  expect(fclint(["grade", "spec.fc", "in", "--format", "gradescope", "-o", "results.json"], { cwd }).status).toBe(1);
  expect(JSON.parse(readFileSync(`${cwd}/results.json`, "utf8"))).toMatchObject({
    score: 1,
    test_output_format: "text",
    tests: [
      { name: "f", score: 1, max_score: 1, status: "passed" },
      { name: "test one", score: 0, max_score: 1, status: "failed", output: "failed\nexpected: 2\nactual:   5\n" },
    ],
  });
  const two = fclint(["grade", "spec.fc", "in", "results.json", "--format", "gradescope"], { cwd });
  expect([two.status, two.stderr]).toEqual([2, expect.stringContaining("for one submission")]);
});
