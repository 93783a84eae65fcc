/** Why a parameter has its role, as data and in words. Nothing here decides a verdict. */
import { Problem } from "../core/problem.js";
import type { Declaration, Role, Tagged } from "../core/tree.js";
import { Display } from "./display.js";
import type { Refusal } from "./errors.js";
import type { Con, Equation, LintType, Variable } from "./types.js";

/** What a value of a type holds, by one constructor or by a newtype's axiom. */
export interface Contents {
  readonly declaration: Declaration;
  /** The constructor or axiom, in words. */
  readonly source: string;
  readonly owner: Con;
  /** The variables that stand here for the parameters of `owner`. */
  readonly parameters: readonly LintType[];
  readonly existentials: readonly Variable[];
  readonly context: readonly Equation[];
  readonly fields: readonly LintType[];
}

/** A part of some contents. */
export interface Use {
  readonly type: LintType;
  /** The field, or the side of an equality, that it is part of. */
  readonly whole: LintType;
  readonly contents: Contents;
  /** The place that it is in, or the nominal parameter that it is given to. */
  readonly nominalBecause: string | Parameter | undefined;
}

export interface Parameter {
  readonly owner: Con;
  /** Counts from 0, after the `@` binders. */
  readonly index: number;
  role: Role;
  annotation?: Tagged<Declaration, "Roles">;
  /** The use that forces the role. */
  use?: Use;
  /** Whether the role comes from an annotation that was refused. What then fails for it is not a second error. */
  isReported?: boolean;
}

const mostReasons = 4;

export function describeParameter({ owner, index }: Parameter): string {
  return `parameter ${index + 1} of \`${owner.name}\``;
}

/** Follows the chain of types through which a role is forced, with the middle of a long one left out. */
export function reasonsFor(parameter: Parameter): string[] {
  const chain: Parameter[] = [];
  for (let next: Use["nominalBecause"] = parameter; typeof next === "object"; next = next.use?.nominalBecause)
    chain.push(next);
  const skipped = chain.splice(mostReasons - 1, Math.max(0, chain.length - mostReasons));
  const reasons = chain.map((each) => `${describeParameter(each)} is ${each.role}${because(each)}`);
  return skipped.length > 0 ? reasons.toSpliced(-1, 0, `and so on, through ${skipped.length} more`) : reasons;
}

function because({ use, annotation }: Parameter): string {
  if (use) return `: ${describeUse(use)}`;
  return annotation ? " by its `type role` annotation" : ", as it has no `type role` annotation";
}

function describeUse({ type, whole, contents, nominalBecause: cause }: Use): string {
  const show = new Display();
  const where = type === whole ? "" : `, in \`${show.type(whole)}\``;
  const how = typeof cause === "object" ? `in nominal ${describeParameter(cause)}` : (cause ?? "in its representation");
  return `${contents.source} uses \`${show.type(type)}\` ${how}${where}`;
}

/** The use needs a finer role than the parameter has been given, by an annotation or by an earlier file. */
export function wrongRole(parameter: Parameter, use: Use): Refusal {
  const declaration = parameter.annotation ?? use.contents.declaration;
  const cause = use.nominalBecause;
  const [has, needs] = [parameter.role, cause ? "nominal" : "representational"];
  const given = parameter.annotation ? `is annotated as ${has}` : `is ${has} in the file that declares it`;
  const message = `${describeParameter(parameter)} ${given}, but must be ${needs}: ${describeUse(use)}`;
  const notes = typeof cause === "object" ? reasonsFor(cause) : [];
  return { declaration, problem: new Problem("bad-role", declaration.span, message, { notes }) };
}
