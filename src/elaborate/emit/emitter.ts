/** Writes terms out, and names the variables that they bind. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Argument, Bind, Binder, Coercion, Expr, TermBind } from "../../core/tree.js";
import { Display } from "../../types/display.js";
import type { Evidence } from "../../types/evidence.js";
import type { Ty } from "../../types/types.js";
import { CoreNames } from "../scope/core-names.js";
import { type Abstraction, isDictionary, type Parameter, type Variable } from "../scope/entities.js";
import type { Witness } from "../scope/witnesses.js";
import type { Auxiliaries } from "./auxiliaries.js";
import { CoercionEmitter } from "./evidence.js";

/** Explicit FC that can be written out once its unification variables and evidence are known. */
export type Build<Tree = Expr> = (out: Emitter) => Tree;
export type BuildCoercion = Build<Coercion>;

export interface Typed {
  readonly type: Ty;
  readonly build: Build;
  /** How it is applied, if not as a function is. */
  readonly applied?: ((operands: readonly Operand[], span: Span) => Build) | undefined;
}

/** What a function is given, or a cast of the function so far. A scope gives all that it binds. */
export type Operand =
  | { readonly sort: "type"; readonly type: Ty }
  | { readonly sort: "argument"; readonly build: Build<Argument> }
  | { readonly sort: "witness"; readonly witness: Witness }
  | { readonly sort: "scope"; readonly scope: Abstraction; readonly span: Span }
  | { readonly sort: "cast"; readonly evidence: Evidence };

export class Emitter extends CoercionEmitter {
  /** The first cast that was needed, but that the options kept out. */
  missingCast: Problem | undefined = undefined;
  private readonly termNames: CoreNames;

  constructor(
    auxiliaries: Auxiliaries,
    simplifies: boolean,
    private readonly insertsCasts: boolean,
  ) {
    super(auxiliaries, simplifies);
    this.termNames = new CoreNames("term", auxiliaries.globals.terms.coreNames);
  }

  reference(variable: Variable, span: Span): Expr {
    return variable.standsFor ? { ...variable.standsFor, span } : { tag: "Var", name: variable.coreName, span };
  }

  bindTerm(variable: Variable): string {
    variable.coreName = this.termNames.fresh(variable.name);
    return variable.coreName;
  }

  unbindTerm(variable: Variable): void {
    this.termNames.release(variable.coreName);
  }

  bindParameter(parameter: Parameter, span: Span, withType: boolean): Binder {
    if (isDictionary(parameter)) {
      const type = withType ? this.typeAt(parameter.variable.type, span) : undefined;
      return { tag: "TermBinder", name: this.bindTerm(parameter.variable), type, span };
    }
    const equality = withType ? this.equalityAt(parameter, parameter.span) : undefined;
    return { tag: "CoercionBinder", name: this.bindGiven(parameter), equality, span: parameter.span };
  }

  unbindParameter(parameter: Parameter): void {
    if (isDictionary(parameter)) this.unbindTerm(parameter.variable);
    else this.unbindGiven(parameter);
  }

  /** The binders of a pattern. */
  bindAll({ variables, parameters }: Abstraction, span: Span): Binder[] {
    return [...this.bindTypes(variables, span), ...parameters.map((each) => this.bindParameter(each, span, false))];
  }

  unbindAll({ variables, parameters }: Abstraction): void {
    for (const variable of variables) this.unbind(variable);
    for (const parameter of parameters) this.unbindParameter(parameter);
  }

  /** The body of a scope, under `let`s for the large types that mention its variables. */
  withSharing({ level, variables }: Abstraction, span: Span, body: () => Expr): Expr {
    if (level > 0 && variables.length === 0) return body();
    const { binds, built } = this.collectShared(level, body);
    return binds.length === 0 ? built : { tag: "Let", binds, body: built, span };
  }

  termBind(variable: Variable, value: Expr, span: Span): TermBind {
    return { tag: "TermBind", name: variable.coreName, type: this.typeAt(variable.type, span), value, span };
  }

  letIn(variable: Variable, value: Expr, body: Build, span: Span): Expr {
    this.bindTerm(variable);
    const binds: Bind[] = [this.termBind(variable, value, span)];
    const built = body(this);
    this.unbindTerm(variable);
    return { tag: "Let", binds, body: built, span };
  }

  /** As `letIn`, but it erases to `body` alone: each use of the variable is `value`, whose evidence is named once. */
  inlinedIn(variable: Variable, value: Expr, body: Build, span: Span): Expr {
    variable.standsFor = value;
    if (value.tag !== "Cast" || value.coercion.tag === "Var") return body(this);
    const name = this.coercionNames.fresh("h");
    variable.standsFor = { ...value, coercion: { tag: "Var", name, span } };
    const built = body(this);
    this.coercionNames.release(name);
    return { tag: "Let", binds: [{ tag: "CoercionBind", name, coercion: value.coercion, span }], body: built, span };
  }

  annotated(expr: Expr, type: Ty, span: Span): Expr {
    return { tag: "Annotated", expr, type: this.typeAt(type, span), span };
  }

  /** A cast that the source does not have. That of a dictionary is part of its evidence, so it is always allowed. */
  cast(expr: Expr, evidence: Evidence | undefined, span: Span, of: "term" | "dictionary" = "term"): Expr {
    if (!evidence || this.isTrivial(evidence)) return expr;
    const coercion = this.proof(evidence, span);
    if (coercion.tag === "Refl") return expr;
    if (of === "dictionary" || this.insertsCasts) return { tag: "Cast", expr, coercion, span };
    this.missingCast ??= missingCast(evidence, span);
    return expr;
  }
}

function missingCast({ left, right }: Evidence, span: Span): Problem {
  const show = new Display();
  const message = `expected type \`${show.show(right)}\`, but this has type \`${show.show(left)}\``;
  return new Problem("type-mismatch", span, message, { notes: ["a cast is missing: write `|> _` after the term"] });
}
