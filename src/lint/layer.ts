/** Lints one layer of declarations, so that an error in one neither hides nor causes errors in the others. */
import { freeTypeVariables } from "../core/free-variables.js";
import { headName, instanceNamer } from "../core/names.js";
import { Problem, problemOf } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Declaration, Program, Tagged, Unreadable } from "../core/tree.js";
import { lintAxiom } from "./axioms.js";
import { lintConstructor } from "./constructors.js";
import { notExplicit } from "./errors.js";
import { broken, type Globals, type Meaning, type Namespace } from "./globals.js";
import { lintHead, lintSynonym } from "./heads.js";
import type { OverlapCheck } from "./overlap.js";
import { lintQuery } from "./queries.js";
import { type Run, Scope } from "./scope.js";
import { lintSignature } from "./signatures.js";
import { lintTerm } from "./terms.js";
import type { Con } from "./types.js";

/** A declaration that Lint did not accept. It has no `problem` of its own if it uses one that has. */
export interface Refusal {
  readonly declaration: Declaration;
  readonly problem: Problem | undefined;
}

type Named = { readonly name: string; readonly span: Span };

export class Layer {
  readonly refusals: Refusal[] = [];
  private readonly meanings: { readonly declaration: Declaration; readonly meaning: Meaning<unknown> }[] = [];
  private readonly signatures = new Map<string, Tagged<Declaration, "Signature">>();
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
    const nameInstance = instanceNamer(program);
    for (const declaration of program) this.attempt(declaration, () => this.declare(declaration, nameInstance));
  }

  lint(program: Program): void {
    this.declareAll(program);
    for (const declaration of program) this.declareUnusable(declaration);
    for (const { declaration, meaning } of this.meanings) this.attempt(declaration, meaning);
    for (const declaration of program) this.attempt(declaration, () => this.lintBody(declaration));
    for (const signature of this.signatures.values()) this.attempt(signature, () => this.requireDefinition(signature));
  }

  private attempt<Value>(declaration: Declaration, check: () => Value): Value | undefined {
    try {
      return check();
    } catch (thrown) {
      this.refusals.push({ declaration, problem: problemOf(thrown, declaration.span) });
      return undefined;
    }
  }

  /** Declares a name, whose meaning is worked out once, on first use. Only a synonym can need itself meanwhile. */
  private enter<Value>(
    declaration: Declaration,
    namespace: Namespace<Value>,
    { name, span }: Named,
    workOut: (scope: Scope) => Value,
  ): Meaning<Value> {
    let state: "new" | "open" | "done" = "new";
    let value: Value | undefined;
    const meaning = (): Value => {
      if (state === "open") throw new Problem("kind", span, `the synonym \`${name}\` is defined in terms of itself`);
      if (state === "new") {
        state = "open";
        value = this.attempt(declaration, () => workOut(new Scope(this.run, this.globals)));
        state = "done";
      }
      return value ?? broken();
    };
    namespace.declare(name, span, meaning);
    this.meanings.push({ declaration, meaning });
    return meaning;
  }

  private declare(declaration: Declaration, nameInstance: (family: string) => string): void {
    const { types, terms, axioms } = this.globals;
    switch (declaration.tag) {
      case "Extern":
      case "Signature":
        this.enter(declaration, terms, declaration, (scope) => lintSignature(scope, declaration.type));
        if (declaration.tag === "Signature") this.signatures.set(declaration.name, declaration);
        else this.defined.add(declaration.name);
        return;
      case "Data":
        this.declareData(declaration);
        return;
      case "Family":
        this.enter(declaration, types, declaration, () => lintHead(declaration));
        return;
      case "Synonym":
        this.enter(declaration, types, declaration, (scope) => lintSynonym(scope, declaration));
        return;
      case "Axiom":
        this.enter(declaration, axioms, declaration, (scope) => lintAxiom(scope, declaration, this.overlap));
        return;
      case "Instance": {
        const name = nameInstance(headName(declaration.left) ?? "");
        const axiom = { ...declaration, tag: "Axiom", name, binders: freeTypeVariables([declaration.left]) } as const;
        this.enter(declaration, axioms, axiom, (scope) => lintAxiom(scope, axiom, this.overlap));
        return;
      }
    }
  }

  private declareData(declaration: Tagged<Declaration, "Data">): void {
    const { types, constructors } = this.globals;
    const data = this.enter(declaration, types, declaration, () => lintHead(declaration));
    for (const con of declaration.constructors) {
      this.attempt(declaration, () =>
        this.enter(declaration, constructors, con, (scope) => lintConstructor(scope, declaration, data() as Con, con)),
      );
    }
  }

  /** Names that exist but have no type. Using one is not a second error. */
  private declareUnusable(declaration: Declaration): void {
    if (declaration.tag === "Binding") this.globals.terms.declareBroken(declaration.name);
    if (declaration.tag === "Unreadable") this.declareUnreadable(declaration);
    if (declaration.tag === "Data")
      for (const con of declaration.constructors) this.globals.constructors.declareBroken(con.name);
  }

  private declareUnreadable(unreadable: Unreadable): void {
    const { types = [], constructors = [], signatures = [], terms = [], axioms = [] } = unreadable;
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

  private requireDefinition({ name, span }: Named): void {
    if (this.defined.has(name) || this.unreadableBindings.has(name)) return;
    throw new Problem("unbound", span, `\`${name}\` has a signature but no definition; a primitive needs \`extern\``);
  }
}
