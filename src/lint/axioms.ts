/**
 * An axiom is an equation `g x̄ : F c̄ ~ t` of a family, or a representation `g x̄ : T c̄ ~R# t` of a newtype or data family.
 * The patterns c̄ are free of families, and determine every x.
 */
import type { DeclaredAxiom } from "../core/axioms.js";
import { requireDistinct } from "../core/distinct.js";
import type { Display } from "./display.js";
import { LintError } from "./errors.js";
import type { Axiom } from "./globals.js";
import { kindOf, missingArguments, splitKind } from "./kinds.js";
import type { Stated } from "./overlap.js";
import { bindVariables, lintType, lintTypeOfKind } from "./rules/kinds.js";
import type { Scope } from "./scope.js";
import { abstraction } from "./substitution.js";
import { allArguments, apps, type Con, type LintType, parts, saturated, spine, star, type Variable } from "./types.js";

type Refuse = (describe: (show: Display) => string) => never;

/** `closed` is the family among whose equations the axiom stands, if any. */
export function lintAxiom(scope: Scope, declaration: DeclaredAxiom, closed: Con | undefined): Axiom {
  const { name, role = "nominal", span } = declaration;
  const refuse: Refuse = (describe) => {
    throw new LintError("bad-axiom", span, describe);
  };
  const { variables, left } = lintLeft(scope, declaration);
  if (closed && role !== "nominal") refuse(() => "an equation of a closed family is written with `~`");
  const head = role === "nominal" ? requireFamily(left, closed, refuse) : requireRepresented(left, refuse);
  const right = lintTypeOfKind(scope, declaration.right, kindOf(left));
  requirePatterns(allArguments(left), variables, role === "nominal" ? [right] : [], refuse);
  // A representation may leave out its last arguments. They are put back for the checks of overlap and roles.
  const missing = role === "nominal" ? [] : missingArguments(left);
  const stated: Stated = { name, span, head, left: apps(left, missing), right: apps(right, missing), role };
  scope.run.equations.add(stated);
  if (head.sort === "newtype") {
    const [source, parameters] = [`the axiom \`${name}\``, spine(stated.left).args];
    const fields = [stated.right];
    scope.run.roles.addContents({
      declaration,
      source,
      owner: head,
      parameters,
      existentials: [],
      context: [],
      fields,
    });
  }
  const { kinds, close } = abstraction(scope.run.bound, variables);
  return { name, span, parameters: kinds, left: close(left), right: close(right), role, stated };
}

function lintLeft(scope: Scope, axiom: DeclaredAxiom): { variables: readonly Variable[]; left: LintType } {
  if (axiom.bindsImplicitly) return scope.bindingOnFirstUse(() => lintType(scope, axiom.left));
  requireDistinct(axiom.binders);
  return { variables: bindVariables(scope, axiom.binders), left: lintType(scope, axiom.left) };
}

function requireFamily(left: LintType, closed: Con | undefined, refuse: Refuse): Con {
  const { head } = spine(left);
  if (isRepresented(head)) refuse(() => `the ${head.sort} \`${head.name}\` is equal to another type only by \`~R#\``);
  const family = saturated("family", left);
  if (!family) refuse((show) => `\`${show.type(left)}\` must be a family applied to exactly its parameters`);
  if (closed && family !== closed)
    refuse(() => `this stands among the equations of \`${closed.name}\`, but is not one`);
  if (!closed && family.isClosed)
    refuse(() => `the family \`${family.name}\` is closed, so it takes no more equations`);
  return family;
}

function requireRepresented(left: LintType, refuse: Refuse): Con {
  const { head } = spine(left);
  if (!isRepresented(head))
    refuse((show) => `only a newtype or data family has a representation, and \`${show.type(head)}\` is neither`);
  // Otherwise nobody could say how many arguments have been left out.
  if (splitKind(kindOf(left)).result !== star) refuse((show) => `the kind of \`${show.type(left)}\` must end in \`*\``);
  const args = allArguments(left);
  if (head.sort === "newtype" && new Set(args.filter(({ tag }) => tag === "Variable")).size < args.length)
    refuse(
      (show) => `a newtype has one representation, so \`${show.type(left)}\` must have distinct variables as arguments`,
    );
  return head;
}

/** Matching a variable matches its kind too, so the kinds count as patterns. */
function requirePatterns(
  patterns: readonly LintType[],
  variables: readonly Variable[],
  monotypes: readonly LintType[],
  refuse: Refuse,
): void {
  const inPatterns = patterns.flatMap((pattern) => parts([pattern]));
  const nested = inPatterns.find(isFamily);
  if (nested) refuse(() => `the family \`${nested.name}\` is used as a pattern`);
  const polymorphic = inPatterns.find(isPolymorphic) ?? parts(monotypes).find(isPolymorphic);
  if (polymorphic) refuse((show) => `an axiom cannot mention the polymorphic type \`${show.type(polymorphic)}\``);
  const matched = new Set(parts([...patterns, ...variables.map(({ kind }) => kind)]));
  const inKind = [...matched].find(isFamily);
  if (inKind)
    refuse(() => `the family \`${inKind.name}\` is used in the kind of a variable, where it would be matched`);
  const unused = variables.find((variable) => !matched.has(variable));
  if (unused) refuse(() => `the variable \`${unused.name}\` does not occur on the left`);
}

function isRepresented(type: LintType): type is Con & { sort: "newtype" | "data family" } {
  return type.tag === "Con" && (type.sort === "newtype" || type.sort === "data family");
}

function isFamily(type: LintType): type is Con {
  return type.tag === "Con" && type.sort === "family";
}

function isPolymorphic(type: LintType): boolean {
  return type.tag === "Forall" || type.tag === "Qualified";
}
