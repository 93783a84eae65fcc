/** Opening and closing binders. Only closed types are ever substituted, so nothing is shifted or captured. */
import { app, type BoundVariables, forallNode, type LintType, qualified, type Variable } from "./types.js";

/** A type smaller than this is cheaper to walk again than to remember. */
const worthRemembering = 16;

/** Replaces some leaves of a type. `depth` is the number of binders that a part is under. */
abstract class Rewrite {
  private doneAtDepth: Map<LintType, LintType>[] | undefined = undefined;

  abstract visit(type: LintType, depth: number): LintType;

  protected visitParts(type: LintType, depth: number): LintType {
    if (type.size < worthRemembering) return this.rebuild(type, depth);
    this.doneAtDepth ??= [];
    this.doneAtDepth[depth] ??= new Map();
    const done = this.doneAtDepth[depth];
    const result = done.get(type) ?? this.rebuild(type, depth);
    done.set(type, result);
    return result;
  }

  private rebuild(type: LintType, depth: number): LintType {
    switch (type.tag) {
      case "App":
        return app(this.visit(type.fun, depth), this.visit(type.arg, depth));
      case "Forall":
        return forallNode(type.name, type.binderKind, this.visit(type.body, depth + 1));
      case "Qualified": {
        const equation = { left: this.visit(type.left, depth), right: this.visit(type.right, depth) };
        return qualified(equation, this.visit(type.body, depth));
      }
      default:
        return type;
    }
  }
}

export class Opening extends Rewrite {
  constructor(private readonly args: readonly LintType[]) {
    super();
  }

  visit(type: LintType, depth: number): LintType {
    if (type.loose <= depth) return type;
    return type.tag === "Bound" ? this.args[this.args.length - 1 - (type.index - depth)] : this.visitParts(type, depth);
  }
}

class Closing extends Rewrite {
  private readonly oldest: number;
  private readonly indices = new Map<LintType, number>();

  constructor(
    private readonly bound: BoundVariables,
    variables: readonly Variable[],
  ) {
    super();
    this.oldest = variables[0].id;
    for (let i = 0; i < variables.length; i++) this.indices.set(variables[i], variables.length - 1 - i);
  }

  visit(type: LintType, depth: number): LintType {
    if (type.youngest < this.oldest) return type;
    if (type.tag !== "Variable") return this.visitParts(type, depth);
    const index = this.indices.get(type);
    return index === undefined ? type : this.bound.at(index + depth, type.kind);
  }
}

/** Fills in the binders that `body` refers to, outermost first. */
export function instantiate(body: LintType, args: readonly LintType[]): LintType {
  return body.loose === 0 ? body : new Opening(args).visit(body, 0);
}

/** The inverse of `instantiate`. `variables` are in the order in which they were made. */
export function abstract(bound: BoundVariables, variables: readonly Variable[], body: LintType): LintType {
  return variables.length === 0 ? body : new Closing(bound, variables).visit(body, 0);
}

export function forall(bound: BoundVariables, variables: readonly Variable[], body: LintType): LintType {
  return variables.reduceRight(
    (inner, variable) => forallNode(variable.name, variable.kind, inner),
    abstract(bound, variables, body),
  );
}
