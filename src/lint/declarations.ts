/** Lints one layer of declarations, so that an error in one neither hides nor causes errors in the others. */
import { freeTypeVariables } from "../core/free-variables.js";
import { headName, instanceNamer, writtenAxiomNames } from "../core/names.js";
import { Problem, problemOf } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Declaration, Program, Tagged, Unreadable } from "../core/tree.js";
import { lintAxiom } from "./axioms.js";
import { lintConstructor } from "./constructors.js";
import { notExplicit, requireDistinct } from "./errors.js";
import { broken, type Entry, type Globals, type Namespace, type Synonym } from "./globals.js";
import { lintType } from "./kinding.js";
import { kindOfConstructor } from "./kinds.js";
import type { OverlapCheck } from "./overlap.js";
import { lintQuery } from "./queries.js";
import { type Run, Scope } from "./scope.js";
import { lintSignature } from "./signatures.js";
import { abstract } from "./substitution.js";
import { lintTerm } from "./terms.js";
import { Con } from "./types.js";

/** A declaration that Lint did not accept. It has no `problem` of its own if it uses one that has. */
export interface Refusal {
  readonly declaration: Declaration;
  readonly problem: Problem | undefined;
}

export class Layer {
  readonly refusals: Refusal[] = [];
  private readonly entries: [Declaration, Entry<unknown>][] = [];
  private readonly signatures = new Map<string, Declaration>();
  private readonly defined = new Set<string>();
  private readonly unreadableSignatures = new Set<string>();
  private readonly unreadableBindings = new Set<string>();
  private readonly queryNames = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly globals: Globals,
    private readonly overlap: OverlapCheck,
  ) {}

  /** Brings the names into scope. Each declaration is checked when it is first used. */
  declareAll(program: Program): void {
    const nameInstance = instanceNamer(writtenAxiomNames(program));
    for (const declaration of program) this.attempt(declaration, () => this.declare(declaration, nameInstance));
  }

  lint(program: Program): void {
    this.declareAll(program);
    for (const declaration of program) this.declareUnusable(declaration);
    for (const [declaration, entry] of this.entries) this.attempt(declaration, entry);
    for (const declaration of program) this.attempt(declaration, () => this.lintBody(declaration));
    for (const [name, signature] of this.signatures) {
      this.attempt(signature, () => {
        if (!this.defined.has(name) && !this.unreadableBindings.has(name)) throw missingBinding(name, signature.span);
      });
    }
  }

  private attempt<Value>(declaration: Declaration, check: () => Value): Value | undefined {
    try {
      return check();
    } catch (thrown) {
      this.refusals.push({ declaration, problem: problemOf(thrown, declaration.span) });
      return undefined;
    }
  }

  /** Enters a name whose meaning is worked out once, on first use. Only a synonym can need itself meanwhile. */
  private enter<Value>(
    declaration: Declaration,
    namespace: Namespace<Value>,
    { name, span }: { name: string; span: Span },
    meaning: (scope: Scope) => Value,
  ): void {
    let state: Entry<Value> = () => {
      state = () => {
        throw new Problem("kind", span, `the synonym \`${name}\` is defined in terms of itself`);
      };
      const value = this.attempt(declaration, () => meaning(new Scope(this.run, this.globals)));
      state = value === undefined ? broken : () => value;
      return state();
    };
    const entry = (): Value => state();
    namespace.declare(name, span, entry);
    this.entries.push([declaration, entry]);
  }

  private declare(declaration: Declaration, nameInstance: (family: string) => string): void {
    const { types, terms } = this.globals;
    switch (declaration.tag) {
      case "Data":
        this.declareData(declaration);
        return;
      case "Family":
        this.enter(declaration, types, declaration, () => {
          const { name, binders, kind } = declaration;
          requireDistinct(binders);
          return new Con(name, kindOfConstructor(binders, kind), "family", binders.length);
        });
        return;
      case "Synonym":
        this.enter(declaration, types, declaration, (scope) => lintSynonym(scope, declaration));
        return;
      case "Axiom":
        this.declareAxiom(declaration, declaration);
        return;
      case "Instance": {
        const name = nameInstance(headName(declaration.left) ?? "");
        const binders = freeTypeVariables([declaration.left]);
        this.declareAxiom(declaration, { ...declaration, tag: "Axiom", name, binders });
        return;
      }
      case "Extern":
      case "Signature":
        this.enter(declaration, terms, declaration, (scope) => lintSignature(scope, declaration.type));
        if (declaration.tag === "Signature") this.signatures.set(declaration.name, declaration);
        else this.defined.add(declaration.name);
        return;
    }
  }

  private declareData(declaration: Tagged<Declaration, "Data">): void {
    const kind = kindOfConstructor(declaration.binders, declaration.kind);
    const data = new Con(declaration.name, kind, "data");
    this.enter(declaration, this.globals.types, declaration, () => {
      requireDistinct(declaration.binders);
      return data;
    });
    for (const con of declaration.constructors) {
      this.attempt(declaration, () => {
        this.enter(declaration, this.globals.constructors, con, (scope) =>
          lintConstructor(scope, declaration, data, con),
        );
      });
    }
  }

  private declareAxiom(declaration: Declaration, written: Tagged<Declaration, "Axiom">): void {
    this.enter(declaration, this.globals.axioms, written, (scope) => {
      const [axiom, open] = lintAxiom(scope, written);
      this.overlap.add(open);
      return axiom;
    });
  }

  /** Names that exist but have no type. Using one is not a second error. */
  private declareUnusable(declaration: Declaration): void {
    if (declaration.tag === "Binding") this.globals.terms.declareBroken(declaration.name);
    if (declaration.tag === "Unreadable") this.declareUnreadable(declaration);
    if (declaration.tag === "Data")
      for (const con of declaration.constructors) this.globals.constructors.declareBroken(con.name);
  }

  private declareUnreadable({
    types = [],
    constructors = [],
    signatures = [],
    terms = [],
    axioms = [],
  }: Unreadable): void {
    for (const name of types) this.globals.types.declareBroken(name);
    for (const name of constructors) this.globals.constructors.declareBroken(name);
    for (const name of axioms) this.globals.axioms.declareBroken(name);
    for (const name of [...signatures, ...terms]) this.globals.terms.declareBroken(name);
    for (const name of signatures) this.unreadableSignatures.add(name);
    for (const name of terms) this.unreadableBindings.add(name);
  }

  private lintBody(declaration: Declaration): void {
    if (declaration.tag === "Unreadable") broken();
    if (declaration.tag !== "Binding" && declaration.tag !== "Query") return;
    const { name, span } = declaration;
    const names = declaration.tag === "Query" ? this.queryNames : this.defined;
    if (names.has(name)) throw new Problem("duplicate", span, `\`${name}\` is defined twice`);
    names.add(name);
    const scope = new Scope(this.run, this.globals);
    if (declaration.tag === "Query") lintQuery(scope, declaration);
    else if (this.signatures.has(name) || this.unreadableSignatures.has(name)) {
      lintTerm(scope, declaration.value, this.globals.terms.get(name));
    } else throw notExplicit(span, `the binding \`${name}\` has no type signature`);
  }
}

function lintSynonym(scope: Scope, { binders, type }: Tagged<Declaration, "Synonym">): Synonym {
  requireDistinct(binders);
  const variables = binders.map((binder) => scope.bindVariable(binder));
  const body = abstract(scope.run.bound, variables, lintType(scope, type));
  return { tag: "Synonym", parameters: variables.map((variable) => variable.kind), body };
}

function missingBinding(name: string, span: Span): Problem {
  return new Problem("unbound", span, `\`${name}\` has a signature but no definition; a primitive needs \`extern\``);
}
