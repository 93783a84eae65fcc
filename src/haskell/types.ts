/** Haskell's types: operators are grouped, contexts split and every variable bound explicitly. */

import { forallType, star, typeApp, typeBinder } from "../core/build.js";
import { requireDistinct } from "../core/distinct.js";
import { resolveInfix } from "../core/fixity.js";
import { sameItems } from "../core/lists.js";
import { arrowName, consName, listName, tupleSize } from "../core/names.js";
import { Problem } from "../core/problem.js";
import { type Span, spanning } from "../core/span.js";
import type { ImplicitBinder, Sugar, Type } from "../core/sugar.js";
import type { Equality, Kind, Tagged, TypeBinder } from "../core/tree.js";
import type { Context } from "./scope/context.js";
import type { ClassInfo } from "./scope/exports.js";
import { type Resolved, splitQualifier, standardPrefix } from "./scope/names.js";
import type * as hs from "./syntax/ast.js";
import { bare } from "./syntax/type-parts.js";
import { unsupported } from "./syntax/unsupported.js";

/** The head and arguments of a type, however they are bracketed and whether or not the head is an operator. */
export function spineOf(cx: Context, type: hs.Type): { head: hs.Type; args: readonly hs.Type[] } {
  if (type.tag === "Infix") {
    const operator = type.operators.find(({ name }) => name !== "~");
    if (operator && cx.isHeldToPragmas) cx.require("TypeOperators", operator.span, "a type operator");
    const grouped = resolveInfix<hs.Type, hs.TypeOperator>(type.operands, type.operators, {
      fixity: (operator) => cx.names.fixity(isPromoted(cx, operator) ? "constructors" : "types", operator.name),
      combine: (left, head, right) => ({
        tag: "App",
        head,
        args: [left, right],
        span: spanning(left.span, right.span),
      }),
    });
    return spineOf(cx, grouped);
  }
  if (type.tag !== "App") return { head: type, args: [] };
  if (type.head.tag !== "App" && type.head.tag !== "Infix") return type;
  const inner = spineOf(cx, type.head);
  return { head: inner.head, args: [...inner.args, ...type.args] };
}

/** Without a tick, a name is a promoted constructor only if no type has it. */
function isPromoted({ names, extensions }: Context, { tag, name }: hs.TypeOperator): boolean {
  if (tag === "Promoted" || name === consName) return true;
  return (
    tag === "Con" && extensions.has("DataKinds") && !names.knows("types", name) && names.knows("constructors", name)
  );
}

/** Where a type stands decides what a variable that is not in scope means, and whether `_` is allowed. */
export class TypeReader {
  /** The variables that were not in scope, in order. They are now. */
  readonly implicit: ImplicitBinder[] = [];
  private readonly found = new Set<string>();
  private isInKind = false;

  constructor(
    private readonly cx: Context,
    private readonly bindsImplicitly: boolean,
    private readonly allowsWildcards = false,
  ) {}

  /** A part that needs no change is not copied. */
  read(type: hs.Type): Type {
    const { span } = type;
    switch (type.tag) {
      case "Var":
        if (this.isInKind) this.cx.require("PolyKinds", span, `the kind variable \`${type.name}\``);
        if (this.found.has(type.name) || this.cx.names.typeVariables.get(type.name)) return type;
        if (!this.bindsImplicitly)
          throw new Problem("unbound", span, `the type variable \`${type.name}\` is not in scope`);
        this.found.add(type.name);
        this.implicit.push({ ...typeBinder(type.name, span), isImplicit: true });
        return type;
      case "Con":
        return isPromoted(this.cx, type) ? this.promoted(type) : this.typeConstructor(type);
      case "Promoted":
        return this.promoted(type);
      case "PromotedList":
        this.cx.require("DataKinds", span, "a list of types");
        return { tag: "PromotedList", items: type.items.map((item) => this.read(item)), span };
      case "Star":
        return type;
      case "App":
      case "Infix": {
        const { head, args } = spineOf(this.cx, type);
        const fun = this.read(head);
        if (this.mayTakeConstraints(fun)) for (const arg of args) this.refuseConstraint(arg);
        const read = args.map((arg) => this.read(arg));
        const isSame = type.tag === "App" && fun === type.head && sameItems<unknown>(read, type.args);
        return isSame ? (type as Type) : { tag: "App", head: fun, args: read, span };
      }
      case "Fun": {
        const from = this.read(type.from);
        const to = this.read(type.to);
        return from === type.from && to === type.to ? (type as Type) : { tag: "Fun", from, to, span };
      }
      case "Forall":
        if (this.isInKind) throw unsupported(span, "a `forall` inside a kind");
        return this.under(type.binders, span, () => this.read(type.body));
      case "Context":
        if (this.isInKind) throw unsupported(span, "a context in a kind");
        return this.withContext(type.context, () => this.read(type.body), span);
      case "Parenthesised":
        return { tag: "Kinded", type: this.read(type.type), kind: star, span };
      case "Kinded":
        return { tag: "Kinded", type: this.read(type.type), kind: this.readKind(type.kind), span };
      case "Wildcard":
        if (this.allowsWildcards) return type;
        throw new Problem("syntax", span, "`_` cannot stand for a type here");
      default:
        throw new Problem("syntax", span, "a strictness mark belongs on a constructor's field");
    }
  }

  private mayTakeConstraints(fun: Type): boolean {
    if (fun.tag !== "Con") return false;
    if (fun.name === listName || tupleSize(fun.name) !== undefined) return false;
    return fun.name.startsWith(standardPrefix) ? fun.name.endsWith(".Proxy") : this.cx.extensions.has("PolyKinds");
  }

  private refuseConstraint(type: hs.Type): void {
    const { head } = spineOf(this.cx, type);
    if (head.tag !== "Con" || isPromoted(this.cx, head)) return;
    if (head.name === "~" || this.cx.names.type(head).info.sort === "class")
      throw unsupported(type.span, "a class or a constraint as the argument of a type");
  }

  readKind(kind: hs.Kind): Kind {
    const { isInKind } = this;
    this.isInKind = true;
    const read = this.read(kind);
    this.isInKind = isInKind;
    return read as Kind;
  }

  /** Brings the binders into scope, each for the kinds of those after it. */
  bind(binders: readonly TypeBinder[]): TypeBinder[] {
    requireDistinct(binders);
    return binders.map((binder) => {
      const kind = binder.kind && this.readKind(binder.kind);
      this.cx.names.typeVariables.bind(binder.name, true);
      return kind === binder.kind ? binder : { ...binder, kind };
    });
  }

  under(binders: readonly TypeBinder[], span: Span, readBody: () => Type): Type {
    return this.cx.scoped(() => forallType<Sugar>(this.bind(binders), readBody(), span));
  }

  withContext(context: hs.Type | undefined, readBody: () => Type, span: Span): Type {
    const wrappers = (context ? constraintsOf(this.cx, context) : []).map((constraint): ((body: Type) => Type) => {
      const equality = this.equality(constraint);
      if (equality) return (body) => ({ tag: "Qualified", context: [equality], body, span });
      const { type } = this.classConstraint(constraint);
      return (body) => ({ tag: "Constrained", constraint: type, body, span });
    });
    return wrappers.reduceRight((body, wrap) => wrap(body), readBody());
  }

  private equality(constraint: hs.Type): Equality<Sugar> | undefined {
    const { head, args } = spineOf(this.cx, constraint);
    if (head.tag !== "Con" || args.length !== 2) return undefined;
    if (head.name !== "~" && this.builtIn(head) !== "Coercible") return undefined;
    const sides = { left: this.read(args[0]), right: this.read(args[1]), span: constraint.span };
    return head.name === "~" ? sides : { ...sides, role: "representational" };
  }

  /** What the standard library calls a name, if it has no source for it. */
  private builtIn(written: hs.Name): string | undefined {
    if (written.name === "~" || this.cx.names.type(written).info.sort !== "built-in") return undefined;
    const { name } = splitQualifier(written.name);
    if (["Type", "Coercible", "=="].includes(name)) return name;
    throw unsupported(written.span, `\`${name}\``);
  }

  classConstraint(constraint: hs.Type): { type: Type; args: readonly Type[]; of: Resolved<ClassInfo> } {
    const { head, args: written } = spineOf(this.cx, constraint);
    const of = head.tag === "Con" && head.name !== "~" ? this.cx.names.type(head) : undefined;
    if (of?.info.sort !== "class") {
      const { tag } = bare(head);
      if (of?.info.sort === "built-in" && this.builtIn(head as hs.Name) === "Coercible")
        throw new Problem("kind", constraint.span, "`Coercible` takes two types, and cannot be given instances");
      if (tag === "Forall" || tag === "Context") throw unsupported(constraint.span, "quantified constraints");
      if (head.tag === "Var") throw unsupported(constraint.span, "variables of kind `Constraint`");
      throw new Problem("kind", constraint.span, "expected a class constraint or an equality, but this is a type");
    }
    const args = written.map((arg) => this.read(arg));
    return {
      type: typeApp<Sugar>({ tag: "Con", name: of.name, span: head.span }, args, constraint.span),
      args,
      of: of as Resolved<ClassInfo>,
    };
  }

  private typeConstructor(written: Tagged<hs.Type, "Con">): Type {
    const { name, span } = written;
    const { names } = this.cx;
    // A course's prelude stands in for the imports.
    if (name === "Type" && names.hasCoursePrelude && !names.knows("types", name)) return { tag: "Star", span };
    const found = name === "~" ? undefined : names.type(written);
    const builtIn = found?.info.sort === "built-in" ? this.builtIn(written) : undefined;
    if (builtIn === "Type") return { tag: "Star", span };
    if (!found || found.info.sort === "class" || builtIn === "Coercible")
      throw new Problem("kind", span, `expected a type, but \`${name}\` makes a constraint`);
    if (this.isInKind) {
      if (name !== arrowName) this.cx.require("DataKinds", span, `\`${name}\` as a kind`);
      if (builtIn || found.info.sort === "family" || found.info.sort === "closed family")
        throw unsupported(span, "a type family in a kind");
    }
    if (builtIn) return { tag: "Con", name: names.fromPrelude("Equal'"), span };
    return found.name === name ? written : { tag: "Con", name: found.name, span };
  }

  private promoted(written: hs.Name): Type {
    const { span } = written;
    this.cx.require("DataKinds", span, `the constructor \`${written.name}\` as a type`);
    const { name, info } = this.cx.names.dataConstructor(written);
    const { constructors, types } = this.cx.names.own.exports;
    if (constructors.has(name) && types.get(info.data)?.sort === "data family")
      throw new Problem("kind", span, `\`${name}\` belongs to a data instance of this module, so it is not promoted`);
    if ((info.hasEqualities && info.notation !== "signature") || info.fields.some(({ isPolymorphic }) => isPolymorphic))
      throw unsupported(span, "promoting a constructor that has an equality or a polymorphic field");
    return { tag: "Promoted", name, span };
  }
}

export function constraintsOf(cx: Context, context: hs.Type): hs.Type[] {
  const { head, args } = spineOf(cx, context);
  return head.tag === "Con" && tupleSize(head.name) === args.length
    ? args.flatMap((arg) => constraintsOf(cx, arg))
    : [context];
}

export function bindTypeVariables(cx: Context, binders: readonly TypeBinder[]): void {
  requireDistinct(binders);
  for (const { name } of binders) cx.names.typeVariables.bind(name, true);
}

/** Reads a type under `binders`, or, if none are written, under its free variables. */
export function quantified(
  cx: Context,
  binders: readonly TypeBinder[] | undefined,
  span: Span,
  read: (reader: TypeReader) => Type,
): Type {
  const reader = new TypeReader(cx, !binders);
  if (!binders) return forallType<Sugar>(reader.implicit, read(reader), span);
  return reader.under(binders, span, () => read(reader));
}

export function signatureType(cx: Context, type: hs.Type): Type {
  if (type.tag === "Forall") return quantified(cx, type.binders, type.span, (reader) => reader.read(type.body));
  return quantified(cx, undefined, type.span, (reader) => reader.read(type));
}

/** Desugars a definition with the variables that its signature brings into scope. */
export function underSignature<Result>(cx: Context, type: hs.Type | undefined, work: () => Result): Result {
  if (type?.tag !== "Forall" || !cx.scopesForall) return work();
  return cx.scoped(() => {
    bindTypeVariables(cx, type.binders);
    return work();
  });
}

export interface InstanceHead {
  /** With its variables and context. */
  readonly type: Type;
  readonly variables: readonly TypeBinder[];
  readonly args: readonly Type[];
  readonly of: Resolved<ClassInfo>;
  readonly span: Span;
}

export function readInstanceHead(cx: Context, written: hs.Type): InstanceHead {
  const { span } = written;
  const [binders, rest] = written.tag === "Forall" ? [written.binders, written.body] : [undefined, written];
  const [context, head] = rest.tag === "Context" ? [rest.context, rest.body] : [undefined, rest];
  const type = quantified(cx, binders, span, (reader) =>
    reader.withContext(context, () => reader.classConstraint(head).type, span),
  );
  const { args, of } = new TypeReader(cx, true).classConstraint(head);
  return { type, variables: type.tag === "Forall" ? type.binders : [], args, of, span };
}
