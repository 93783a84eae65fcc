import { posix, win32 } from "node:path";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { codes } from "../../src/core/problem.js";
import { failedReport } from "../../src/core/results.js";
import { check, explain } from "../../src/index.js";
import { formatSarif } from "../../src/report/sarif.js";
import { uriOf } from "../../src/report/uri.js";
import { bad, good } from "./programs.js";
import { env, fclint, filesOf, folderWith } from "./support.js";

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
});

const sarifOf = (...reports) => JSON.parse(formatSarif(reports, "1.0.0", posix)).runs[0];
const regionsOf = (report) => sarifOf(report).results.map(({ locations }) => locations[0].physicalLocation.region);
const unbound = (name, more = {}) => ({
  version: 1,
  declarations: [{ tag: "Binding", name: "x", value: { tag: "Var", name, ...more } }],
});

describe("SARIF", () => {
  test("every code's rule has the texts that GitHub requires, and a result about a whole file has a region", () => {
    const { tool, results } = sarifOf(...codes.map((code) => failedReport(`${code}.fc`, code, "message")));
    const text = { text: expect.stringMatching(/^[^{}]{10,1024}$/) };
    const rules = codes.toSorted().map((id) => ({ id, shortDescription: text, fullDescription: text, help: text }));
    expect(tool.driver.rules).toEqual(rules);
    for (const { locations } of results)
      expect(locations[0].physicalLocation.region).toEqual({ startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 });
  });

  test.each([
    [{ line: 0, column: 0 }, [1, 1, 1, 1]],
    [{ line: 3, column: 0, endColumn: 4 }, [3, 1, 3, 4]],
    [{ line: 3, column: 9, endColumn: 2 }, [3, 9, 3, 9]],
    [{ line: 3, column: 9, endLine: 2, endColumn: 2 }, [3, 9, 3, 9]],
    [{ line: 3, column: 9, endLine: 4, endColumn: 2 }, [3, 9, 4, 2]],
    [{ line: -2, column: "7", endLine: 1.5, endColumn: {} }, [1, 1, 1, 1]],
    [{ line: 1e30 }, [2 ** 31 - 1, 1, 2 ** 31 - 1, 1]],
  ])("the position %j is clamped", (pos, expected) => {
    expect(regionsOf(check(unbound("y", { pos }))).map(Object.values)).toEqual([expected]);
  });

  test("a message has no placeholder and no link", () => {
    const [{ message }] = sarifOf(failedReport("a.fc", "syntax", "{0} } [a](b) [c]")).results;
    expect(message.text).toBe("{{0}} }} [a\\](b) [c]");
  });

  test("fingerprints tell results apart, and survive a move", () => {
    const fingerprints = (text) =>
      sarifOf(check(text)).results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
    const text = "a =\n  nope\nb =\n  nope\nc = not 1";
    expect(new Set(fingerprints(text)).size).toBe(3);
    expect(fingerprints(`z = oops\n\n${text.replaceAll("  ", "      ")}`).slice(1)).toEqual(fingerprints(text));
  });

  test.each([
    [win32, "in\\hw (1)\\a#.fc", "in/hw%20(1)/a%23.fc"],
    [win32, ".\\in/a.fc", "in/a.fc"],
    [win32, "..\\a.fc", "../a.fc"],
    [win32, "C:\\a b\\é.fc", "file:///C:/a%20b/%C3%A9.fc"],
    [win32, "c:/a.fc", "file:///c:/a.fc"],
    [win32, "\\\\server\\share\\a.fc", "file://server/share/a.fc"],
    [win32, "\\\\?\\C:\\a.fc", "file:///C:/a.fc"],
    [win32, "\\\\?\\UNC\\server\\share\\a.fc", "file://server/share/a.fc"],
    [posix, "C:\\emitter\\a.lam", "file:///C:/emitter/a.lam"],
    [posix, "a\\b:c.fc", "a%5Cb%3Ac.fc"],
    [posix, "//tmp//x/../a.fc", "file:///tmp/a.fc"],
  ])("URI %#", (paths, path, uri) => {
    expect(uriOf(path, paths)).toBe(uri);
  });
});

describe("columns count the file as it was saved", () => {
  test.each([
    ["a.fc", "e\u0301e\u0301 = ('😀', \"e\u0301\", not nope\u0301)"],
    ["a.hs", "x = 1\nh\u1112\u1161\u11AB = {- a\u0323\u0307 \u212B -} not nope\u0301"],
    ["a.fc", "x = {- \u0958 \u{1D15E} a\u0307\u0323 -} not nope\u0301"],
  ])("%s: %s", (path, text) => {
    const source = { path, text };
    const line = source.text.split("\n").at(-1);
    const column = [...line.slice(0, line.indexOf("nope"))].length + 1;
    const report = check(source);
    expect(report.diagnostics).toMatchObject([{ code: "unbound", span: { column, endColumn: column + 5 } }]);
    expect(regionsOf(report)).toMatchObject([{ startColumn: column, endColumn: column + 5 }]);
    const { sections, source: shown } = explain(source);
    expect([sections.at(-1).findings[0].place.column, shown]).toEqual([column, source.text]);
  });
});

describe("a huge name is not echoed whole", () => {
  const huge = "q".repeat(100_000);
  const files = {
    "unbound.fc": `x = ${huge}`,
    "twice.hs": `data T${huge} = A\ndata T${huge} = B`,
    "syntax.fc": `data ${huge}`,
    "query.fc": `query ${huge} = |- ${huge} ~ a\nquery b = |- ?${huge} ~ [${huge}]`,
    "mark.fc": `-- expect: ${huge}\nx = 1`,
    "spaces.json": JSON.stringify(unbound("a b ".repeat(25_000))),
    "field.json": JSON.stringify(unbound("x", { [huge]: 1, pos: { line: 1, file: huge } })),
  };

  test.each(["text", "junit", "sarif"])("in %s", (format) => {
    const { stdout, status } = fclint(["check", ".", "--expect", "--format", format], { cwd: folderWith(files) });
    expect([status, stdout.length < 20_000]).toEqual([1, true]);
  });

  test("in diagnostics, queries' results and usage errors", () => {
    const cwd = folderWith(files);
    const printed = [
      JSON.stringify(filesOf(["check", "."], { cwd }).map(({ diagnostics }) => diagnostics)),
      fclint(["check", "query.fc"], { cwd }).stdout,
      fclint(["explain", "unbound.fc", `x${huge}`], { cwd }).stderr,
      fclint(["check", ".", "--solver", huge], { cwd }).stderr,
    ];
    for (const text of printed) expect([text.includes("qq…qq"), text.length < 10_000]).toEqual([true, true]);
  });
});
