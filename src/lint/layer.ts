/** Lints one layer of declarations, so that an error in one neither hides nor causes errors in the others. */
import { axiomReader, type DeclaredAxiom } from "../core/axioms.js";
import { Problem, problemOf } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Declaration, Program, Tagged, Unreadable } from "../core/tree.js";
import { lintAxiom } from "./axioms.js";
import { lintConstructor } from "./constructors.js";
import { notExplicit, type Refusal } from "./errors.js";
import { broken, type Globals, type Meaning, type Namespace } from "./globals.js";
import { type Head, lintHead } from "./heads.js";
import { lintQuery } from "./queries.js";
import { requireOldForms } from "./rules/rule-sets.js";
import { type Run, Scope } from "./scope.js";
import { lintSignature } from "./signatures.js";
import { lintTerm } from "./terms.js";

type Named = { readonly name: string; readonly span: Span };

export class Layer {
  readonly refusals: Refusal[] = [];
  /** The names whose declarations nobody may have needed yet. */
  private readonly unchecked: { readonly declaration: Declaration; readonly meaning: Meaning<unknown> }[] = [];
  private readonly annotations: Tagged<Declaration, "Roles">[] = [];
  private readonly annotated = new Set<string>();
  private readonly signatures = new Map<string, Tagged<Declaration, "Signature">>();
  private readonly defined = new Set<string>();
  private readonly unreadableSignatures = new Set<string>();
  private readonly unreadableBindings = new Set<string>();
  private readonly queryNames = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly globals: Globals,
  ) {}

  /** Brings the names into scope. Each declaration is checked when it is first used. */
  declareAll(program: Program): void {
    const axiomsOf = axiomReader(program);
    for (const declaration of program)
      this.attempt(declaration, () => this.declare(declaration, axiomsOf(declaration)));
  }

  /** Checks all that has been declared, as a coercion needs every earlier equation and every role to be known. */
  lintDeclared(): void {
    for (const { declaration, meaning } of this.unchecked.splice(0)) this.attempt(declaration, meaning);
    for (const annotation of this.annotations.splice(0)) this.attempt(annotation, () => this.annotate(annotation));
    for (const refusal of this.run.roles.infer()) this.refusals.push(refusal);
  }

  lint(program: Program): void {
    this.declareAll(program);
    for (const declaration of program) this.declareUnusable(declaration);
    this.lintDeclared();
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

  /** Declares a name, whose meaning is worked out once, on first use. It must not need itself meanwhile. */
  private enter<Value>(
    declaration: Declaration,
    namespace: Namespace<Value>,
    { name, span }: Named,
    workOut: (scope: Scope) => Value,
  ): Meaning<Value> {
    // The work is held only here, so that what it captured is freed once it is done.
    let state: typeof workOut | "open" | "done" = workOut;
    let value: Value | undefined;
    const meaning = (): Value => {
      if (state === "open") throw circular(declaration, name, span);
      if (state !== "done") {
        const work = state;
        state = "open";
        value = this.attempt(declaration, () => work(new Scope(this.run, this.globals)));
        state = "done";
      }
      return value ?? broken();
    };
    namespace.declare(name, span, meaning);
    this.unchecked.push({ declaration, meaning });
    return meaning;
  }

  private declare(declaration: Declaration, axioms: readonly DeclaredAxiom[]): void {
    switch (declaration.tag) {
      case "Extern":
      case "Signature":
        this.enter(declaration, this.globals.terms, declaration, (scope) => lintSignature(scope, declaration.type));
        if (declaration.tag === "Signature") this.signatures.set(declaration.name, declaration);
        else this.defined.add(declaration.name);
        return;
      case "Data":
      case "Newtype":
      case "DataFamily":
      case "Family":
      case "Synonym":
        this.declareType(declaration, axioms);
        return;
      case "Axiom":
      case "Instance":
        this.enter(declaration, this.globals.axioms, axioms[0], (scope) => lintAxiom(scope, axioms[0], undefined));
        return;
      case "Roles":
        this.annotations.push(declaration);
        return;
      case "DataInstance":
      case "NewtypeInstance":
        throw notExplicit(declaration.span, "an explicit program gives a data family its instances by `~R#` axioms");
    }
  }

  private declareType(declaration: Head, axioms: readonly DeclaredAxiom[]): void {
    const { globals, run } = this;
    const head = this.enter(declaration, globals.types, declaration, (scope) =>
      run.roles.declare(lintHead(scope, declaration)),
    );
    const member = <Value>(
      namespace: Namespace<Value>,
      named: Named,
      workOut: (scope: Scope) => Value,
    ): Meaning<Value> => this.attempt(declaration, () => this.enter(declaration, namespace, named, workOut)) ?? broken;
    if (declaration.tag === "Family") {
      const equations = axioms.map(
        (equation, i): Meaning<unknown> =>
          member(globals.axioms, equation, (scope) => {
            const axiom = lintAxiom(scope, equation, head());
            // After an equation with an error, nobody can say where this one applies.
            equations[i - 1]?.();
            return axiom;
          }),
      );
    }
    if (declaration.tag !== "Data" && declaration.tag !== "Newtype") return;
    for (const con of declaration.constructors)
      member(globals.constructors, con, (scope) => lintConstructor(scope, declaration, head(), con));
    for (const axiom of axioms) {
      member(globals.axioms, axiom, (scope) => {
        // A newtype's axiom repeats the field of its constructor, whose errors are to be reported once.
        globals.constructors.get(declaration.constructors[0].name);
        return lintAxiom(scope, axiom, undefined);
      });
    }
  }

  private annotate(annotation: Tagged<Declaration, "Roles">): void {
    const { name, span } = annotation;
    const con = new Scope(this.run, this.globals).typeConstructor(name, span);
    if (this.annotated.has(name)) throw new Problem("duplicate", span, `\`${name}\` has two role annotations`);
    this.annotated.add(name);
    this.run.roles.annotate(this.globals.types.declares(name) ? con : undefined, annotation);
  }

  /** Names that exist but have no type. Using one is not a second error. */
  private declareUnusable(declaration: Declaration): void {
    if (declaration.tag === "Binding") this.globals.terms.declareBroken(declaration.name);
    if (declaration.tag === "Unreadable") this.declareUnreadable(declaration);
    else if ("constructors" in declaration)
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
    if (declaration.tag === "Binding" || declaration.tag === "Query") this.lintDefinition(declaration);
    else requireOldForms(this.run, declaration);
  }

  private lintDefinition(declaration: Tagged<Declaration, "Binding" | "Query">): void {
    const { name, span } = declaration;
    const names = declaration.tag === "Query" ? this.queryNames : this.defined;
    if (names.has(name)) throw new Problem("duplicate", span, `\`${name}\` is defined twice`);
    names.add(name);
    requireOldForms(this.run, declaration);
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

function circular({ tag }: Declaration, name: string, span: Span): Problem {
  if (tag === "Synonym") return new Problem("kind", span, `the synonym \`${name}\` is defined in terms of itself`);
  return new Problem("kind", span, `the kind of \`${name}\` depends on itself`);
}
