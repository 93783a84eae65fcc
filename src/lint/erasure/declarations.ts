/** Whether a declaration of the explicit program says what the written one does. */
import { forallType, signatureOfConstructor } from "../../core/build.js";
import { freeTypeVariables } from "../../core/free-variables.js";
import type { Aliases } from "../../core/names.js";
import type { Constructor, Declaration, Kind, Tagged, Type, TypeBinder } from "../../core/tree.js";
import type { Axiom, Synonym } from "../globals.js";
import { lintEquality } from "../kinding.js";
import { kindOfBinder, kindOfConstructor, sameKind } from "../kinds.js";
import { Parameters } from "../parameters.js";
import { Scope } from "../scope.js";
import { instantiate } from "../substitution.js";
import { type Equation, type LintType, spine, Variable } from "../types.js";
import { erase } from "./terms.js";
import { Patterns } from "./types.js";

export type Resolve = (namespace: keyof Aliases, name: string) => string;

/** A `type instance` is compared as the axiom that it stands for. */
export type Compared = Exclude<Declaration, { tag: "Instance" | "Unreadable" }>;

type Head = { readonly binders: readonly TypeBinder[]; readonly kind?: Kind | undefined };

export class Comparison {
  /** `top` is the scope of the whole explicit program, which Lint has accepted. */
  constructor(
    private readonly top: Scope,
    private readonly resolve: Resolve,
  ) {}

  /** The two have the same tag. */
  keeps(written: Compared, explicit: Compared): boolean {
    const { globals } = this.top;
    switch (written.tag) {
      case "Data":
        return this.keepsData(written, explicit as typeof written);
      case "Family":
        return keepsHead(written, explicit as typeof written);
      case "Synonym": {
        const { parameters, body } = globals.types.get(explicit.name) as Synonym;
        const [patterns, variables] = [this.newPatterns(), variablesOfKinds(parameters)];
        const own = patterns.bind(written.binders);
        return patterns.allFit([...own, patterns.read(written.type)], [...variables, instantiate(body, variables)]);
      }
      case "Axiom": {
        const { parameters, left, right } = globals.axioms.get(explicit.name) as Axiom;
        const [patterns, variables] = [this.newPatterns(), variablesOfKinds(parameters)];
        patterns.bind(written.binders);
        const actual = [left, right].map((side) => instantiate(side, variables));
        return patterns.allFit(sides([patterns.readEquality(written)]), actual);
      }
      case "Extern":
      case "Signature":
        return this.keepsSignature(written.type, globals.terms.get(explicit.name) as LintType);
      case "Binding": {
        const before = erase(written.value, this.resolve);
        const after = erase((explicit as typeof written).value, (_, name) => name);
        return before.length === after.length && before.every((symbol, i) => symbol === after[i]);
      }
      case "Query":
        return this.keepsQuery(written, explicit as typeof written);
    }
  }

  private newScope(): Scope {
    return new Scope(this.top.run, this.top.globals);
  }

  private newPatterns(): Patterns {
    return new Patterns(this.newScope(), (name) => this.resolve("types", name));
  }

  /** Inference may add to the outer variables and context of a signature that has a `_`. */
  private keepsSignature(written: Type, actual: LintType): boolean {
    const patterns = this.newPatterns();
    const pattern = patterns.read(closed(written));
    if (!patterns.hasBlanks) return patterns.fits(pattern, actual);
    return patterns.fits(this.open(pattern).parameters.rest(), this.open(actual).parameters.rest());
  }

  private keepsData(written: Tagged<Declaration, "Data">, explicit: Tagged<Declaration, "Data">): boolean {
    const keepsConstructor = (con: Constructor, { name, span }: Constructor): boolean =>
      this.resolve("constructors", con.name) === name &&
      this.keepsConstructor(signatureOfConstructor(written, con), this.top.dataConstructor(name, span).type);
    return (
      keepsHead(written, explicit) &&
      written.constructors.length === explicit.constructors.length &&
      written.constructors.every((con, i) => keepsConstructor(con, explicit.constructors[i]))
    );
  }

  /** In equality form, an argument of the result may have become a new variable, with an equality before the others. */
  private keepsConstructor(written: Type, actual: LintType): boolean {
    const patterns = this.newPatterns();
    const [before, after] = [this.open(patterns.read(closed(written))), this.open(actual)];
    const added = after.context.splice(0, after.variables.length - before.variables.length);
    const indices = new Map(added.map(({ left, right }) => [left, right]));
    const [writtenParts, actualParts] = [before, after].map(({ context, parameters }) => {
      const fields: LintType[] = [];
      for (let field = parameters.takeTerm(); field; field = parameters.takeTerm()) fields.push(field);
      return { context: sides(context), fields, result: spine(parameters.rest()).args };
    });
    const replaced = actualParts.result.filter((universal) => indices.has(universal));
    for (const universal of replaced) patterns.reserve(universal);
    return (
      replaced.length === after.variables.length - before.variables.length &&
      patterns.allFit(writtenParts.context, actualParts.context) &&
      patterns.allFit(writtenParts.fields, actualParts.fields) &&
      patterns.allFit(
        writtenParts.result,
        actualParts.result.map((universal) => indices.get(universal) ?? universal),
      )
    );
  }

  private keepsQuery(written: Tagged<Declaration, "Query">, explicit: Tagged<Declaration, "Query">): boolean {
    const [patterns, scope] = [this.newPatterns(), this.newScope()];
    const stated = [...written.givens, ...written.wanteds];
    patterns.bind([...written.binders, ...freeTypeVariables(sides(stated), written.binders)]);
    scope.bindVariables(explicit.binders);
    return (
      written.givens.length === explicit.givens.length &&
      patterns.allFit(
        sides(stated.map((each) => patterns.readEquality(each))),
        sides([...explicit.givens, ...explicit.wanteds].map((each) => lintEquality(scope, each))),
      )
    );
  }

  /** Takes off all the outer variables and equalities. */
  private open(type: LintType): { variables: Variable[]; context: Equation[]; parameters: Parameters } {
    const parameters = new Parameters(this.top, type);
    const variables: Variable[] = [];
    const context: Equation[] = [];
    for (;;) {
      const [variable, equation] = [parameters.takeVariable(), parameters.takeCoercion()];
      if (!variable && !equation) return { variables, context, parameters };
      if (variable) variables.push(variable);
      if (equation) context.push(equation);
    }
  }
}

function keepsHead(written: Head, explicit: Head): boolean {
  return (
    written.binders.length === explicit.binders.length &&
    written.binders.every(({ kind }, i) => !kind || sameKind(kind, kindOfBinder(explicit.binders[i]))) &&
    sameKind(kindOfConstructor([], written.kind), kindOfConstructor([], explicit.kind))
  );
}

/** A signature binds its free variables implicitly, in the order of their first use. */
function closed(type: Type): Type {
  return forallType(freeTypeVariables([type]), type);
}

function variablesOfKinds(kinds: readonly Kind[]): Variable[] {
  return kinds.map((kind) => new Variable("a", kind));
}

function sides<Side>(equations: readonly { readonly left: Side; readonly right: Side }[]): Side[] {
  return equations.flatMap(({ left, right }) => [left, right]);
}
