import { describe, expect, test } from "vitest";
import { PassHistory } from "../../src/ghc/passes.js";
import { lint } from "../../src/index.js";
import { reportOn, tableOf } from "./support.js";

describe.each([
  ["Evidence", "ok", { bindings: 20, verified: 20, unsupported: 0 }],
  ["Forgotten", "ok", { bindings: 8, verified: 8, unsupported: 0 }],
  ["Beyond", "undecided", { bindings: 7, verified: 2, unsupported: 5 }],
])("%s", (name, status, core) => {
  const report = reportOn(tableOf(name), name);

  test(`is ${status}`, () => {
    expect(report).toMatchObject({ status, core });
  });

  test("is saved as a program that `lint` accepts", async () => {
    expect(lint(report.output)).toMatchObject({ status: "ok", coercionsVerified: report.coercionsVerified });
    await expect(report.output).toMatchFileSnapshot(`exports/${name}.fc`);
  });
});

test("an unsupported binding has its construct and its place, and costs its caller nothing", () => {
  const { diagnostics, bindings } = reportOn(tableOf("Beyond"));
  expect(Object.fromEntries(diagnostics.map(({ declaration, construct }) => [declaration, construct]))).toEqual({
    heterogeneous: "a heterogeneous equality",
    arithmetic: "a built-in axiom rule",
    kinds: "a kind coercion",
    bare: "`TYPE` without its argument",
    forgotten: "instances that differ only in what is forgotten",
  });
  expect(diagnostics[0]).toMatchObject({
    code: "unsupported",
    file: "test/ghc/programs/Beyond.hs",
    span: { line: 17 },
  });
  expect(bindings.map(({ name }) => name)).toEqual(["caller", "plain"]);
});

describe("damage to an export", () => {
  /** The report on each table in which one such row is changed. */
  function damaged(tag, change) {
    const table = tableOf("Evidence");
    return table.flatMap((row, i) => {
      const changed = row[0] === tag && change(row, table);
      return changed ? reportOn(table.with(i, changed)) : [];
    });
  }
  const branchesOf = (axiom) => axiom.at(-1).length;

  test.each([
    ["a `sym` is dropped", "SymCo", ([, inner]) => ["SubCo", inner]],
    ["a cast is dropped", "Cast", ([, expr], table) => table[expr]],
    ["two steps are swapped", "TransCo", ([tag, first, second]) => [tag, second, first]],
    ["`left` becomes `right`", "LeftCo", ([, inner]) => ["RightCo", inner]],
    ["another part is taken", "NthCo", ([tag, index, inner]) => [tag, index + 1, inner]],
    ["a phantom is reversed", "PhantomCo", ([tag, kind, left, right]) => [tag, kind, right, left]],
    [
      "another branch is used",
      "AxiomInstCo",
      ([tag, axiom, index, args], table) => branchesOf(table[axiom]) === 2 && [tag, axiom, 1 - index, args],
    ],
  ])("is rejected wherever %s", (_, tag, change) => {
    expect(new Set(damaged(tag, change).map(({ status }) => status))).toEqual(new Set(["rejected"]));
  });

  test("is shown with GHC's names, at the binding's place", () => {
    const reports = damaged(
      "AxiomInstCo",
      ([tag, axiom, , args], table) => table[axiom][2] === "D:R:Add" && [tag, axiom, 2, args],
    );
    expect(reports[0]).toMatchObject({
      core: { bindings: 20, verified: 19, unsupported: 0 },
      diagnostics: [
        {
          code: "bad-coercion",
          message: "in `append`, the axiom `D:R:Add` has no branch 2",
          file: "test/ghc/programs/Evidence.hs",
          span: { line: 21, column: 1 },
        },
      ],
    });
  });

  test("is traced to the pass since which it has been there", () => {
    const [sound, [faulty]] = [reportOn(tableOf("Evidence")), damaged("LeftCo", ([, inner]) => ["RightCo", inner])];
    const history = new PassHistory();
    const firstPasses = Object.entries({ desugar: sound, A: faulty, B: faulty, C: sound, final: faulty }).map(
      ([pass, report]) => history.withFirstPasses(report, history.nameOf(pass)).diagnostics[0]?.firstPass,
    );
    expect(firstPasses).toEqual([undefined, "pass 1: A", "pass 1: A", undefined, "final"]);
  });
});
