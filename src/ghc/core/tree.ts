/** GHC's Core, as the exporter writes it. The tags are the names of GHC's own constructors. */
import type { Role } from "../../core/tree.js";

type Row<Tag extends string, Fields = unknown> = { readonly tag: Tag } & Readonly<Fields>;

export type SourcePlace = readonly [file: string, line: number, column: number, endLine: number, endColumn: number];

export interface Named {
  /** Two variables are the same if they have the same unique, whatever they are called. */
  readonly unique: string;
  readonly name: string;
  readonly module: string | null;
  readonly place: SourcePlace | null;
}

/** Each occurrence carries a `type`, which for a type variable is its kind. */
export type TyVar = Row<"TyVar", Named & { type: CoreType }>;
export type CoVar = Row<"CoVar", Named & { type: CoreType }>;
export type Id = Row<"LocalId", Named & { type: CoreType }> | Row<"GlobalId", Named & { type: CoreType }>;
export type Variable = TyVar | CoVar | Id;

export type TyCon = Row<
  "TyCon",
  Named & {
    /** An `abstract` type is one that an hs-boot file declares. */
    sort: "data" | "abstract" | "newtype" | "dataFamily" | "openFamily" | "closedFamily";
    kind: CoreType;
    /** These and the roles include the parameters that Haskell does not show. */
    parameters: readonly string[];
    roles: readonly Role[];
    /** The constructors of `~` and `Coercible`. */
    dictionary: Constructors | null;
  }
>;

export type PromotedCon = Row<"PromotedCon", { con: Constructor; kind: CoreType }>;
export type TypeHead = TyCon | PromotedCon;

export type Constructors = Row<"Constructors", { tyCon: TyCon; all: readonly Constructor[] }>;

/** The `type` is its worker's, in equality form. */
export type Constructor = Row<"Constructor", Named & { siblings: Constructors; type: CoreType }>;

export type Axiom = Row<"Axiom", Named & { role: Role; tyCon: TyCon; branches: readonly Branch[] }>;

export type Branch = Row<
  "Branch",
  { variables: readonly Variable[]; patterns: readonly CoreType[]; right: CoreType; place: SourcePlace | null }
>;

export type TyConApp = Row<"TyConApp", { head: TypeHead; args: readonly CoreType[] }>;

export type CoreType =
  | TyVar
  | TyConApp
  | Row<"AppTy", { fun: CoreType; arg: CoreType }>
  | Row<"ForAllTy", { binder: Variable; body: CoreType }>
  | Row<"FunTy", { from: CoreType; to: CoreType; multiplicity?: CoreType }>
  | Row<"LitTy", { text: string; type: CoreType }>
  | Row<"CastTy" | "CoercionTy">
  /** Not GHC's: what is left of a function type without its two sides. */
  | Row<"Arrow">;

/** Not GHC's: a coercion that stands for a variable in a lifted type. */
export type Lifted = Row<"Lifted", { coercion: CoreCoercion }>;

export type CoreCoercion =
  | CoVar
  | Lifted
  | Row<"Refl", { type: CoreType }>
  | Row<"TyConAppCo", { head: TypeHead; args: readonly CoreCoercion[] }>
  | Row<"AppCo", { fun: CoreCoercion; arg: CoreCoercion }>
  | Row<"ForAllCo", { binder: Variable; kind: CoreCoercion; body: CoreCoercion }>
  | Row<"FunCo", { from: CoreCoercion; to: CoreCoercion }>
  | Row<"AxiomInstCo", { axiom: Axiom; index: number; args: readonly CoreCoercion[] }>
  | Row<"PhantomCo", { kind?: CoreCoercion; left: CoreType; right: CoreType }>
  | Row<"SymCo", { coercion: CoreCoercion }>
  | Row<"SubCo", { coercion: CoreCoercion }>
  | Row<"TransCo", { first: CoreCoercion; second: CoreCoercion }>
  | Row<"NthCo", { index: number; coercion: CoreCoercion }>
  | Row<"LeftCo" | "RightCo", { coercion: CoreCoercion }>
  | Row<"InstCo", { coercion: CoreCoercion; arg: CoreCoercion }>
  | Row<"GRefl" | "KindCo" | "AxiomRuleCo" | "UnivCo" | "HoleCo">;

export type Lit = Row<"Lit", { text: string; type: CoreType }>;
export type Binding = Row<"Binding", { binder: Variable; value: CoreExpr }>;

/** The default alternative matches `null`. */
export type Alt = Row<"Alt", { matches: Constructor | Lit | null; binders: readonly Variable[]; body: CoreExpr }>;

export type CoreExpr =
  | Variable
  | Constructor
  | Lit
  | Row<"App", { head: CoreExpr; args: readonly CoreExpr[] }>
  | Row<"Lam", { binders: readonly Variable[]; body: CoreExpr }>
  | Row<"Let", { binding: Binding; body: CoreExpr }>
  | Row<"LetRec", { bindings: readonly Binding[]; body: CoreExpr }>
  | Row<"Case", { scrutinee: CoreExpr; binder: Variable; type: CoreType; alts: readonly Alt[] }>
  | Row<"Cast", { expr: CoreExpr; coercion: CoreCoercion }>
  | Row<"Tick", { place: SourcePlace; expr: CoreExpr }>
  | Row<"Type", { type: CoreType }>
  | Row<"Coercion", { coercion: CoreCoercion }>;

/** What a module declares itself. */
export type Module = Row<
  "Module",
  {
    types: readonly TyCon[];
    constructors: readonly Constructors[];
    axioms: readonly Axiom[];
    bindings: readonly Binding[];
  }
>;

export type CoreRow =
  CoreType | CoreCoercion | CoreExpr | TypeHead | Constructors | Axiom | Branch | Binding | Alt | Module;

export interface Export {
  readonly module: Module;
  /** All that the module leads to. */
  readonly rows: readonly CoreRow[];
}
