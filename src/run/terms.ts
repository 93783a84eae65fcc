/** A program with its types and evidence erased, and its names resolved. */
import type { Code as ProblemCode } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Expr } from "../core/tree.js";
import type { Operation } from "./primitives/operation.js";
import type { Constructor, Evaluated } from "./values.js";

/** Each binder makes a new one. */
export interface Variable {
  readonly name: string | undefined;
}

/** A closed term that is evaluated at most once. */
export interface Global {
  readonly name: string | undefined;
  readonly expr: Expr;
  readonly span: Span;
}

export interface Binding {
  readonly variable: Variable;
  readonly value: Term;
  readonly span: Span;
}

export interface Branch {
  readonly con: Constructor;
  readonly fields: readonly Variable[];
  readonly body: Term;
}

export interface LiteralBranch {
  readonly literal: Evaluated;
  readonly body: Term;
}

type Node<Tag extends string, Fields> = { readonly tag: Tag } & Readonly<Fields>;

export type Term =
  | Node<"Local", { variable: Variable }>
  | Node<"Global", { global: Global }>
  /** A closed term, to be evaluated only once. */
  | Node<"Shared", { term: Term; span: Span }>
  | Node<"Constant", { value: Evaluated }>
  | Node<"Lambda", { parameters: readonly Variable[]; body: Term }>
  | Node<"Call", { callee: Term; args: readonly Term[]; span: Span }>
  | Node<"Construct", { con: Constructor; args: readonly Term[] }>
  | Node<"List", { args: readonly Term[] }>
  | Node<"Operation", { operation: Operation; args: readonly Term[]; span: Span }>
  | Node<"Let", { binds: readonly Binding[]; isRecursive: boolean; body: Term }>
  | Case
  | Node<"Raise", { message: Term; span: Span }>
  | Node<"Fail", { code: ProblemCode; message: string; span: Span }>;

/** `binder` names the value in every branch. It has branches of at most one sort, and the first that fits is taken. */
export type Case = Node<
  "Case",
  {
    scrutinee: Term;
    binder?: Variable;
    branches?: readonly Branch[];
    literals?: readonly LiteralBranch[];
    otherwise: Term | undefined;
    span: Span;
  }
>;

export function local(variable: Variable): Term {
  return { tag: "Local", variable };
}

export function constant(value: Evaluated): Term {
  return { tag: "Constant", value };
}

export function bodiesOf({ branches = [], literals = [], otherwise }: Case): Term[] {
  return [...branches, ...literals].map(({ body }) => body).concat(otherwise ?? []);
}

export function partsOf(term: Term): readonly Term[] {
  switch (term.tag) {
    case "Lambda":
      return [term.body];
    case "Call":
      return [term.callee, ...term.args];
    case "Construct":
    case "List":
    case "Operation":
      return term.args;
    case "Let":
      return [...term.binds.map(({ value }) => value), term.body];
    case "Case":
      return [term.scrutinee, ...bodiesOf(term)];
    case "Raise":
      return [term.message];
    default:
      return [];
  }
}

export function mapParts(term: Term, change: (part: Term) => Term): Term {
  const inBody = <Owner extends { readonly body: Term }>(owner: Owner): Owner => ({
    ...owner,
    body: change(owner.body),
  });
  switch (term.tag) {
    case "Lambda":
      return inBody(term);
    case "Call":
      return { ...term, callee: change(term.callee), args: term.args.map(change) };
    case "Construct":
    case "List":
    case "Operation":
      return { ...term, args: term.args.map(change) };
    case "Let":
      return { ...inBody(term), binds: term.binds.map((bind) => ({ ...bind, value: change(bind.value) })) };
    case "Case":
      return {
        ...term,
        scrutinee: change(term.scrutinee),
        branches: term.branches?.map(inBody),
        literals: term.literals?.map(inBody),
        otherwise: term.otherwise && change(term.otherwise),
      };
    case "Raise":
      return { ...term, message: change(term.message) };
    default:
      return term;
  }
}

function boundBy(term: Term): readonly Variable[] {
  if (term.tag === "Lambda") return term.parameters;
  if (term.tag === "Let") return term.binds.map(({ variable }) => variable);
  return term.tag === "Case" ? (term.branches ?? []).flatMap(({ fields }) => fields).concat(term.binder ?? []) : [];
}

export class FreeVariables {
  private readonly known = new Map<Term, ReadonlySet<Variable>>();

  of(term: Term): ReadonlySet<Variable> {
    const known = this.known.get(term);
    if (known) return known;
    const free = new Set<Variable>(term.tag === "Local" ? [term.variable] : []);
    for (const part of partsOf(term)) for (const variable of this.of(part)) free.add(variable);
    for (const variable of boundBy(term)) free.delete(variable);
    this.known.set(term, free);
    return free;
  }
}
