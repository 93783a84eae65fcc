/** Opening and closing binders. Only closed types are ever substituted, so nothing is shifted or captured. */
import { app, type BoundVariables, forallNode, type LintType, qualified, type Variable } from "./types.js";

/** What becomes of a part under `depth` binders, or nothing if that depends on its own parts. */
type Replace = (type: LintType, depth: number) => LintType | undefined;

/** Visits a shared part once, so it takes time in the size of a type's graph. */
function rewriter(replace: Replace): (type: LintType) => LintType {
  const doneAtDepth: Map<LintType, LintType>[] = [];

  function visit(type: LintType, depth: number): LintType {
    const replaced = replace(type, depth);
    if (replaced) return replaced;
    doneAtDepth[depth] ??= new Map();
    const result = doneAtDepth[depth].get(type) ?? rebuild(type, depth);
    doneAtDepth[depth].set(type, result);
    return result;
  }

  function rebuild(type: LintType, depth: number): LintType {
    switch (type.tag) {
      case "App":
        return app(visit(type.fun, depth), visit(type.arg, depth));
      case "Forall":
        return forallNode(type.name, type.binderKind, visit(type.body, depth + 1));
      case "Qualified":
        return qualified({ left: visit(type.left, depth), right: visit(type.right, depth) }, visit(type.body, depth));
      default:
        return type;
    }
  }

  return (type) => visit(type, 0);
}

/** Fills in the binders that a type refers to, outermost first. */
export function instantiator(args: readonly LintType[]): (body: LintType) => LintType {
  return rewriter((type, depth) => {
    if (type.loose <= depth) return type;
    return type.tag === "Bound" ? args[args.length - 1 - (type.index - depth)] : undefined;
  });
}

export function instantiate(body: LintType, args: readonly LintType[]): LintType {
  return instantiator(args)(body);
}

/** The inverse of `instantiate`. `variables` are in the order in which they were made. */
export function abstract(bound: BoundVariables, variables: readonly Variable[], body: LintType): LintType {
  if (variables.length === 0) return body;
  const indices = new Map<LintType, number>(variables.map((variable, i) => [variable, variables.length - 1 - i]));
  return rewriter((type, depth) => {
    if (type.youngest < variables[0].id) return type;
    const index = indices.get(type);
    return index === undefined ? undefined : bound.at(index + depth, type.kind);
  })(body);
}

export function forall(bound: BoundVariables, variables: readonly Variable[], body: LintType): LintType {
  return variables.reduceRight(
    (inner, variable) => forallNode(variable.name, variable.kind, inner),
    abstract(bound, variables, body),
  );
}
