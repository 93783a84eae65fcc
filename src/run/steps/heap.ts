/**
 * The names that a term may use as it is reduced: the program's, and those made on the way. Each is in Lint's scope, and
 * Lint checks every value that one is given.
 */
import { typeVar, variable } from "../../core/build.js";
import { isOperator, NameSupply } from "../../core/names.js";
import { phantomName } from "../../core/phantom.js";
import { Problem } from "../../core/problem.js";
import { nowhere } from "../../core/span.js";
import type { Bind, Coercion, Expr, Program, SharingBind, TermBind, Type } from "../../core/tree.js";
import { forEachNode } from "../../core/walk.js";
import { lintCoercion } from "../../lint/coercions.js";
import { Display, lintProgram } from "../../lint/index.js";
import { lintValueType } from "../../lint/rules/kinds.js";
import { bindShared } from "../../lint/rules/notation.js";
import type { Scope } from "../../lint/scope.js";
import { lintTerm } from "../../lint/terms.js";
import { type Equation, type LintType, Variable } from "../../lint/types.js";
import type { Declarations } from "../declarations.js";
import { meaningOf } from "../externs.js";
import type { Primitive } from "../primitives/table.js";
import { Types } from "../types.js";
import type { Evaluated } from "../values.js";
import { constructorOf, needsType, spine, unannotated } from "./forms.js";
import type { Names, Sort } from "./substitute.js";

/** In leaves. Sharing lets a short program have a type too large to write out. */
const largestType = 100_000;

export class Heap implements Names {
  readonly scope: Scope;
  readonly types: Types;
  /** The shared names, and the top-level ones that have been worked on. */
  readonly values = new Map<string, Expr>();
  /** The numbers that FC has no literal for. */
  readonly constants = new Map<string, Evaluated>();
  /** The shared name for each polymorphic value at some types. */
  readonly instances = new Map<string, Expr>();
  /** What has been bound since this was last emptied. */
  readonly added: Bind[] = [];
  /** It has every name of the program, so nothing captures a new one. */
  private readonly names: NameSupply;

  constructor(
    program: Program,
    readonly declarations: Declarations,
  ) {
    this.scope = lintProgram([program], { rules: "fc", refuseAllOverlap: false }).scope;
    this.types = new Types(declarations);
    const taken = new Set(declarations.signatures.keys());
    forEachNode(program, ({ name }) => typeof name === "string" && taken.add(name));
    this.names = new NameSupply(taken);
  }

  isDefined(name: string): boolean {
    return this.values.has(name) || this.declarations.bindings.has(name);
  }

  valueOf(name: string): Expr {
    const value = this.values.get(name) ?? (this.declarations.bindings.get(name)?.value as Expr);
    return this.movable(value, () => this.typeOf(variable(name, nowhere)));
  }

  meaningOf(extern: string): Primitive | undefined {
    return meaningOf(extern, this.declarations, this.types);
  }

  /** Whether a value is a constructor with all of its fields. */
  isConstructed(value: Expr): boolean {
    const { head, args } = spine(unannotated(value));
    if (head.tag !== "Con") return constructorOf(value) !== undefined;
    const parameters = this.types.ofConstructor(this.declarations.dataConstructor(head.name)).length - 1;
    return args.filter(({ tag }) => tag !== "TypeArgument").length === parameters;
  }

  fresh(like: string): string {
    return this.names.fresh(isOperator(like) || like === "_" ? "x" : like.replace(/(?<=.)_?\d+$/, ""));
  }

  isTopLevel(sort: Sort, name: string): boolean {
    if (sort === "term") return this.declarations.signatures.has(name);
    return sort === "coercion" && (name === phantomName || this.scope.globals.axioms.get(name) !== undefined);
  }

  // Asking Lint

  typeOf(expr: Expr, expected?: LintType): LintType {
    return lintTerm(this.scope, expr, expected);
  }

  sidesOf(coercion: Coercion): Equation {
    return lintCoercion(this.scope, coercion);
  }

  read(type: Type): LintType {
    return lintValueType(this.scope, type);
  }

  written(type: LintType): Type {
    if (type.size > largestType) throw new Problem("limit", nowhere, "this step has a type that is too large to show");
    return new Display(Infinity).tree(type);
  }

  /** The same term, in a form whose type Lint can find wherever it is put. */
  movable(expr: Expr, type: () => LintType): Expr {
    return needsType(expr) ? { tag: "Annotated", expr, type: this.written(type()), span: expr.span } : expr;
  }

  // New names

  /** Lint throws unless the value has the name's type, which is returned. */
  update(name: string, value: Expr): LintType {
    this.values.set(name, value);
    return this.typeOf(value, this.typeOf(variable(name, nowhere)));
  }

  share(like: string, value: Expr): Expr {
    const [name, type] = [this.fresh(like), this.typeOf(value)];
    this.scope.terms.bind(name, type);
    this.values.set(name, value);
    this.added.push({ tag: "TermBind", name, value, span: value.span });
    return variable(name, value.span);
  }

  /** The names are new already. */
  shareRecursively(binds: readonly TermBind[]): void {
    for (const { name, type } of binds) this.scope.terms.bind(name, this.read(type as Type));
    for (const bind of binds) {
      this.update(bind.name, bind.value);
      this.added.push(bind);
    }
  }

  /** Returns its new name. */
  shareEvidence(bind: SharingBind): string {
    const renamed = { ...bind, name: this.fresh(bind.name) };
    bindShared(this.scope, renamed);
    this.added.push(renamed);
    return renamed.name;
  }

  /** A type about which nothing is known but its kind. */
  arbitraryType(kind: LintType): Type {
    const name = this.fresh("any'");
    this.scope.types.bind(name, new Variable(name, kind));
    return typeVar(name);
  }

  constant(shown: string, value: Evaluated, type: LintType): Expr {
    const name = `‹${shown} :: ${new Display().type(type)}›`;
    if (!this.constants.has(name)) this.scope.terms.bind(name, type);
    this.constants.set(name, value);
    return variable(name, nowhere);
  }
}
