/** What names stand for. */
import { none } from "../../core/lists.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Expr } from "../../core/tree.js";
import type { Evidence, Given, Representation } from "../../types/evidence.js";
import { match, writtenTypes } from "../../types/matching.js";
import { substitute } from "../../types/substitution.js";
import {
  apps,
  type Con,
  type Equation,
  type Family,
  type Forall,
  forall,
  funs,
  type Rigid,
  type Ty,
} from "../../types/types.js";

/** What turns a generalised variable back into the term that its own group took it for. */
export interface RecursiveUse {
  /** What the group was generalised over, and where the variable is defined. */
  generalisation: { readonly over: Abstraction; readonly span: Span } | undefined;
  /** Each leads from the type that was inferred towards its normal form. */
  readonly normalisation: Evidence[];
}

export class Variable {
  /** A local variable gets its name when its binder is emitted. */
  coreName = "";
  /** Whether it means the same everywhere, which allows bindings that use it to be generalised. */
  isClosed = false;
  /** Its type is a guess, because its definition has an error. */
  isBroken = false;
  isUsed = false;
  /** Nobody wrote its type, so the order of its variables is not to be relied on. */
  isInferred = false;
  /** The term that each use stands for, if it has no binder of its own. */
  standsFor: Expr | undefined = undefined;
  /** Set while its type is being inferred. */
  recursiveUse: RecursiveUse | undefined = undefined;

  constructor(
    readonly name: string,
    public type: Ty,
  ) {}
}

export interface Synonym {
  readonly tag: "Synonym";
  readonly coreName: string;
  readonly kindVariables: readonly Rigid[];
  readonly parameters: readonly Rigid[];
  readonly body: Ty;
}

export type TypeEntity = Con | { readonly tag: "Family"; readonly family: Family } | Synonym;

/** In equality form: `forall universals existentials. equalities => classes => fields -> data universals`. */
export interface DataConstructor {
  readonly name: string;
  readonly coreName: string;
  readonly span: Span;
  readonly data: Con;
  readonly universals: readonly Rigid[];
  readonly existentials: readonly Rigid[];
  readonly equalities: readonly Equation[];
  readonly classes: readonly Ty[];
  readonly fields: readonly Ty[];
  readonly type: Ty;
  /** The variables in the order of the signature as written, which Haskell's type application follows. */
  readonly written: readonly Rigid[];
  /**
   * That of a newtype, or of an instance of a data family, over the `universals`. Its left side is what `type` returns,
   * and its right side is the field of a cast, or else `data`, which was made for the instance.
   */
  readonly representation?: Representation;
  /** It is a newtype's, so it builds nothing. */
  readonly isCast?: boolean;
}

export interface DataFamilyInstance {
  readonly parameters: readonly Rigid[];
  readonly left: Ty;
  readonly constructors: readonly DataConstructor[];
}

export function kindVariablesOf(entity: TypeEntity): readonly Rigid[] {
  if (entity.tag === "Con") return entity.kindArity === 0 ? none : (entity.kind as Forall).binders;
  return entity.tag === "Family" ? entity.family.kindVariables : entity.kindVariables;
}

/** A built-in constructor, which has neither existentials nor a context. */
export function ordinaryConstructor(
  name: string,
  data: Con,
  universals: readonly Rigid[],
  fields: readonly Ty[],
): DataConstructor {
  return {
    name,
    coreName: name,
    span: nowhere,
    data,
    universals,
    existentials: [],
    equalities: [],
    classes: [],
    fields,
    written: universals,
    type: forall(universals, funs(fields, apps(data, universals))),
  };
}

/** A dictionary in scope, with what a `case` on it would bring into scope as well. */
export interface Dictionary {
  readonly variable: Variable;
  readonly con: DataConstructor | undefined;
  readonly equalities: readonly Given[];
  readonly superclasses: readonly Dictionary[];
  /** The constraints of the dictionaries that it is taken out of. */
  readonly within: readonly Ty[];
}

export type Parameter = Given | Dictionary;

export function isDictionary(parameter: Parameter): parameter is Dictionary {
  return "variable" in parameter;
}

/** The type variables and evidence that a lambda or a pattern binds. */
export interface Abstraction {
  readonly level: number;
  readonly variables: readonly Rigid[];
  readonly parameters: readonly Parameter[];
}

/** The types of a constructor's fields, if it can build a `type`. */
export function fieldsAt({ data, universals, representation, fields }: DataConstructor, type: Ty): Ty[] | undefined {
  const args = match(universals, [representation?.left ?? apps(data, universals)], [type], writtenTypes);
  return args && fields.map((field) => substitute(field, universals, args));
}
