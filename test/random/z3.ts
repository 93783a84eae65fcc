/** `npm run judge:z3`: has Z3 judge random first-order queries. It needs `z3` on the path. */
import { spawnSync } from "node:child_process";
import { arbitraryProblem, provableProblem, variables } from "./problems.js";
import { forAllRandom, runs } from "./random.js";
import { solve } from "./run.js";
import { arityOf, families, variablesOf } from "./terms.js";

function smt(term) {
  if (typeof term === "string") return `t${term}`;
  if (term.args) return `(t${term.family} ${term.args.map(smt).join(" ")})`;
  const spine = (each) => (Array.isArray(each) ? [...spine(each[0]), each[1]] : [each]);
  return `(${spine(term).map(smt).join(" ")})`;
}

const equation = ({ left, right }) => `(= ${smt(left)} ${smt(right)})`;

/** Types are an open datatype and families are uninterpreted. Z3 is asked about the givens, then about the wanteds. */
function script({ axioms, givens, wanteds }) {
  const quantified = (axiom) => {
    const binders = variablesOf(axiom.left).map((name) => `(t${name} Type)`);
    return binders.length > 0
      ? `(forall (${binders.join(" ")}) (! ${equation(axiom)} :pattern (${smt(axiom.left)})))`
      : equation(axiom);
  };
  return [
    "(set-option :smt.mbqi false) (set-option :rlimit 300000)",
    "(declare-datatypes () ((Type tInt tBool tZ (tS (s Type)) (tT (t Type)) (tP (p1 Type) (p2 Type)) (Other (id Int)))))",
    ...Object.entries(families).map(([name, arity]) => `(declare-fun t${name} (${"Type ".repeat(arity)}) Type)`),
    ...variables.filter((name) => arityOf(name) === 0).map((name) => `(declare-const t${name} Type)`),
    ...[...axioms.map(quantified), ...givens.map(equation)].map((fact) => `(assert ${fact})`),
    `(push) (check-sat) (assert (not (and ${wanteds.map(equation).join(" ")}))) (check-sat)`,
  ].join("\n");
}

function judge(problem) {
  const run = spawnSync("z3", ["-in", "-T:10"], { input: script(problem), encoding: "utf8" });
  if (run.error) throw new Error(`cannot run z3: ${run.error.message}`);
  const [givens, goal] = run.stdout.trim().split("\n");
  if (givens.startsWith("(error") && !run.stdout.includes("resource")) throw new Error(run.stdout);
  return givens === "unsat" ? "inconsistent" : goal === "unsat" ? "proved" : "no proof found";
}

const counts = {};
let disagreements = 0;
await forAllRandom(runs, (random) => {
  const problem = (random.chance(50) ? provableProblem : arbitraryProblem)(random, { higherKinds: false, unknowns: 0 });
  const [ours, theirs] = [solve(problem, {}), judge(problem)];
  const key = `fclint ${ours.verdict}, Z3 ${theirs}`;
  counts[key] = (counts[key] ?? 0) + 1;
  const expected = ours.verdict === "proved" || ours.verdict === "inconsistent" ? ours.verdict : "no proof found";
  if (theirs === expected || ours.verdict === "gave-up") return;
  disagreements++;
  console.log(`${key}:\n${ours.text()}`);
});
console.table(counts);
process.exitCode = disagreements > 0 ? 1 : 0;
