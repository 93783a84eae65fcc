/** Literals as values, and as patterns. */
import type { Span } from "../core/span.js";
import type { Literal } from "../core/tree.js";
import { noMatch } from "./failures.js";
import { conditional, sameDouble } from "./primitives/table.js";
import { toInt, whole } from "./primitives/whole.js";
import { type Branch, constant, local, type Term, type Variable } from "./terms.js";
import { cons, type Evaluated, Floating, nil, stringOf } from "./values.js";

export function literalValue({ sort, value }: Literal): Evaluated {
  if (sort === "int") return toInt(whole(BigInt(value)));
  if (sort === "string") return stringOf(value);
  return sort === "char" ? value : new Floating(Number(value));
}

export type Test = Branch | { readonly literal: Literal; readonly body: Term };

/** Constructors, integers and characters are looked up. Strings and fractions are tried in turn. */
export function caseOver(
  scrutinee: Term,
  binder: Variable,
  tests: readonly Test[],
  otherwise: Term | undefined,
  span: Span,
): Term {
  const node = { tag: "Case", scrutinee, binder, otherwise, span } as const;
  const [branches, literals] = [tests.filter((test) => "con" in test), tests.filter((test) => "literal" in test)];
  if (literals.length === 0) return { ...node, branches };
  if (["int", "char"].includes(literals[0].literal.sort))
    return { ...node, literals: literals.map(({ literal, body }) => ({ literal: literalValue(literal), body })) };
  const last = otherwise ?? { tag: "Fail", code: "runtime", message: noMatch(undefined), span };
  return { ...node, otherwise: tests.reduceRight((rest, test) => attempt(local(binder), test, rest, span), last) };
}

function attempt(scrutinee: Term, test: Test, otherwise: Term, span: Span): Term {
  if ("con" in test) return { tag: "Case", scrutinee, branches: [test], otherwise, span };
  const { literal, body } = test;
  if (literal.sort !== "string") {
    const args = [scrutinee, constant(literalValue(literal))];
    return conditional({ tag: "Operation", operation: sameDouble, args, span }, body, otherwise, span);
  }
  const variable: Variable = { name: undefined };
  const binds = [{ variable, value: otherwise, span }];
  return { tag: "Let", binds, isRecursive: false, body: spelling(scrutinee, literal, body, local(variable)) };
}

/** Evaluates no more of the string than it takes to find a difference. */
function spelling(subject: Term, { value, span }: Literal, success: Term, otherwise: Term): Term {
  const chars = [...value];
  const tails = chars.map((): Variable => ({ name: undefined }));
  const test = (position: number, branch: Branch): Term => {
    const scrutinee = position === 0 ? subject : local(tails[position - 1]);
    return { tag: "Case", scrutinee, branches: [branch], otherwise, span };
  };
  return chars.reduceRight(
    (body, literal, i) => {
      const head: Variable = { name: undefined };
      const compared: Term = { tag: "Case", scrutinee: local(head), literals: [{ literal, body }], otherwise, span };
      return test(i, { con: cons, fields: [head, tails[i]], body: compared });
    },
    test(chars.length, { con: nil.con, fields: [], body: success }),
  );
}
