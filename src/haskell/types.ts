/** Haskell's types: operators are grouped, contexts split and every variable bound explicitly. */

import { forallType, typeApp, typeBinder } from "../core/build.js";
import { requireDistinct } from "../core/distinct.js";
import { resolveInfix } from "../core/fixity.js";
import { sameItems } from "../core/lists.js";
import { tupleSize } from "../core/names.js";
import { Problem } from "../core/problem.js";
import { type Span, spanning } from "../core/span.js";
import type { Sugar, Type } from "../core/sugar.js";
import type { Tagged, TypeBinder } from "../core/tree.js";
import type { Context } from "./scope/context.js";
import type { ClassInfo } from "./scope/exports.js";
import type { Resolved } from "./scope/names.js";
import type * as hs from "./syntax/ast.js";
import { unsupported } from "./syntax/unsupported.js";

/** The head and arguments of a type, however they are bracketed and whether or not the head is an operator. */
export function spineOf(cx: Context, type: hs.Type): { head: hs.Type; args: readonly hs.Type[] } {
  if (type.tag === "Infix") {
    const grouped = resolveInfix<hs.Type, hs.Operator>(type.operands, type.operators, {
      fixity: ({ name }) => cx.names.fixity("types", name),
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

/** Where a type stands decides what a variable that is not in scope means, and whether `_` is allowed. */
export class TypeReader {
  /** The variables that were not in scope, in order. They are now. */
  readonly implicit: TypeBinder[] = [];
  private readonly found = new Set<string>();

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
        if (this.found.has(type.name) || this.cx.names.typeVariables.get(type.name)) return type;
        if (!this.bindsImplicitly)
          throw new Problem("unbound", span, `the type variable \`${type.name}\` is not in scope`);
        this.found.add(type.name);
        this.implicit.push(typeBinder(type.name, span));
        return type;
      case "Con":
        return this.typeConstructor(type);
      case "App":
      case "Infix": {
        const { head, args } = spineOf(this.cx, type);
        const fun = this.read(head);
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
        return quantified(this.cx, type.binders, span, () => this.read(type.body));
      case "Context":
        return this.withContext(type.context, () => this.read(type.body), span);
      case "Kinded":
        return { ...type, type: this.read(type.type) };
      case "Wildcard":
        if (this.allowsWildcards) return type;
        throw new Problem("syntax", span, "`_` cannot stand for a type here");
      default:
        throw new Problem("syntax", span, "a strictness mark belongs on a constructor's field");
    }
  }

  withContext(context: hs.Type | undefined, readBody: () => Type, span: Span): Type {
    const wrappers = (context ? constraintsOf(this.cx, context) : []).map((constraint): ((body: Type) => Type) => {
      const { head, args } = spineOf(this.cx, constraint);
      if (head.tag === "Con" && head.name === "~" && args.length === 2) {
        const equality = { left: this.read(args[0]), right: this.read(args[1]), span: constraint.span };
        return (body) => ({ tag: "Qualified", context: [equality], body, span });
      }
      const { type } = this.classConstraint(constraint);
      return (body) => ({ tag: "Constrained", constraint: type, body, span });
    });
    return wrappers.reduceRight((body, wrap) => wrap(body), readBody());
  }

  classConstraint(constraint: hs.Type): { type: Type; args: readonly Type[]; of: Resolved<ClassInfo> } {
    const { head, args: written } = spineOf(this.cx, constraint);
    const of = head.tag === "Con" && head.name !== "~" ? this.cx.names.type(head) : undefined;
    if (of?.info.sort !== "class") {
      const { tag } = head.tag === "Kinded" ? head.type : head;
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
    if (this.cx.mayMixLevels && name !== "~") this.refuseOtherLevels(written);
    const found = name === "~" ? undefined : this.cx.names.type(written);
    if (found && found.info.sort !== "class")
      return found.name === name ? written : { tag: "Con", name: found.name, span };
    throw new Problem("kind", span, `expected a type, but \`${name}\` makes a constraint`);
  }

  private refuseOtherLevels({ name, span }: hs.Name): void {
    const { names, extensions } = this.cx;
    if (names.knows("types", name)) return;
    if (names.knows("constructors", name) && extensions.has("DataKinds"))
      throw unsupported(span, "promoted constructors");
    if (names.importedKinds.has(name)) throw unsupported(span, "kinds as types");
  }
}

function constraintsOf(cx: Context, context: hs.Type): hs.Type[] {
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
  return cx.scoped(() => {
    bindTypeVariables(cx, binders);
    return forallType<Sugar>(binders, read(reader), span);
  });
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
