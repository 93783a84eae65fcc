/** Lints one layer of declarations, so that an error in one neither hides nor causes errors in the others. */
import { freeTypeVariables } from "../core/free-variables.js";
import { headName, instanceNamer } from "../core/names.js";
import { Problem, problemOf } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Declaration, Program, Tagged, Unreadable } from "../core/tree.js";
import { lintAxiom } from "./axioms.js";
import { lintConstructor } from "./constructors.js";
import { notExplicit, requireDistinct } from "./errors.js";
import { type Axiom, broken, type Entry, type Globals, type Namespace, type Synonym } from "./globals.js";
import { lintType } from "./kinding.js";
import { kindOfConstructor } from "./kinds.js";
import type { OverlapCheck } from "./overlap.js";
import { lintQuery } from "./queries.js";
import { type Run, Scope } from "./scope.js";
import { lintSignature } from "./signatures.js";
import { abstract } from "./substitution.js";
import { lintTerm } from "./terms.js";
import { Con, type LintType } from "./types.js";

/** A declaration that Lint did not accept. It has no `problem` of its own if it uses one that has. */
export interface Refusal {
  readonly declaration: Declaration;
  readonly problem: Problem | undefined;
}

type Named = { readonly name: string; readonly span: Span };

/** A method costs nothing for each declaration, where a closure takes as much memory as the declaration's own tree. */
type WorkOut<Source extends Declaration, Value> = (this: Layer, declaration: Source) => Value;

/** The meaning of a name, worked out once, on first use. Only a synonym can need itself meanwhile. */
class Meaning<Value> implements Entry<Value> {
  value: Value | undefined = undefined;
  private state: "new" | "open" | "done" = "new";

  constructor(
    private readonly layer: Layer,
    readonly declaration: Declaration,
    private readonly named: Named,
    private readonly workOut: WorkOut<Declaration, Value>,
  ) {}

  force(): Value {
    if (this.state === "open")
      throw new Problem("kind", this.named.span, `the synonym \`${this.named.name}\` is defined in terms of itself`);
    if (this.state === "new") {
      this.state = "open";
      this.value = this.layer.attempt(this.declaration, this.workOut);
      this.state = "done";
    }
    return this.value ?? broken();
  }
}

export class Layer {
  readonly refusals: Refusal[] = [];
  private readonly meanings: Meaning<unknown>[] = [];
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
    const nameInstance = instanceNamer(program);
    this.attemptEach(program, (declaration) => this.declare(declaration, nameInstance));
  }

  lint(program: Program): void {
    this.declareAll(program);
    program.forEach(this.declareUnusable, this);
    this.meanings.forEach(this.lintMeaning, this);
    this.attemptEach(program, this.lintBody);
    this.attemptEach([...this.signatures.values()], this.requireDefinition);
  }

  attempt<Value>(declaration: Declaration, check: (this: Layer, declaration: Declaration) => Value): Value | undefined {
    try {
      return check.call(this, declaration);
    } catch (thrown) {
      this.refusals.push({ declaration, problem: problemOf(thrown, declaration.span) });
      return undefined;
    }
  }

  private attemptEach(program: Program, check: (this: Layer, declaration: Declaration) => void): void {
    for (let i = 0; i < program.length; i++) this.attempt(program[i], check);
  }

  private newScope(): Scope {
    return new Scope(this.run, this.globals);
  }

  private enter<Source extends Declaration, Value>(
    declaration: Source,
    namespace: Namespace<Value>,
    named: Named,
    workOut: WorkOut<Source, Value>,
  ): Meaning<Value> {
    const meaning = new Meaning(this, declaration, named, workOut as WorkOut<Declaration, Value>);
    namespace.declare(named.name, named.span, meaning);
    this.meanings.push(meaning);
    return meaning;
  }

  private declare(declaration: Declaration, nameInstance: (family: string) => string): void {
    const { types, terms, axioms } = this.globals;
    switch (declaration.tag) {
      case "Extern":
      case "Signature":
        this.enter(declaration, terms, declaration, this.lintSignature);
        if (declaration.tag === "Signature") this.signatures.set(declaration.name, declaration);
        else this.defined.add(declaration.name);
        return;
      case "Data":
        this.declareData(declaration);
        return;
      case "Family":
        this.enter(declaration, types, declaration, lintHead);
        return;
      case "Synonym":
        this.enter(declaration, types, declaration, () => lintSynonym(this.newScope(), declaration));
        return;
      case "Axiom":
        this.enter(declaration, axioms, declaration, this.lintAxiom);
        return;
      case "Instance": {
        const name = nameInstance(headName(declaration.left) ?? "");
        const binders = freeTypeVariables([declaration.left]);
        const axiom = { ...declaration, tag: "Axiom", name, binders } as const;
        this.enter(declaration, axioms, axiom, () => this.lintAxiom(axiom));
        return;
      }
    }
  }

  private declareData(declaration: Tagged<Declaration, "Data">): void {
    const data = this.enter(declaration, this.globals.types, declaration, lintHead);
    for (const con of declaration.constructors) {
      this.attempt(declaration, () => {
        this.enter(declaration, this.globals.constructors, con, () =>
          lintConstructor(this.newScope(), declaration, data.force() as Con, con),
        );
      });
    }
  }

  private lintSignature({ type }: Tagged<Declaration, "Signature" | "Extern">): LintType {
    return lintSignature(this.newScope(), type);
  }

  private lintAxiom(axiom: Tagged<Declaration, "Axiom">): Axiom {
    return lintAxiom(this.newScope(), axiom, this.overlap);
  }

  private lintMeaning(meaning: Meaning<unknown>): void {
    if (meaning.value === undefined) this.attempt(meaning.declaration, () => meaning.force());
  }

  private requireDefinition(signature: Declaration): void {
    const { name, span } = signature as Tagged<Declaration, "Signature">;
    if (!this.defined.has(name) && !this.unreadableBindings.has(name)) throw missingBinding(name, span);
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
    const scope = this.newScope();
    if (declaration.tag === "Query") lintQuery(scope, declaration);
    else if (this.signatures.has(name) || this.unreadableSignatures.has(name)) {
      lintTerm(scope, declaration.value, this.globals.terms.get(name));
    } else throw notExplicit(span, `the binding \`${name}\` has no type signature`);
  }
}

function lintHead({ tag, name, binders, kind }: Tagged<Declaration, "Data" | "Family">): Con {
  requireDistinct(binders);
  const whole = kindOfConstructor(binders, kind);
  return tag === "Data" ? new Con(name, whole, "data") : new Con(name, whole, "family", binders.length);
}

function lintSynonym(scope: Scope, { binders, type }: Tagged<Declaration, "Synonym">): Synonym {
  requireDistinct(binders);
  const variables = scope.bindVariables(binders);
  const body = abstract(scope.run.bound, variables, lintType(scope, type));
  return { tag: "Synonym", parameters: variables.map((variable) => variable.kind), body };
}

function missingBinding(name: string, span: Span): Problem {
  return new Problem("unbound", span, `\`${name}\` has a signature but no definition; a primitive needs \`extern\``);
}
