/** Haskell as it is written. Names are not resolved, and operators are not grouped. */
import type { Fixity } from "../../core/fixity.js";
import type { Span } from "../../core/span.js";
import type * as fc from "../../core/tree.js";
import type { Literal, Node, Role, TypeBinder } from "../../core/tree.js";

export interface Name {
  readonly name: string;
  readonly span: Span;
}

export type Operator = Node<"Var" | "Con", { name: string }>;

export type TypeOperator = Node<"Var" | "Con" | "Promoted", { name: string }>;

interface Written {
  readonly type:
    | Node<"Infix", { operands: readonly Type[]; operators: readonly TypeOperator[] }>
    /** Only around a `forall`, which is then not the outermost one of its signature. */
    | Node<"Parenthesised", { type: Type }>
    | Node<"Context", { context: Type; body: Type }>
    | Node<"Kinded", { type: Type; kind: Kind }>
    | Node<"Strict", { type: Type }>;
  readonly expr: never;
  readonly declaration: never;
}

export type Type = fc.Type<Written>;
export type Kind = Type;

export type Numeral = Literal | Node<"Fraction", { value: string }>;

export interface FieldValue<Value> extends Name {
  readonly value: Value;
}

export type Pattern =
  | Node<"Var", { name: string }>
  | Node<"Con", { name: string }>
  | Node<"Wildcard">
  | Numeral
  | Node<"Negative", { literal: Numeral }>
  | Node<"App", { head: Pattern; args: readonly Pattern[] }>
  | Node<"Infix", { operands: readonly Pattern[]; operators: readonly Operator[] }>
  | Node<"Record", { name: string; fields: readonly FieldValue<Pattern>[] }>
  | Node<"As", { name: string; pattern: Pattern }>
  | Node<"Lazy" | "Strict", { pattern: Pattern }>
  | Node<"Typed", { pattern: Pattern; type: Type }>
  | Node<"Tuple" | "List", { items: readonly Pattern[] }>;

export type Statement =
  | Node<"Bind", { pattern: Pattern; expr: Expr }>
  | Node<"Let", { locals: readonly Local[] }>
  | Node<"Plain", { expr: Expr }>;

export interface Guarded {
  readonly guards: readonly Statement[];
  readonly body: Expr;
}

export interface Rhs {
  readonly branches: readonly Guarded[];
  readonly locals: readonly Local[] | undefined;
}

export interface Clause {
  readonly patterns: readonly Pattern[];
  /** The operators on the left, if the clause is written infix. */
  readonly operators?: readonly Operator[] | undefined;
  readonly rhs: Rhs;
  readonly span: Span;
}

export type Argument = Expr | Node<"TypeArgument", { type: Type }>;

export type Expr =
  | Node<"Var", { name: string }>
  | Node<"Con", { name: string }>
  | Numeral
  | Node<"App", { head: Expr; args: readonly Argument[] }>
  /** An operand that is missing makes it a section. */
  | Node<"Infix", { operands: readonly (Expr | undefined)[]; operators: readonly Operator[] }>
  | Node<"Negated", { expr: Expr }>
  | Node<"Parenthesised", { expr: Expr }>
  | Node<"Lambda", { clauses: readonly Clause[]; isCase?: boolean }>
  | Node<"Let", { locals: readonly Local[]; body: Expr }>
  | Node<"Case", { scrutinee: Expr; clauses: readonly Clause[] }>
  | Node<"If", { condition: Expr; consequent: Expr; alternative: Expr }>
  | Node<"Do", { statements: readonly Statement[] }>
  | Node<"Typed", { expr: Expr; type: Type }>
  | Node<"Tuple" | "List", { items: readonly Expr[] }>
  | Node<"Range", { starts: readonly Expr[]; end: Expr | undefined }>
  | Node<"Comprehension", { items: readonly Expr[]; statements: readonly Statement[] }>
  | Node<"Record", { base: Expr; fields: readonly FieldValue<Expr>[] }>;

export type Local =
  | Node<"Fixity", { fixity: Fixity; operators: readonly Operator[] }>
  | Node<"Signature", { names: readonly string[]; type: Type }>
  | Binding;

export type Binding =
  Node<"Clause", Clause & { name: string }> | Node<"PatternBinding", { pattern: Pattern; rhs: Rhs }>;

export interface TypeHead {
  readonly name: string;
  readonly binders: readonly TypeBinder[];
}

export interface Field {
  readonly name: string | undefined;
  readonly type: Type;
  readonly span: Span;
}

export interface Constructor extends Name {
  readonly binders: readonly TypeBinder[] | undefined;
  readonly context: Type | undefined;
  readonly fields: readonly Field[];
  readonly isInfix?: boolean;
  /** Written only in the GADT form. */
  readonly result: Type | undefined;
}

export interface KindedHead extends TypeHead {
  readonly kind?: Kind | undefined;
}

/** The left side of an instance of a family. */
export interface InstancePattern {
  readonly binders: readonly TypeBinder[] | undefined;
  readonly left: Type;
}

export interface DataBody {
  readonly kind: Kind | undefined;
  readonly constructors: readonly Constructor[];
  readonly deriving: readonly Type[];
}

export interface Dependency {
  readonly from: readonly Name[];
  readonly to: readonly Name[];
  readonly span: Span;
}

/** It is closed if it has `equations`, even none. */
export type Family = Node<"Family", KindedHead & { equations?: readonly Instance[] | undefined }>;
export type Instance = Node<"Instance", InstancePattern & { right: Type }>;
export type Data = Node<"Data", TypeHead & DataBody & { isNewtype: boolean }>;
export type DataFamily = Node<"DataFamily", KindedHead>;
export type DataInstance = Node<"DataInstance", InstancePattern & DataBody & { isNewtype: boolean }>;
export type Roles = Node<"Roles", { name: string; roles: readonly (Role | "_")[] }>;
export type Class = Node<
  "Class",
  TypeHead & {
    context: Type | undefined;
    dependencies: readonly Dependency[];
    items: readonly (Family | DataFamily | Instance | Local)[];
  }
>;
export type ClassInstance = Node<
  "ClassInstance",
  { type: Type; items: readonly (Instance | DataInstance | Local)[] | undefined }
>;

export type Entity =
  | Node<"Module", { name: string }>
  | Node<"Value", { name: string }>
  | Node<"Type", { name: string; members: readonly string[] | "all" }>;

export type Import = Node<
  "Import",
  {
    name: string;
    isQualified: boolean;
    alias: string | undefined;
    isHiding: boolean;
    entities: readonly Entity[] | undefined;
  }
>;

export type Declaration =
  | Node<"Header", { name: string; exports: readonly Entity[] | undefined }>
  | Import
  | Data
  | DataFamily
  | DataInstance
  | Family
  | Instance
  | Roles
  | Node<"Synonym", TypeHead & { type: Type }>
  | Class
  | ClassInstance
  | Node<"Deriving", { type: Type }>
  | Local;
