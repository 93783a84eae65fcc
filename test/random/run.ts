/** Takes a random problem through the pipeline as a tree, since parsing it would only cost time. */
import { printProgram } from "../../src/core/print.js";
import { elaborateAndLint } from "../../src/pipeline/elaborated.js";
import { defaults } from "../../src/pipeline/options.js";
import { SourceFile } from "../../src/pipeline/source-map.js";
import { parseFc } from "../../src/syntax/parse.js";
import { variables } from "./problems.js";
import { arityOf, toType, variablesOf } from "./terms.js";

const span = { start: 0, end: 0 };
const star = { tag: "Star", span };

const signature = parseFc(
  `data Z\ndata S a\ndata T a\ndata P a b
type family F a\ntype family G a\ntype family H a\ntype family U a\ntype family V a b\ntype family E a b
type family W (m :: * -> *)\ntype family K a :: * -> *`,
  1,
  defaults,
).program;

function binder(name) {
  return {
    tag: "TypeBinder",
    name,
    kind: arityOf(name) === 1 ? { tag: "Fun", from: star, to: star, span } : undefined,
    span,
  };
}

const equality = ({ left, right }) => ({ left: toType(left), right: toType(right), span });

export function programOf({ axioms, givens, wanteds }) {
  return [
    ...signature,
    ...axioms.map((axiom, i) => ({
      tag: "Axiom",
      name: `ax${i}`,
      binders: variablesOf(axiom.left).map(binder),
      ...equality(axiom),
    })),
    {
      tag: "Query",
      name: "q",
      binders: variables.map(binder),
      givens: givens.map((given, i) => ({ name: `g${i}`, ...equality(given) })),
      wanteds: wanteds.map(equality),
      span,
    },
  ];
}

/** The query's result. It throws, with the problem as text, on any error but a verdict. */
export function solve(problem, options, program = programOf(problem), hooks = {}) {
  const file = new SourceFile("random", "", 0);
  const input = { file, module: { declarations: program }, program, haskell: undefined, problems: [] };
  const { problems, queries, layers } = elaborateAndLint(
    [],
    input,
    { ...defaults, conditions: problem.conditions, ...options },
    hooks,
  );
  const text = () => printProgram(program);
  const fault = problems.find(
    ({ code }) => !["inconsistent", "refuted", "unproved", "ambiguous", "gave-up"].includes(code),
  );
  if (fault) throw new Error(`${fault.code}: ${fault.message}\n${JSON.stringify(options)}\n${text()}`);
  const proofs = layers[0].find(({ tag }) => tag === "Query")?.wanteds.map(({ by }) => by) ?? [];
  return { ...queries[0], proofs, text };
}
