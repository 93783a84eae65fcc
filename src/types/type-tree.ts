/** Turns the solver's types back into trees. Subclasses decide on names, and on what to do about large types. */

import { typeBinder } from "../core/build.js";
import { nowhere, type Span } from "../core/span.js";
import type { Equality, Type, TypeBinder } from "../core/tree.js";
import { isFunction, spine } from "./inspect.js";
import { kindToTree, resolveKind } from "./kinds.js";
import {
  type Con,
  type Equation,
  type Forall,
  isEquation,
  type Meta,
  type Qualified,
  type Rigid,
  type Ty,
} from "./types.js";

export function binderTree(name: string, { kind }: Pick<Rigid, "kind">, span: Span = nowhere): TypeBinder {
  return typeBinder(name, span, resolveKind(kind).tag === "Arrow" ? kindToTree(kind) : undefined);
}

function applied(head: Type, args: readonly Type[], span: Span): Type {
  return head.tag === "App" ? applied(head.head, [...head.args, ...args], span) : { tag: "App", head, args, span };
}

/** The types are zonked. */
export abstract class TypeTrees {
  /** The span that the trees get. */
  span: Span = nowhere;

  protected abstract constant(con: Con): Type;
  protected abstract variable(variable: Rigid | Meta): Type;
  /** Brings a variable into scope, under the name that it returns. */
  abstract bind(variable: Rigid): string;
  abstract unbind(variable: Rigid): void;
  protected abstract classContext(constraint: Ty, body: Ty): Type;

  /** A subclass may write some types in another way than `spelt` does. */
  abstract type(type: Ty): Type;

  protected spelt(type: Ty): Type {
    const { span } = this;
    switch (type.tag) {
      case "Rigid":
      case "Meta":
        return this.variable(type);
      case "App": {
        if (isFunction(type)) return { tag: "Fun", from: this.type(type.fun.arg), to: this.type(type.arg), span };
        const { head, args } = spine(type);
        return applied(this.type(head), this.types(args), span);
      }
      case "Con":
        return this.constant(type);
      case "FamilyApp": {
        const head = this.type(type.family.key);
        return type.args.length === 0 ? head : { tag: "App", head, args: this.types(type.args), span };
      }
      case "Forall":
        return this.forall(type);
      case "Qualified":
        return this.qualified(type);
    }
  }

  equality({ left, right }: Equation): Equality {
    return { left: this.type(left), right: this.type(right), span: this.span };
  }

  private types(types: readonly Ty[]): Type[] {
    return types.map((type) => this.type(type));
  }

  private forall({ binders, body }: Forall): Type {
    const named = binders.map((binder) => binderTree(this.bind(binder), binder, this.span));
    const inner = this.type(body);
    for (const binder of binders) this.unbind(binder);
    return { tag: "Forall", binders: named, body: inner, span: this.span };
  }

  private qualified(type: Qualified): Type {
    if (!isEquation(type.predicate)) return this.classContext(type.predicate, type.body);
    const context: Equality[] = [];
    let body: Ty = type;
    for (; body.tag === "Qualified" && isEquation(body.predicate); body = body.body)
      context.push(this.equality(body.predicate));
    return { tag: "Qualified", context, body: this.type(body), span: this.span };
  }
}
