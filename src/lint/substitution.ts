/** Opening and closing binders. Only closed types are ever substituted, so nothing is shifted or captured. */
import { app, type BoundVariables, forallNode, type LintType, qualified, type Variable } from "./types.js";

/** Gives the replacement of a part found under `depth` binders, or nothing to look inside it. */
type Replace = (type: LintType, depth: number) => LintType | undefined;

/** A type smaller than this is cheaper to walk again than to remember. */
const worthRemembering = 16;

function rewrite(root: LintType, replace: Replace): LintType {
  const doneAtDepth: Map<LintType, LintType>[] = [];

  function visit(type: LintType, depth: number): LintType {
    const replacement = replace(type, depth);
    if (replacement) return replacement;
    if (type.size < worthRemembering) return rebuild(type, depth);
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

  return visit(root, 0);
}

/** Fills in the binders that `body` refers to, outermost first. */
export function instantiate(body: LintType, args: readonly LintType[]): LintType {
  return rewrite(body, (type, depth) => {
    if (type.loose <= depth) return type;
    return type.tag === "Bound" ? args[args.length - 1 - (type.index - depth)] : undefined;
  });
}

/** The inverse of `instantiate`. `variables` are in the order in which they were made. */
export function abstract(bound: BoundVariables, variables: readonly Variable[], body: LintType): LintType {
  if (variables.length === 0) return body;
  const indices = new Map<LintType, number>(variables.map((variable, i) => [variable, variables.length - 1 - i]));
  return rewrite(body, (type, depth) => {
    if (type.youngest < variables[0].id) return type;
    const index = indices.get(type);
    return index === undefined ? undefined : bound.at(index + depth, type.kind);
  });
}

export function forall(bound: BoundVariables, variables: readonly Variable[], body: LintType): LintType {
  return variables.reduceRight(
    (inner, variable) => forallNode(variable.name, variable.kind, inner),
    abstract(bound, variables, body),
  );
}
