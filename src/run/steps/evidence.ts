/** The coercions that the push rules make of a cast's. Each is as short as one look at its parts allows. */
import { transitivity, typeBinder } from "../../core/build.js";
import { phantomCoercion } from "../../core/phantom.js";
import { Problem } from "../../core/problem.js";
import { nowhere } from "../../core/span.js";
import type { Coercion, Role, Type } from "../../core/tree.js";
import { abstraction, instantiate } from "../../lint/substitution.js";
import { type LintType, parts, type Sides, spine, star, Variable } from "../../lint/types.js";
import type { Heap } from "./heap.js";
import { instantiated, Substitution } from "./substitute.js";

const span = nowhere;

export function refl(heap: Heap, type: LintType): Coercion {
  return { tag: "Refl", type: heap.written(type), span };
}

export function sym(coercion: Coercion): Coercion {
  if (coercion.tag === "Refl") return coercion;
  return coercion.tag === "Sym" ? coercion.coercion : { tag: "Sym", coercion, span };
}

export function trans(coercions: readonly Coercion[]): Coercion {
  const steps = coercions.flatMap((each) => (each.tag === "Trans" ? each.steps : each.tag === "Refl" ? [] : each));
  return steps.length === 0 ? coercions[0] : transitivity(steps, span);
}

function reflIfEqual(heap: Heap, coercion: Coercion): Coercion {
  const { left, right } = heap.sidesOf(coercion);
  return left === right ? refl(heap, left) : coercion;
}

/** `decomp index whole` */
export function decomp(heap: Heap, index: number, whole: Coercion): Coercion {
  const part = (co: Coercion): Coercion => {
    if (co.tag === "Sym") return sym(part(co.coercion));
    if (co.tag === "Qualified") return [co.left, co.right, co.body][index - 1];
    const isData = co.tag === "Con" && heap.scope.head(co).sort === "data type";
    return isData ? co.args[index - 1] : { tag: "Decomp", index, coercion: co, span };
  };
  return reflIfEqual(heap, part(whole));
}

/** `whole @type` */
export function inst(heap: Heap, whole: Coercion, type: Type): Coercion {
  const instance = (co: Coercion): Coercion => {
    if (co.tag === "Sym") return sym(instance(co.coercion));
    if (co.tag !== "Forall") return instantiated(co, [type], co.tag === "Var" && heap.isTopLevel("coercion", co.name));
    const [first, ...binders] = co.binders;
    return new Substitution(heap).set(first, type).coercion(binders.length > 0 ? { ...co, binders } : co.body);
  };
  return reflIfEqual(heap, instance(whole));
}

export function needsKindCoercion(): Problem {
  return new Problem("unsupported", span, "the next step would push a cast into a kind, and FC has no kind coercions");
}

export type Change = Sides & { readonly coercion: Coercion };

/** Turns a type into the coercion that changes some of its variables, and leaves the rest of it alone. */
export class Lifting {
  constructor(
    private readonly heap: Heap,
    private readonly changes: ReadonlyMap<LintType, Change>,
  ) {}

  changesPartOf(type: LintType): boolean {
    return parts([type]).some((part) => this.changes.has(part));
  }

  /** The result is no coarser than `role`, since the role of each parameter allows for all of its uses. */
  lift(type: LintType, role: Role): Coercion {
    if (!this.changesPartOf(type)) return refl(this.heap, type);
    if (role === "phantom") return phantomCoercion([this.side(type, "left"), this.side(type, "right")], span);
    const change = this.changes.get(type);
    if (change) return change.coercion;
    if (type.tag === "Forall") {
      const variable = new Variable(this.heap.fresh(type.name), type.binderKind);
      const binder = typeBinder(variable.name, span, variable.kind === star ? undefined : this.kind(variable.kind));
      return { tag: "Forall", binders: [binder], body: this.lift(instantiate(type.body, [variable]), role), span };
    }
    if (type.tag === "Qualified") {
      const inner = role === "nominal" ? role : type.role;
      const [left, right] = [this.lift(type.left, inner), this.lift(type.right, inner)];
      const sign = type.role === "nominal" ? undefined : "representational";
      return { tag: "Qualified", left, right, role: sign, body: this.lift(type.body, role), span };
    }
    return this.application(type, role);
  }

  private application(type: LintType, role: Role): Coercion {
    const { head, kinds, args } = spine(type);
    if (head.tag !== "Con") {
      const apply = (fun: Coercion, arg: LintType): Coercion => ({
        tag: "App",
        fun,
        arg: this.lift(arg, "nominal"),
        span,
      });
      return args.reduce(apply, this.lift(head, role));
    }
    const { roles } = this.heap.scope.run;
    const roleOf = (i: number): Role => (role === "nominal" ? role : (roles.parameter(head, i)?.role ?? "nominal"));
    return {
      tag: head.sort === "promoted constructor" ? "Promoted" : "Con",
      name: head.name,
      kindArgs: kinds.length > 0 ? kinds.map(this.kind, this) : undefined,
      args: args.map((arg, i) => this.lift(arg, roleOf(i))),
      span,
    };
  }

  private kind(kind: LintType): Type {
    if (this.changesPartOf(kind)) throw needsKindCoercion();
    return this.heap.written(kind);
  }

  private side(type: LintType, side: "left" | "right"): Type {
    const closed = abstraction(this.heap.scope.run.bound, [...this.changes.keys()] as Variable[]).close(type);
    const types = [...this.changes.values()].map((change) => change[side]);
    return this.heap.written(instantiate(closed, types));
  }
}
