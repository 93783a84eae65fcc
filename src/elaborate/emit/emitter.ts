import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Bind, Binder, Coercion, Expr, SharingBind, TermBind } from "../../core/tree.js";
import { Display } from "../../types/display.js";
import type { Evidence, Given } from "../../types/evidence.js";
import { simplify } from "../../types/simplify.js";
import { isTidy } from "../../types/tidy.js";
import type { Rigid, Ty } from "../../types/types.js";
import { type Implication, isDictionary, type Parameter } from "../constraints/implication.js";
import type { Session } from "../declarations/session.js";
import { CoreNames } from "../scope/core-names.js";
import type { Build, BuildCoercion, Variable } from "../scope/entities.js";
import { evidenceToCoercion, unsharedToCoercion, withLet } from "./evidence.js";
import { TypeEmitter } from "./types.js";

export class Emitter extends TypeEmitter {
  /** The first cast that was needed, but that the options kept out. */
  missingCast: Problem | undefined = undefined;
  private localCoercions: CoreNames | undefined = undefined;
  private readonly termNames: CoreNames;
  private givenNames: Map<Given, string> | undefined = undefined;

  constructor(private readonly session: Session) {
    super(session.auxiliaries);
    this.termNames = new CoreNames("term", session.globals.terms.coreNames);
  }

  get coercionNames(): CoreNames {
    this.localCoercions ??= new CoreNames("coercion", this.session.globals.axiomNames.coreNames);
    return this.localCoercions;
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

  bindGiven(given: Given): string {
    const name = this.coercionNames.fresh(given.name);
    this.givenNames ??= new Map();
    this.givenNames.set(given, name);
    return name;
  }

  /** A given that is out of scope gets a name that nothing binds, for Lint to refuse. */
  nameOfGiven(given: Given): string {
    return this.givenNames?.get(given) ?? `${given.name} (out of scope)`;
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
    else {
      this.coercionNames.release(this.nameOfGiven(parameter));
      this.givenNames?.delete(parameter);
    }
  }

  unbindAll({ variables, parameters }: Implication): void {
    for (let i = 0; i < variables.length; i++) this.unbind(variables[i]);
    for (let i = 0; i < parameters.length; i++) this.unbindParameter(parameters[i]);
  }

  /** The body of a scope, under `let`s for the large types that mention its variables. */
  withSharing({ level, variables }: Implication, span: Span, body: () => Expr): Expr {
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

  isTrivial({ left, right }: Evidence): boolean {
    return this.finalise(left) === this.finalise(right);
  }

  /** A cast that the source does not have. That of a dictionary is part of its evidence, so it is always allowed. */
  cast(expr: Expr, evidence: Evidence | undefined, span: Span, of: "term" | "dictionary" = "term"): Expr {
    if (!evidence || this.isTrivial(evidence)) return expr;
    const coercion = this.proof(evidence, span);
    if (coercion.tag === "Refl") return expr;
    if (of === "dictionary" || this.session.insertsCasts) return { tag: "Cast", expr, coercion, span };
    this.missingCast ??= missingCast(evidence, span);
    return expr;
  }

  evidence(evidence: Evidence, span: Span): Coercion {
    if (this.isTrivial(evidence)) return { tag: "Refl", type: this.typeAt(evidence.left, span), span };
    return this.proof(evidence, span);
  }

  private proof(evidence: Evidence, span: Span): Coercion {
    const found = (evidence.tag === "Pending" && evidence.slot.evidence) || evidence;
    if (isTidy(found)) return unsharedToCoercion(this, found, span);
    const small = this.session.options.simplify ? simplify(evidence, (type) => this.finalise(type)) : evidence;
    return evidenceToCoercion(this, small, span);
  }

  coercionLet(binds: readonly Build<SharingBind>[], body: BuildCoercion, span: Span): Coercion {
    const built = binds.map((bind) => bind(this));
    return withLet(built, body(this), span);
  }

  coercionForall(variables: readonly Rigid[], body: BuildCoercion, span: Span): Coercion {
    const binders = this.bindTypes(variables, span);
    const { binds, built } = this.collectShared(variables[0].level, () => body(this));
    for (const variable of variables) this.unbind(variable);
    return { tag: "Forall", binders, body: withLet(binds, built, span), span };
  }
}

function missingCast({ left, right }: Evidence, span: Span): Problem {
  const show = new Display();
  const message = `expected type \`${show.show(right)}\`, but this has type \`${show.show(left)}\``;
  return new Problem("type-mismatch", span, message, { notes: ["a cast is missing: write `|> _` after the term"] });
}
