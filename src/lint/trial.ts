/**
 * Lint's opinion on one definition at a time, among declarations that arrive as they become known. No verdict rests on
 * it: the whole program is linted afresh at the end.
 */
import { quietly } from "../core/problem.js";
import type { Declaration, Program, Tagged } from "../core/tree.js";
import { startRun } from "./builtins.js";
import { Globals } from "./globals.js";
import { Layer } from "./layer.js";
import { lintQuery } from "./queries.js";
import { type LintOptions, type Run, Scope } from "./scope.js";
import { lintTerm } from "./terms.js";

export class Trial {
  private readonly run: Run;
  private readonly globals: Globals;
  private readonly layer: Layer;

  constructor(options: LintOptions) {
    this.run = startRun(options);
    this.globals = new Globals(this.run.builtins);
    this.layer = new Layer(this.run, this.globals);
  }

  declare(declarations: Program): void {
    this.layer.declareAll(declarations);
  }

  /** A binding's signature has been declared. */
  accepts(definition: Tagged<Declaration, "Binding" | "Query">): boolean {
    this.layer.lintDeclared();
    const scope = new Scope(this.run, this.globals);
    const accepted = quietly(() => {
      if (definition.tag === "Query") lintQuery(scope, definition);
      else lintTerm(scope, definition.value, this.globals.terms.get(definition.name));
      return true;
    });
    return accepted === true;
  }
}
