/**
 * The FC language as plain data. An explicit program is one that leaves out nothing: it has no `Wildcard`, `Unknown`
 * or `Hole`, and the annotations that Lint asks for.
 */
import type { Span } from "./span.js";

/** A front end may add its own nodes to the tree that it hands the elaborator. Lint only ever sees `Plain`. */
export interface Extension {
  readonly type: unknown;
  readonly expr: unknown;
  readonly declaration: unknown;
}

export interface Plain {
  readonly type: never;
  readonly expr: never;
  readonly declaration: never;
}

export type Node<Tag extends string, Fields = unknown> = { readonly tag: Tag; readonly span: Span } & Readonly<Fields>;

/** The member of a union that has this tag. */
export type Tagged<Union, Tag extends string> = Extract<Union, { readonly tag: Tag }>;

export type Kind = Type;

/** From the finest equality to the coarsest. */
export type Role = "nominal" | "representational" | "phantom";

/** An equality without a role is `~`, which is nominal. With one it is `~R#`. */
export interface WithRole {
  readonly role?: "representational" | undefined;
}

/** A type constructor or promoted constructor, with its `@` arguments. */
interface Instantiated<X extends Extension = Plain> {
  name: string;
  kindArgs?: readonly Type<X>[] | undefined;
}

export type TypeBinder = Node<"TypeBinder", { name: string; kind?: Kind | undefined }>;

export type Type<X extends Extension = Plain> =
  | Node<"Var", { name: string }>
  | Node<"Star">
  | Node<"Con", Instantiated<X>>
  | Node<"Promoted", Instantiated<X>>
  /** It has an item, which gives the kind. */
  | Node<"PromotedList", { items: readonly Type<X>[] }>
  | Node<"App", { head: Type<X>; args: readonly Type<X>[] }>
  | Node<"Fun", { from: Type<X>; to: Type<X> }>
  | Node<"Forall", { binders: readonly TypeBinder[]; body: Type<X> }>
  | Node<"Qualified", { context: readonly Equality<X>[]; body: Type<X> }>
  | Node<"Wildcard">
  | Node<"Unknown", { name: string }>
  | X["type"];

export interface Equality<X extends Extension = Plain> extends WithRole {
  readonly left: Type<X>;
  readonly right: Type<X>;
  readonly span: Span;
}

export type Coercion =
  | Node<"Refl", { type: Type }>
  | Node<"Var", { name: string }>
  | Node<"Inst", { coercion: Coercion; types: readonly Type[] }>
  | Node<"Sym", { coercion: Coercion }>
  | Node<"Trans", { steps: readonly Coercion[] }>
  /** Without `args`, `T @k` may also be an `Inst` of a bare `Con`, which means the same. */
  | Node<"Con", Instantiated & { args: readonly Coercion[] }>
  | Node<"Promoted", Instantiated & { args: readonly Coercion[] }>
  | Node<"Decomp", { index: number; coercion: Coercion }>
  | Node<"App", { fun: Coercion; arg: Coercion }>
  | Node<"Left", { coercion: Coercion }>
  | Node<"Right", { coercion: Coercion }>
  | Node<"Forall", { binders: readonly TypeBinder[]; body: Coercion }>
  | Node<"Qualified", WithRole & { left: Coercion; right: Coercion; body: Coercion }>
  | Node<"Let", { binds: readonly SharingBind[]; body: Coercion }>
  | Node<"Annotated", { coercion: Coercion; equality: Equality }>
  | Node<"Hole", { name?: string | undefined }>;

/** A binder without a name is `_`. */
export type TermBinder<X extends Extension = Plain> = Node<
  "TermBinder",
  { name: string | undefined; type?: Type<X> | undefined }
>;

export type CoercionBinder = Node<"CoercionBinder", { name: string | undefined; equality?: Equality | undefined }>;

export type Binder<X extends Extension = Plain> = TermBinder<X> | TypeBinder | CoercionBinder;

export type TermBind<X extends Extension = Plain> = Node<
  "TermBind",
  { name: string; type?: Type<X> | undefined; value: Expr<X> }
>;

export type SharingBind =
  Node<"TypeBind", { name: string; type: Type }> | Node<"CoercionBind", { name: string; coercion: Coercion }>;

export type Bind<X extends Extension = Plain> = TermBind<X> | SharingBind;

/** A number keeps its decimal digits, so that none is rounded away. */
export type Literal = Node<"Literal", { sort: "int" | "double" | "char" | "string"; value: string }>;

export type Argument<X extends Extension = Plain> =
  Expr<X> | Node<"TypeArgument", { type: Type<X> }> | Node<"CoercionArgument", { coercion: Coercion }>;

export type Pattern<X extends Extension = Plain> =
  Node<"ConPattern", { name: string; binders: readonly Binder<X>[] }> | Literal | TermBinder<X>;

export interface Alternative<X extends Extension = Plain> {
  readonly pattern: Pattern<X>;
  readonly body: Expr<X>;
  readonly span: Span;
}

export type Expr<X extends Extension = Plain> =
  | Node<"Var", { name: string }>
  | Node<"Con", { name: string }>
  | Literal
  | Node<"App", { head: Expr<X>; args: readonly Argument<X>[] }>
  | Node<"Lambda", { binders: readonly Binder<X>[]; body: Expr<X> }>
  | Node<"Cast", { expr: Expr<X>; coercion: Coercion }>
  | Node<"Annotated", { expr: Expr<X>; type: Type<X> }>
  | Node<"Let", { binds: readonly Bind<X>[]; body: Expr<X> }>
  | Node<"LetRec", { binds: readonly TermBind<X>[]; body: Expr<X> }>
  | Node<"Case", { scrutinee: Expr<X>; alternatives: readonly Alternative<X>[] }>
  | Node<"If", { condition: Expr<X>; consequent: Expr<X>; alternative: Expr<X> }>
  | Node<"Tuple", { items: readonly Expr<X>[] }>
  | Node<"List", { items: readonly Expr<X>[] }>
  | X["expr"];

export type Constructor<X extends Extension = Plain> =
  Node<"Fields", { name: string; fields: readonly Type<X>[] }> | Node<"Signature", { name: string; type: Type<X> }>;

export interface Given extends Equality {
  readonly name: string | undefined;
}

export interface Wanted extends Equality {
  readonly by?: Coercion | undefined;
}

interface Parameterised {
  name: string;
  binders: readonly TypeBinder[];
}

export interface TypeHead extends Parameterised {
  /** The `@k` binders, which come before the others. */
  kindBinders?: readonly TypeBinder[] | undefined;
  /** That of the result. A synonym has none. */
  kind?: Kind | undefined;
}

export type Axiom<X extends Extension = Plain> = Node<
  "Axiom",
  Parameterised & WithRole & { left: Type<X>; right: Type<X> }
>;

/** An axiom with an implicit name and implicit variables. */
export type Instance<X extends Extension = Plain> = Node<"Instance", { left: Type<X>; right: Type<X> }>;

export type Declaration<X extends Extension = Plain> =
  | Node<"Data", TypeHead & { constructors: readonly Constructor<X>[] }>
  /** It has no constructor, or one with one field, which gives the representation. */
  | Node<"Newtype", TypeHead & { constructors: readonly Tagged<Constructor<X>, "Fields">[] }>
  | Node<"Synonym", TypeHead & { type: Type<X> }>
  /** It is closed if it has `equations`, even none. */
  | Node<"Family", TypeHead & { equations?: readonly (Axiom<X> | Instance<X>)[] | undefined }>
  | Node<"DataFamily", TypeHead>
  | Node<"DataInstance", { left: Type<X>; constructors: readonly Constructor<X>[] }>
  | Node<"NewtypeInstance", { left: Type<X>; constructors: readonly [Tagged<Constructor<X>, "Fields">] }>
  | Node<"Roles", { name: string; roles: readonly (Role | "_")[] }>
  | Axiom<X>
  | Instance<X>
  | Node<"Extern", { name: string; type: Type<X> }>
  | Node<"Signature", { name: string; type: Type<X> }>
  | Node<"Binding", { name: string; value: Expr<X> }>
  | Node<"Query", Parameterised & { givens: readonly Given[]; wanteds: readonly Wanted[] }>
  | Unreadable
  | X["declaration"];

/** Stands for a declaration with a syntax error, and lists what it seems to declare or extend. */
export type Unreadable = Node<
  "Unreadable",
  {
    types?: readonly string[];
    constructors?: readonly string[];
    signatures?: readonly string[];
    terms?: readonly string[];
    axioms?: readonly string[];
    families?: readonly string[];
    queries?: readonly string[];
  }
>;

export type Program<X extends Extension = Plain> = readonly Declaration<X>[];
