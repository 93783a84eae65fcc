/** Haskell as it is written. Names are not resolved, and operators are not grouped. */
import type { Fixity } from "../../core/fixity.js";
import type { Span } from "../../core/span.js";
import type * as fc from "../../core/tree.js";
import type { Kind, Literal, Node, TypeBinder } from "../../core/tree.js";

export interface Name {
  readonly name: string;
  readonly span: Span;
}

export type Operator = Node<"Var" | "Con", { name: string }>;

interface Written {
  readonly type:
    | Node<"Infix", { operands: readonly Type[]; operators: readonly Operator[] }>
    | Node<"Context", { context: Type; body: Type }>
    | Node<"Kinded", { type: Type; kind: Kind }>
    | Node<"Strict", { type: Type }>;
  readonly expr: never;
  readonly declaration: never;
}

export type Type = fc.Type<Written>;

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
  | Node<"Lambda", { clauses: readonly Clause[] }>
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

export type Family = Node<"Family", TypeHead & { kind: Kind | undefined }>;
export type Instance = Node<"Instance", { binders: readonly TypeBinder[] | undefined; left: Type; right: Type }>;
export type Data = Node<
  "Data",
  TypeHead & {
    isNewtype: boolean;
    kind: Kind | undefined;
    constructors: readonly Constructor[];
    deriving: readonly Type[];
  }
>;
export type Class = Node<
  "Class",
  TypeHead & { context: Type | undefined; items: readonly (Family | Instance | Local)[] }
>;
export type ClassInstance = Node<"ClassInstance", { type: Type; items: readonly (Instance | Local)[] | undefined }>;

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
  | Family
  | Instance
  | Node<"Synonym", TypeHead & { type: Type }>
  | Class
  | ClassInstance
  | Node<"Deriving", { type: Type }>
  | Local;
