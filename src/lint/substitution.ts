/** Opening and closing binders. Only closed types are ever substituted, so nothing is shifted or captured. */
import { type BoundVariables, forallNode, type LintType, mapChildren, type Variable } from "./types.js";

/** What becomes of a part under `depth` binders, or nothing if that depends on its own parts. */
type Replace = (type: LintType, depth: number) => LintType | undefined;

/** Visits a shared part once, so it takes time in the size of a type's graph. */
function rewriter(replace: Replace): (type: LintType, depth: number) => LintType {
  const doneAtDepth: Map<LintType, LintType>[] = [];
  return function visit(type: LintType, depth: number): LintType {
    const replaced = replace(type, depth);
    if (replaced) return replaced;
    doneAtDepth[depth] ??= new Map();
    const result = doneAtDepth[depth].get(type) ?? mapChildren(type, visit, depth);
    doneAtDepth[depth].set(type, result);
    return result;
  };
}

/** Fills in the binders that a type refers to, outermost first. */
export function instantiator(args: readonly LintType[]): (body: LintType) => LintType {
  const visit = rewriter((type, depth) => {
    if (type.loose <= depth) return type;
    return type.tag === "Bound" ? args[args.length - 1 - (type.index - depth)] : undefined;
  });
  return (body) => visit(body, 0);
}

export function instantiate(body: LintType, args: readonly LintType[]): LintType {
  return body.loose === 0 ? body : instantiator(args)(body);
}

/** The kinds of some binders. Each may refer to those before it as bound variables. */
export type Telescope = readonly LintType[];

export interface Abstraction {
  readonly kinds: Telescope;
  /** The inverse of `instantiate`. */
  close(body: LintType): LintType;
}

/** `variables` are in the order in which they were made, so each one's kind mentions only earlier ones. */
export function abstraction(bound: BoundVariables, variables: readonly Variable[]): Abstraction {
  const levels = new Map<LintType, number>(variables.map((variable, level) => [variable, level]));
  const oldest = variables[0]?.id ?? Number.POSITIVE_INFINITY;
  const visit = rewriter((type, depth) => {
    if (type.youngest < oldest) return type;
    const level = levels.get(type);
    return level === undefined ? undefined : bound.at(depth - 1 - level);
  });
  return { kinds: variables.map(({ kind }, level) => visit(kind, level)), close: (body) => visit(body, levels.size) };
}

export function forall(bound: BoundVariables, variables: readonly Variable[], body: LintType): LintType {
  if (variables.length === 0) return body;
  const { kinds, close } = abstraction(bound, variables);
  return variables.reduceRight((inner, { name }, i) => forallNode(name, kinds[i], inner), close(body));
}
