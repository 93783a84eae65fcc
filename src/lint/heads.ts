/** What the declaration of a type says of it: `T @k̄ ā :: κ` has the kind `∀k̄. kinds of ā → κ`. */
import { requireDistinct } from "../core/distinct.js";
import type { Span } from "../core/span.js";
import type { Declaration, Tagged } from "../core/tree.js";
import { LintError } from "./errors.js";
import { kindOf, splitKind } from "./kinds.js";
import { bindVariables, lintType, lintValueType } from "./rules/kinds.js";
import type { Scope } from "./scope.js";
import { requireNoImplicitVariables } from "./signatures.js";
import { abstraction, forall } from "./substitution.js";
import { Con, functionType, type LintType, parts, type Sort, star, type Variable } from "./types.js";

export type Head = Tagged<Declaration, "Data" | "Newtype" | "DataFamily" | "Family" | "Synonym">;

const sorts: Readonly<Record<Head["tag"], Sort>> = {
  Data: "data type",
  Newtype: "newtype",
  DataFamily: "data family",
  Family: "family",
  Synonym: "synonym",
};

export function lintHead(scope: Scope, head: Head): Con {
  const { tag, name, kindBinders = [], binders, span } = head;
  const { bound } = scope.run;
  requireDistinct([...kindBinders, ...binders]);
  requireNoImplicitVariables([...kindBinders, ...binders], head.kind ? [head.kind] : []);
  const kindVariables = bindVariables(scope, kindBinders);
  const variables = bindVariables(scope, binders);
  const meaning = head.tag === "Synonym" ? lintType(scope, head.type) : undefined;
  const result = meaning ? kindOf(meaning) : head.kind ? lintValueType(scope, head.kind) : star;
  const kind = variables.reduceRight((to, variable) => functionType(variable.kind, to), result);
  requireIndependent(kind, variables, span);
  const needsArguments = tag === "Family" || tag === "Synonym";
  if (!needsArguments) requireValues(head, splitKind(result).result);
  return new Con(name, forall(bound, kindVariables, kind), sorts[tag], {
    kindArity: kindVariables.length,
    arity: needsArguments ? variables.length : 0,
    isClosed: head.tag === "Family" && head.equations !== undefined,
    body: meaning && abstraction(bound, [...kindVariables, ...variables]).close(meaning),
  });
}

/** A coercion may change an ordinary argument, and that must not change a kind. */
function requireIndependent(kind: LintType, variables: readonly Variable[], span: Span): void {
  const mentioned = new Set(parts([kind]));
  const culprit = variables.find((variable) => mentioned.has(variable));
  if (!culprit) return;
  throw new LintError("kind", span, () => {
    return `a kind of this declaration mentions \`${culprit.name}\`, so that must be an \`@\` binder, at the start`;
  });
}

/** A data family may leave the kind of its instances open. */
function requireValues({ tag, name, kind, span }: Head, result: LintType): void {
  if (result === star || (tag === "DataFamily" && result.tag === "Variable")) return;
  throw new LintError("kind", kind?.span ?? span, (show) => {
    return `the kind of the ${sorts[tag]} \`${name}\` must end in \`*\`, not in \`${show.type(result)}\``;
  });
}
