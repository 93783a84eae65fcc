/** What the elaborator understands beyond FC, because it needs types to translate it. None of it reaches Lint. */
import type { Span } from "./span.js";
import type * as tree from "./tree.js";
import type { Node, Tagged, TypeBinder } from "./tree.js";

export interface Sugar {
  readonly type:
    | Node<"Constrained", { constraint: Type; body: Type }>
    | Node<"Kinded", { type: Type; kind: tree.Kind }>;
  readonly expr: /** `first`, unless it reaches a `Fail`. */
    | Node<"Fallback", { first: Expr; second: Expr }>
    | Node<"Fail">
    /** `body`, after `subject` is evaluated. Unlike a `case`, it leaves a polymorphic subject as it is. */
    | Node<"Force", { subject: Expr; body: Expr }>
    /** A `case` whose only pattern is a variable, and which leaves its scrutinee unevaluated. */
    | Node<"Unforced", { expr: Expr }>
    /** `expr`. No higher rank is inferred for the variable `parameter`, or without one for `expr` itself. */
    | Node<"Monotyped", { expr: Expr; parameter?: string }>
    /** Another name for a variable, at `type` if that is given. `binders` name the types that fit in it. */
    | Node<
        "Alias",
        { name: string; target: string; type?: Type | undefined; binders?: readonly TypeBinder[]; body: Expr }
      >
    /** `expr`, without the givens of the patterns within `span`, which a record update or a lazy match may not use. */
    | Node<"Outside", { expr: Expr }>
    /** The dictionary for a newtype whose constructor is `con`: that for its representation, with each method cast. */
    | Node<"ThroughNewtype", { con: string; methods: readonly string[] }>
    /** `literal` where an `Int` is expected, and `general` elsewhere. */
    | Node<"Overloaded", { literal: tree.Literal; general: Expr }>
    /** A call of `error`, at any type at all. */
    | Node<"Bottom", { message: string }>
    /** The right-hand side of a binding that is generalised even if it is not closed. */
    | Node<"Generalised", { expr: Expr }>
    /** The right-hand side of a binding under the monomorphism restriction. */
    | Node<"Restricted", { expr: Expr }>;
  readonly declaration: /** `dictionary` has one constructor, whose context is the superclasses and whose fields are the methods. */
    | Node<
        "Class",
        {
          dictionary: Tagged<Declaration, "Data">;
          families: readonly Tagged<Declaration, "Family" | "DataFamily">[];
          /** The defaults of the families, which are checked even if no instance uses them. */
          defaults: readonly Tagged<Declaration, "Instance">[];
          methods: readonly Method[];
          dependencies?: readonly FunctionalDependency[];
        }
      >
    /** Every use of the constructor `con` becomes one of the function `name`, which first evaluates these fields. */
    | Node<"StrictFields", { name: string; con: string; positions: readonly number[] }>
    /** Without `value` the dictionary is `extern`. */
    | Node<
        "ClassInstance",
        {
          name: string;
          type: Type;
          value?: Expr | undefined;
          derived?: { infersContext: boolean; constructors: readonly string[] };
          repeated?: readonly RepeatedArgument[];
        }
      >;
}

/** A variable that nobody bound. A `forall` with one has its binders put in the order that their kinds need. */
export interface ImplicitBinder extends TypeBinder {
  readonly isImplicit: true;
}

/** An argument of an associated type that stands for a variable of the class, and so must repeat the instance's head. */
export interface RepeatedArgument {
  readonly written: Type;
  readonly inHead: Type;
}

/** That of an associated type has its instance's type as `owner`, which decides the kinds of the variables that they share. */
export type Equation = Tagged<Declaration, "Axiom" | "Instance"> & Owned;
export type DataInstance = Tagged<Declaration, "DataInstance" | "NewtypeInstance"> & Owned;

interface Owned {
  readonly owner?: Type | undefined;
}

/** The parameters `from` of a class determine the parameters `to`. */
export interface FunctionalDependency {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

export interface Method {
  readonly name: string;
  readonly span: Span;
}

export type Type = tree.Type<Sugar>;
export type Expr = tree.Expr<Sugar>;
export type Binder = tree.Binder<Sugar>;
export type TermBind = tree.TermBind<Sugar>;
export type Pattern = tree.Pattern<Sugar>;
export type Argument = tree.Argument<Sugar>;
export type Declaration = tree.Declaration<Sugar>;

/** Declarations that may use and shadow those of the modules before them. */
export interface Module {
  readonly declarations: readonly Declaration[];
  /** Later modules can also name its declarations, and the built-in ones, with this prefix. */
  readonly qualifier?: string;
  /** Whether it is known to be right. Then it is only entered, and the explicit program has just the part that is used. */
  readonly isLibrary?: boolean;
  /** Whether a kind that it leaves open becomes a variable, and not `*`. */
  readonly generalisesKinds?: boolean;
}

/** Where Haskell's typing rules differ from FC's. */
export interface Dialect {
  readonly isHaskell: boolean;
  /** Whether a local binding is generalised even if it uses variables of its surroundings. */
  readonly generaliseOpenLets: boolean;
  readonly checkAmbiguity: boolean;
  /** What a class must be applied to, to go into an inferred context: `Num (a -> b)` needs "any types". */
  readonly infersConstraintsOn: "variables" | "some variable" | "any types";
  /** Whether the explicit program is given the role annotations that make its roles GHC's. */
  readonly infersRolesAsGhc?: boolean;
  /** Whether a field may not leave a kind open, for want of an extension that allows existentials. */
  readonly refusesExistentialKinds?: boolean;
}

export const fcDialect: Dialect = {
  isHaskell: false,
  generaliseOpenLets: false,
  checkAmbiguity: false,
  infersConstraintsOn: "some variable",
};
