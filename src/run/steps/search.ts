/** Finds the next step towards a value, by need. */
import { Problem } from "../../core/problem.js";
import type { Coercion, Expr, Tagged } from "../../core/tree.js";
import { needsItself } from "../failures.js";
import { beta, letIn, letRecIn, sharedInstance, shareWork } from "./binding.js";
import { callExtern } from "./calls.js";
import { applied, constructorOf, hidesWork, isTerm, needsType, spine, unannotated } from "./forms.js";
import type { Heap } from "./heap.js";
import { chooseAlternative } from "./matching.js";
import { coercionPush, comb, constructorPush, push, typePush } from "./push.js";
import { type Demands, type Next, reduction, within } from "./reduction.js";

const betaRules = { TermBinder: "Beta", TypeBinder: "TBeta", CoercionBinder: "CBeta" } as const;

export class Search implements Demands {
  /** The names whose values are being worked on. */
  private readonly needed = new Set<string>();

  constructor(private readonly heap: Heap) {}

  value(expr: Expr): Next {
    switch (expr.tag) {
      case "Var":
        return this.heap.isDefined(expr.name) ? this.variable(expr) : callExtern(this.heap, this, expr);
      case "App":
        return this.application(expr);
      case "Cast":
        return within(this.value(expr.expr), (inner) => ({ ...expr, expr: inner })) ?? this.castValue(expr);
      case "Annotated":
        if (!needsType(expr.expr)) return reduction("Annotation", expr, expr.expr);
        return within(this.value(expr.expr), (inner) => ({ ...expr, expr: inner }));
      case "Let":
        return reduction("Let", expr, letIn(this.heap, expr));
      case "LetRec":
        return reduction("Let", expr, letRecIn(this.heap, expr));
      case "Case":
        return chooseAlternative(this.heap, this, expr);
      case "If":
        return (
          within(this.data(expr.condition), (condition) => ({ ...expr, condition })) ??
          reduction("If", expr, constructorOf(expr.condition) === "True" ? expr.consequent : expr.alternative)
        );
      case "Con":
      case "Literal":
      case "Lambda":
      case "Tuple":
      case "List":
        return undefined;
    }
  }

  data(expr: Expr): Next {
    const next = this.value(expr);
    if (next || expr.tag !== "Cast") return next;
    if (constructorOf(expr.expr) === undefined) return reduction("Refl", expr, expr.expr);
    return reduction("KPush", expr, constructorPush(this.heap, expr));
  }

  private variable(use: Tagged<Expr, "Var">): Next {
    const { heap, needed } = this;
    const [{ name }, value] = [use, heap.valueOf(use.name)];
    const { declarations } = heap;
    if (needed.has(name)) {
      const span = declarations.bindings.get(name)?.span ?? value.span;
      throw new Problem("runtime", span, needsItself(declarations.writtenName("terms", name)));
    }
    needed.add(name);
    const next = this.value(value) ?? shareWork(heap, value);
    needed.delete(name);
    if (next) return { binding: name, ...next };
    return reduction(declarations.bindings.has(name) ? "Unfold" : "Var", use, value);
  }

  /** A reflexive cast that is written as a congruence is left to its push rule, which is what its author wants to see. */
  private castValue(cast: Tagged<Expr, "Cast">): Next {
    if (cast.expr.tag === "Cast") return reduction("Comb", cast, comb(cast.expr, cast));
    const { left, right } = this.heap.sidesOf(cast.coercion);
    return left === right && !isCongruence(cast.coercion) ? reduction("Refl", cast, cast.expr) : undefined;
  }

  private application(call: Tagged<Expr, "App">): Next {
    const { heap } = this;
    const { head, args } = spine(call);
    if (head.tag === "Var" && !heap.isDefined(head.name)) return callExtern(heap, this, call);
    if (head.tag === "Var" && args[0].tag === "TypeArgument" && hidesWork(heap.valueOf(head.name)))
      return reduction("Share", call, sharedInstance(heap, head.name, args));
    const next = within(this.value(head), (fun) => applied(fun, args, call.span));
    const [fun, [first, ...rest]] = [unannotated(head), args];
    if (next) return next;
    if (fun.tag === "Lambda") return reduction(betaRules[fun.binders[0].tag], call, beta(heap, head, fun, args));
    if (fun.tag !== "Cast") return undefined;
    if (isTerm(first)) return reduction("Push", call, applied(push(heap, fun, first), rest));
    if (first.tag === "TypeArgument") return reduction("TPush", call, applied(typePush(heap, fun, first), rest));
    return reduction("CPush", call, applied(coercionPush(heap, fun, first.coercion), rest));
  }
}

function isCongruence(coercion: Coercion): boolean {
  return (
    coercion.tag === "Forall" || coercion.tag === "Qualified" || (coercion.tag === "Con" && coercion.args.length > 0)
  );
}
