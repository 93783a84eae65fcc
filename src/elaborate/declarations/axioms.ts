/** Axioms, instances and the equations of closed families: their form, their overlap and the termination conditions. */

import { typeNamesIn } from "../../core/dependencies.js";
import { headName, instanceNamer } from "../../core/names.js";
import { quietly } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { DataInstance, Declaration, Equation } from "../../core/sugar.js";
import type { Axiom as CoreAxiom, Type as CoreType, Tagged } from "../../core/tree.js";
import { checkOverlap, checkTermination, meetsRelaxedCondition } from "../../types/conditions.js";
import { showType } from "../../types/display.js";
import type { Axiom } from "../../types/evidence.js";
import { headOf } from "../../types/inspect.js";
import { familiesIn } from "../../types/substitution.js";
import type { Family, FamilyApp, Ty } from "../../types/types.js";
import { emitAxiom, emitHead } from "../emit/declarations.js";
import { TypeEmitter } from "../emit/types.js";
import { requireKnown } from "../kinding/read-type.js";
import type { TypeEntity } from "../scope/entities.js";
import { elaborateDataInstance } from "./data-instances.js";
import { badAxiom, closeLeft, matchedParameters, readLeft, readRight, requirePatterns } from "./read-axiom.js";
import { isRepresented, type Representations, requireRepresentable } from "./representations.js";
import type { Session } from "./session.js";
import type { TypeDeclarations } from "./types.js";

export class AxiomDeclarations {
  private readonly nameInstance: (family: string) => string;

  constructor(
    private readonly session: Session,
    private readonly types: TypeDeclarations,
    private readonly representations: Representations,
    module: readonly Declaration[],
  ) {
    this.nameInstance = instanceNamer(module);
  }

  elaborate(declaration: Declaration): void {
    const { axiomNames } = this.session.globals;
    switch (declaration.tag) {
      case "Unreadable":
        for (const name of declaration.families ?? []) this.markIncomplete(name);
        for (const name of declaration.axioms ?? []) if (!axiomNames.has(name)) axiomNames.define(name, "broken");
        return;
      case "Class":
        this.session.attemptEach(declaration.defaults, (each) => {
          const axiom = this.readEquation(each, "default", "default");
          if (new Set(axiom.left.args.filter(({ tag }) => tag === "Rigid")).size < axiom.left.args.length)
            throw badAxiom(each.span, "a default must hold for every kind that its family allows");
          checkTermination(axiom, this.session.options.conditions);
        });
        return;
      case "Family":
        if (declaration.equations) this.elaborateClosed(declaration, declaration.equations);
        return;
      case "Axiom":
      case "Instance":
      case "DataInstance":
      case "NewtypeInstance": {
        const name =
          declaration.tag === "Axiom"
            ? declaration.name
            : this.nameInstance(headName(declaration.left as CoreType) ?? "");
        this.orIncomplete(declaration, () =>
          this.elaborateOpen(declaration, name, axiomNames.declare(name, declaration.span)),
        );
      }
    }
  }

  private elaborateOpen(declaration: Equation | DataInstance, name: string, coreName: string): void {
    const { session, representations } = this;
    if (declaration.tag === "DataInstance" || declaration.tag === "NewtypeInstance")
      elaborateDataInstance(session, representations, declaration, { name, coreName }, this.types.constructorNames);
    else if (declaration.tag === "Axiom" && declaration.role) {
      const axiom = this.read(declaration, name, coreName, (left) => requireRepresentable(left, declaration.span));
      representations.declare(declaration, axiom);
    } else {
      const axiom = this.readEquation(declaration, name, coreName);
      checkOverlap(axiom, session.globals.axioms, session.options.conditions, session.policies.ignoresInfiniteOverlap);
      checkTermination(axiom, session.options.conditions);
      session.output.addInterface(declaration, this.add(axiom, session.options.conditions !== "none"));
    }
  }

  /** An equation that may not terminate is reported but kept, since it stands in the way of the later ones. */
  private elaborateClosed(source: Tagged<Declaration, "Family">, written: readonly Equation[]): void {
    const { session } = this;
    const { globals, options, auxiliaries } = session;
    const declared = this.types.declared.get(source);
    const family = declared?.entity?.tag === "Family" ? declared.entity.family : undefined;
    const equations: CoreAxiom[] = [];
    for (const equation of written) {
      const name = equation.tag === "Axiom" ? equation.name : this.nameInstance(source.name);
      const axiom = session.attempt(equation.span, () => {
        const coreName = globals.axiomNames.declare(name, equation.span);
        const axiom = family && this.readEquation(equation, name, coreName, family);
        if (axiom) equations.push(this.add(axiom, false));
        return axiom;
      });
      const conditions = this.types.isLibrary ? "none" : options.conditions;
      if (axiom) session.attempt(equation.span, () => checkTermination(axiom, conditions));
      else if (family) globals.axioms.incomplete.add(family);
    }
    if (!declared?.kinds) return;
    const head = emitHead(new TypeEmitter(auxiliaries), declared.coreName, declared.kinds, source);
    session.output.addInterface(source, { tag: "Family", ...head, equations });
  }

  private add(axiom: Axiom, isBounded: boolean): CoreAxiom {
    const { globals, auxiliaries } = this.session;
    const emitted = emitAxiom(auxiliaries, axiom);
    globals.axiomNames.define(axiom.name, axiom);
    const { family } = axiom.left;
    // An earlier equation that had an error may have stood in its way.
    if (!family.isClosed || !globals.axioms.incomplete.has(family)) globals.axioms.add(axiom);
    if (!isBounded && !meetsRelaxedCondition(axiom)) globals.axioms.unbounded.add(family);
    return emitted;
  }

  /** `closed` is the family among whose equations it stands, if any. */
  private readEquation(equation: Equation, name: string, coreName: string, closed?: Family): Axiom {
    const { span } = equation;
    if (equation.tag === "Axiom" && equation.role)
      throw badAxiom(span, "an equation of a closed family is written with `~`");
    return this.read(equation, name, coreName, (left) => requireFamily(left, closed, span)) as Axiom<FamilyApp>;
  }

  private read(equation: Equation, name: string, coreName: string, requireHead: (left: Ty) => void): Axiom<Ty> {
    const [cx, { span }] = [this.session.reader(), equation];
    const role = equation.tag === "Axiom" ? equation.role : undefined;
    const open = readLeft(cx, equation);
    requireHead(open.left);
    const unzonked = readRight(cx, equation, open.left);
    const patterns = closeLeft(cx, equation, open);
    const right = requireKnown(unzonked, span);
    requirePatterns(patterns, role ? [] : [right], span);
    const mayForget = equation.tag === "Instance" && cx.policies.forgetsUnmatchedVariables;
    const parameters = matchedParameters(patterns, mayForget ? [right] : undefined, span);
    return { name, coreName, span, parameters, left: patterns.left, right, role };
  }

  private orIncomplete({ left, span }: Equation | DataInstance, work: () => void): void {
    try {
      work();
    } catch (thrown) {
      this.session.report(thrown, span);
      const head = headName(left as CoreType);
      const entity = quietly(() => this.session.globals.types.find(head ?? ""));
      // A synonym at the head may stand for one of its arguments.
      const isDirect = entity && (entity.tag === "Family" || (entity.tag === "Con" && isRepresented(entity)));
      for (const name of isDirect ? [head ?? ""] : typeNamesIn([left], "Con")) this.markIncomplete(name);
    }
  }

  private markIncomplete(name: string): void {
    const { globals, problems } = this.session;
    const entity = quietly(() => globals.types.find(name));
    if (entity?.tag === "Con") globals.incomplete.add(entity);
    // A closed family lacks nothing for a stray instance.
    for (const family of familiesBehind(entity).filter(({ isClosed }) => !isClosed)) {
      globals.axioms.incomplete.add(family);
      if (problems.at(-1)?.code === "overlap") globals.axioms.contested.add(family);
    }
  }
}

function familiesBehind(entity: TypeEntity | undefined): Family[] {
  if (entity?.tag === "Synonym") return familiesIn([entity.body]);
  return entity?.tag === "Family" ? [entity.family] : [];
}

function requireFamily(left: Ty, closed: Family | undefined, span: Span): void {
  const head = headOf(left);
  if (isRepresented(head))
    throw badAxiom(span, `the ${head.sort} \`${head.name}\` is equal to another type only by \`~R#\``);
  if (left.tag !== "FamilyApp")
    throw badAxiom(span, `\`${showType(left)}\` must be a family applied to exactly its parameters`);
  if (closed && left.family !== closed)
    throw badAxiom(span, `this stands among the equations of \`${closed.name}\`, but is not one`);
  if (!closed && left.family.isClosed)
    throw badAxiom(span, `the family \`${left.family.name}\` is closed, so it takes no more equations`);
}
