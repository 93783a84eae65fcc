/** Turns the solver's types back into trees. Subclasses decide on names, and on what to do about large types. */

import { typeBinder } from "../core/build.js";
import { consName, listName } from "../core/names.js";
import { nowhere, type Span } from "../core/span.js";
import type { Equality, Type, TypeBinder } from "../core/tree.js";
import { isFunction, spine } from "./inspect.js";
import type { Kind } from "./types.js";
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

function applied(head: Type, args: readonly Type[], span: Span): Type {
  if (args.length === 0) return head;
  return head.tag === "App" ? applied(head.head, [...head.args, ...args], span) : { tag: "App", head, args, span };
}

/** A longer list is left as it is built, so that lists can share their tails. */
const longestList = 8;

/** The items of a short promoted list that ends in `'[]`. */
function itemsOf(list: Ty): Ty[] | undefined {
  const items: Ty[] = [];
  for (let rest = list; items.length <= longestList; ) {
    const { head, args } = spine(rest);
    if (head.tag !== "Con" || head.sort !== "promoted constructor") return undefined;
    if (head.coreName === listName && items.length > 0) return items;
    if (head.coreName !== consName || args.length < 3) return undefined;
    items.push(args[1]);
    rest = args[2];
  }
  return undefined;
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
        const items = head.tag === "Con" && head.sort === "promoted constructor" && itemsOf(type);
        return items ? { tag: "PromotedList", items: this.types(items), span } : this.application(head, args);
      }
      case "Con":
        return this.constant(type);
      case "FamilyApp":
        return this.application(type.family.key, type.args);
      case "Forall":
        return this.forall(type);
      case "Qualified":
        return this.qualified(type);
    }
  }

  equality({ left, right, role }: Equation): Equality {
    return { left: this.type(left), right: this.type(right), ...(role && { role }), span: this.span };
  }

  /** Brings the variable into scope. */
  protected binder(variable: Rigid): TypeBinder {
    const kind = this.kind(variable.kind);
    return typeBinder(this.bind(variable), this.span, kind.tag === "Star" ? undefined : kind);
  }

  protected abstract kind(kind: Kind): Type;

  private application(head: Ty, args: readonly Ty[]): Type {
    const kindArity = head.tag === "Con" ? head.kindArity : 0;
    const named = this.type(head);
    if (kindArity === 0) return applied(named, this.types(args), this.span);
    const instantiated = { ...named, kindArgs: this.types(args.slice(0, kindArity)) };
    return applied(instantiated, this.types(args.slice(kindArity)), this.span);
  }

  private types(types: readonly Ty[]): Type[] {
    return types.map((type) => this.type(type));
  }

  private forall({ binders, body }: Forall): Type {
    const named = binders.map((binder) => this.binder(binder));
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
