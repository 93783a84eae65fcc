/** Whether a declaration of the explicit program says what the written one does. */
import { forallType, signatureOfConstructor } from "../../core/build.js";
import { freeTypeVariables } from "../../core/free-variables.js";
import type { Constructor, Declaration, Equality, Tagged, Type, TypeBinder } from "../../core/tree.js";
import type { Axiom } from "../globals.js";
import type { Head } from "../heads.js";
import { splitKind } from "../kinds.js";
import { type AllParameters, Parameters } from "../parameters.js";
import { bindVariables, lintEquality } from "../rules/kinds.js";
import { Scope } from "../scope.js";
import { instantiate } from "../substitution.js";
import { allArguments, type Equation, functionType, type LintType, parts, star, type Variable } from "../types.js";
import { keepsInstanceAxiom, signatureInInstance } from "./data-instances.js";
import type { Compared, DataInstance } from "./due.js";
import type { Names } from "./names.js";
import { erase, type TermNames } from "./terms.js";
import { Patterns, unwritten, variablesFor } from "./types.js";

const asIs: TermNames = { resolve: (_, name) => name, isCast: () => false };

export class Comparison {
  /** `top` is the scope of the whole explicit program, which Lint has accepted. */
  constructor(
    private readonly top: Scope,
    private readonly names: Names,
  ) {}

  /** The two have the same tag. */
  keeps(written: Compared, explicit: Compared): boolean {
    const { globals } = this.top;
    switch (written.tag) {
      case "Data":
        return this.keepsHead(written, explicit) && this.keepsConstructors(written, explicit as typeof written);
      case "Newtype":
      case "DataFamily":
      case "Family":
      case "Synonym":
        return this.keepsHead(written, explicit);
      case "Roles":
        return written.roles.join() === (explicit as typeof written).roles.join();
      case "Axiom": {
        const { parameters, left, right, role } = globals.axioms.get(explicit.name) as Axiom;
        const [patterns, variables] = [this.newPatterns(), variablesFor(parameters)];
        patterns.bind(withImplicit(written.binders, [written]));
        const stated = [
          patterns.withWildcards("a variable", () => patterns.read(written.left)),
          patterns.read(written.right),
        ];
        return (
          role === (written.role ?? "nominal") &&
          patterns.allFit(stated, [instantiate(left, variables), instantiate(right, variables)])
        );
      }
      case "Extern":
        return this.keepsType(written.type, globals.terms.get(explicit.name) as LintType);
      case "Signature":
        return this.keepsSignature(written.type, globals.terms.get(explicit.name) as LintType);
      case "Binding": {
        const [before, after] = [erase(written.value, this.names), erase((explicit as typeof written).value, asIs)];
        return before.length === after.length && before.every((symbol, i) => symbol === after[i]);
      }
      case "Query":
        return this.keepsQuery(written, explicit as typeof written);
    }
  }

  /** `data` is the type that the axiom names on its right, if the instance is to have one. */
  keepsInstance(written: DataInstance, axiomName: string, data: Tagged<Declaration, "Data"> | undefined): boolean {
    const axiom = this.top.globals.axioms.get(axiomName) as Axiom;
    const keepsConstructor = ({ name, span }: Constructor, i: number): boolean =>
      this.keepsConstructor(
        signatureInInstance(written, written.constructors[i]),
        this.top.dataConstructor(name, span).type,
        axiom,
      );
    return keepsInstanceAxiom(this.newPatterns(), written, axiom) && (data?.constructors ?? []).every(keepsConstructor);
  }

  private newScope(): Scope {
    return new Scope(this.top.run, this.top.globals);
  }

  private newPatterns(): Patterns {
    return new Patterns(this.newScope(), this.names);
  }

  /** A free kind variable is an `@` binder, before the written ones. */
  private keepsHead(written: Head, { name, span }: Compared): boolean {
    const [patterns, con] = [this.newPatterns(), this.top.typeConstructor(name, span)];
    const { kindBinders = [], binders, kind } = written;
    const implicit = freeTypeVariables(kind ? [kind] : [], [...kindBinders, ...binders]);
    const [kindVariables, variables] = [patterns.bind([...implicit, ...kindBinders]), patterns.bind(binders)];
    const isClosed = written.tag === "Family" && written.equations !== undefined;
    const isInferred = isClosed || written.tag === "Synonym";
    const result = kind ? patterns.readKind(kind) : isInferred ? unwritten : star;
    const scheme = new Parameters(con.kind);
    const actuals = Array.from({ length: con.kindArity }, () => scheme.takeVariable() as Variable);
    const inOrder = mayBeReordered(actuals.slice(0, implicit.length)) ? implicit.length : 0;
    const keepsKind =
      kindVariables.length === actuals.length &&
      patterns.allFit(kindVariables.slice(inOrder), actuals.slice(inOrder)) &&
      patterns.fits(
        variables.reduceRight((to, { kind }) => functionType(kind, to), result),
        scheme.rest(),
      );
    if (written.tag !== "Family" && written.tag !== "Synonym") return keepsKind;
    if (!keepsKind || con.arity !== binders.length || con.isClosed !== isClosed) return false;
    if (written.tag === "Family" || !con.body) return true;
    const args = variablesFor(splitKind(scheme.rest()).parameters.slice(0, con.arity));
    const body = instantiate(con.body, [...actuals, ...args]);
    return patterns.allFit([...variables, patterns.read(written.type)], [...args, body]);
  }

  /** Inference may add to the outer variables of a signature that has a `_`, and to either end of its context. */
  private keepsSignature(written: Type, actual: LintType): boolean {
    const read = (patterns: Patterns): LintType =>
      patterns.withWildcards("any type", () => patterns.read(closed(written)));
    const whole = this.newPatterns();
    const pattern = read(whole);
    if (!whole.hasBlanks) return whole.fits(pattern, actual) || this.keepsReordered(written, actual);
    const after = open(actual);
    return [...after.context.keys(), after.context.length].some((start) => {
      const patterns = this.newPatterns();
      const { context, fields, result } = open(read(patterns));
      return (
        patterns.equationsFit(context, after.context.slice(start, start + context.length)) &&
        patterns.fits(rebuilt(fields, result), rebuilt(after.fields, after.result))
      );
    });
  }

  private keepsType(written: Type, actual: LintType): boolean {
    const patterns = this.newPatterns();
    return patterns.fits(patterns.read(closed(written)), actual) || this.keepsReordered(written, actual);
  }

  private keepsReordered(written: Type, actual: LintType): boolean {
    const [patterns, scheme] = [this.newPatterns(), new Parameters(actual)];
    const implicit = patterns.bind(freeTypeVariables([written]));
    const variables = implicit.flatMap(() => scheme.takeVariable() ?? []);
    return (
      variables.length === implicit.length &&
      mayBeReordered(variables) &&
      patterns.fits(patterns.read(written), scheme.rest())
    );
  }

  private keepsConstructors(written: Tagged<Declaration, "Data">, explicit: Tagged<Declaration, "Data">): boolean {
    const { kindBinders = [], binders, kind } = written;
    const implicit = freeTypeVariables(kind ? [kind] : [], [...kindBinders, ...binders]);
    const head = { ...written, kindBinders: [...implicit, ...kindBinders] };
    const keepsConstructor = (con: Constructor, { name, span }: Constructor): boolean =>
      this.keepsConstructor(signatureOfConstructor(head, con), this.top.dataConstructor(name, span).type);
    return written.constructors.every((con, i) => keepsConstructor(con, explicit.constructors[i]));
  }

  /**
   * In equality form, an argument of the result may have become a new variable, with an equality before the others.
   * A constructor of a data instance was written to return the left side of its `representation`.
   */
  private keepsConstructor(written: Type, actual: LintType, representation?: Axiom): boolean {
    const patterns = this.newPatterns();
    const stated = patterns.withWildcards(representation ? "a variable" : "nothing", () =>
      patterns.read(closed(written)),
    );
    const [before, after] = [open(stated), open(actual)];
    const added = after.context.slice(0, Math.max(0, after.context.length - before.context.length));
    const indices = new Map(added.map(({ left, right, role }) => [role === "nominal" && left, right]));
    const universals = allArguments(after.result);
    const replaced = universals.filter((universal) => indices.has(universal));
    for (const universal of replaced) patterns.reserve(universal);
    // An `@` argument that was not written needs a variable too, as does a `_` in an instance.
    const mayBeSpare = representation ? universals : allArguments(before.result).filter((each) => each === unwritten);
    const spare = after.variables.length - before.variables.length - replaced.length;
    const args = universals.map((universal) => indices.get(universal) ?? universal);
    return (
      replaced.length === added.length &&
      spare >= 0 &&
      spare <= mayBeSpare.length &&
      patterns.equationsFit(before.context, after.context.slice(added.length)) &&
      patterns.allFit(before.fields, after.fields) &&
      (representation
        ? patterns.fits(before.result, instantiate(representation.left, args))
        : patterns.allFit(allArguments(before.result), args))
    );
  }

  private keepsQuery(written: Tagged<Declaration, "Query">, explicit: Tagged<Declaration, "Query">): boolean {
    const [patterns, scope] = [this.newPatterns(), this.newScope()];
    const read = (equalities: readonly Equality[]): Equation[] => equalities.map((each) => patterns.readEquality(each));
    patterns.bind(withImplicit(written.binders, [...written.givens, ...written.wanteds]));
    bindVariables(scope, explicit.binders);
    return (
      written.givens.length === explicit.givens.length &&
      patterns.equationsFit(
        [...read(written.givens), ...patterns.withWildcards("any type", () => read(written.wanteds))],
        [...explicit.givens, ...explicit.wanteds].map((each) => lintEquality(scope, each)),
      )
    );
  }
}

/** Takes off all the outer variables and equalities, in any order, and then the fields. */
function open(type: LintType): AllParameters {
  const parameters = new Parameters(type);
  const variables: Variable[] = [];
  const context: Equation[] = [];
  for (;;) {
    const [variable, equation] = [parameters.takeVariable(), parameters.takeCoercion()];
    if (!variable && !equation) return { ...parameters.takeAll(), variables, context };
    if (variable) variables.push(variable);
    if (equation) context.push(equation);
  }
}

function rebuilt(fields: readonly LintType[], result: LintType): LintType {
  return fields.reduceRight((to, from) => functionType(from, to), result);
}

/** A signature binds its free variables implicitly, in the order of their first use. */
function closed(type: Type): Type {
  return forallType(freeTypeVariables([type]), type);
}

function withImplicit(binders: readonly TypeBinder[], equalities: readonly Equality[]): TypeBinder[] {
  const sides = equalities.flatMap(({ left, right }) => [left, right]);
  return [...freeTypeVariables(sides, binders), ...binders];
}

/** Implicit binders keep the order of their first use, unless a kind mentions one of them. */
function mayBeReordered(variables: readonly Variable[]): boolean {
  const inKinds = new Set(parts(variables.map(({ kind }) => kind)));
  return variables.some((variable) => inKinds.has(variable));
}
