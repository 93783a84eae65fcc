/** The top-level equations. */

import { areApart } from "./apartness.js";
import type { Axiom, Evidence, Representation } from "./evidence.js";
import { children, headOf } from "./inspect.js";
import { match, writtenTypes } from "./matching.js";
import { PatternUnifier } from "./overlap.js";
import { asUnifiable, asWritten, PatternIndex, type View } from "./pattern-index.js";
import { familiesIn, occurrences, Substitution, sides } from "./substitution.js";
import { app, type Con, type Equation, type Family, type FamilyApp, familyApp, Has, type Ty } from "./types.js";

export function applyAxiom(axiom: Axiom<Ty>, args: readonly Ty[]): Evidence {
  if (args.length === 0) return { tag: "Axiom", left: axiom.left, right: axiom.right, axiom, args };
  const { parameters, left, right } = axiom;
  if (isSmall(left) && isSmall(right))
    return {
      tag: "Axiom",
      left: instanceOf(left, parameters, args),
      right: instanceOf(right, parameters, args),
      axiom,
      args,
    };
  const substitution = new Substitution(parameters, args);
  return { tag: "Axiom", left: substitution.apply(left), right: substitution.apply(right), axiom, args };
}

function isSmall({ size, flags }: Ty): boolean {
  return size <= 64 && !(flags & Has.polytype);
}

/** Substitution without tables, whose making would be a third of a reduction's cost. */
function instanceOf(type: Ty, parameters: readonly Ty[], args: readonly Ty[]): Ty {
  if (!(type.flags & Has.bound)) return type;
  if (type.tag === "App") return app(instanceOf(type.fun, parameters, args), instanceOf(type.arg, parameters, args));
  if (type.tag !== "FamilyApp") return args[parameters.indexOf(type)] ?? type;
  return familyApp(
    type.family,
    type.args.map((arg) => instanceOf(arg, parameters, args)),
  );
}

export class Axioms {
  /** Whether apartness is only as strong as GHC's. */
  forgetsCycles = false;
  /** The families with an axiom outside the Relaxed Condition, whose reduction may not end. */
  readonly unbounded = new Set<Family>();
  /** The families with an axiom that had an error, and so is missing here. */
  readonly incomplete = new Set<Family>();
  /** Those whose missing axiom overlaps another, so that even what is refuted may be what the author meant. */
  readonly contested = new Set<Family>();
  private readonly byFamily = new Map<Family, Indexed<Axiom>>();
  private readonly representations = new Map<Ty, Indexed<Representation>>();
  private readonly unwrappings = new Map<Ty, Evidence>();
  /** Where each equation of a closed family stands among its family's. */
  private readonly positions = new Map<Axiom, number>();

  addRepresentation(axiom: Representation): void {
    if (axiom.parameters.length === 0) this.unwrappings.set(axiom.left, applyAxiom(axiom, []));
    addTo(this.representations, headOf(axiom.left), [axiom.left], axiom);
  }

  /** None for an abstract newtype, and one for each instance of a data family. */
  representationsOf(head: Con): readonly Representation[] {
    return this.representations.get(head)?.all ?? [];
  }

  /** The representation that is stated for this very type, if one is. */
  unwrappingOf(type: Ty): Evidence | undefined {
    return this.unwrappings.get(type);
  }

  /** What the type is represented by, as far as axioms that match it as it is written say within so many steps. */
  unwrapped(type: Ty, steps: number): Ty {
    const head = headOf(type);
    for (const axiom of head.tag === "Con" && steps > 0 ? this.representationsFor(head, type, asWritten) : []) {
      const args = match(axiom.parameters, [axiom.left], [type], writtenTypes);
      if (args) return this.unwrapped(applyAxiom(axiom, args).right, steps - 1);
    }
    return type;
  }

  /** Those that may match a type with this head. */
  representationsFor<Term>(head: Con, type: Term, view: View<Term>): Representation[] {
    return this.representations.get(head)?.index.candidates([type], view) ?? [];
  }

  add(axiom: Axiom): void {
    const { family, args } = axiom.left;
    if (family.isClosed) this.positions.set(axiom, this.of(family).length);
    addTo(this.byFamily, family, args, axiom);
  }

  /** In the order of their declaration. */
  of(family: Family): readonly Axiom[] {
    return this.byFamily.get(family)?.all ?? [];
  }

  /** Evidence that the type equals the right side of an axiom that matches it as it is written. */
  reduce({ family, args }: FamilyApp): Evidence | undefined {
    for (const axiom of this.candidates(family, args, asWritten)) {
      const matched = match(axiom.parameters, axiom.left.args, args, writtenTypes);
      if (matched && !this.obstruction(axiom, args)) return applyAxiom(axiom, matched);
    }
    return undefined;
  }

  /** Those of a closed family are in their order. */
  candidates<Term>(family: Family, args: readonly Term[], view: View<Term>): Axiom[] {
    const found = this.byFamily.get(family)?.index.candidates(args, view) ?? [];
    return family.isClosed && found.length > 1 ? found.sort((a, b) => this.position(a) - this.position(b)) : found;
  }

  /**
   * The first earlier equation of a closed family that disagrees with this one, and is not apart from the arguments.
   * `onLook` is told of each pair of types that it takes to find out.
   */
  obstruction(axiom: Axiom, args: readonly Ty[], onLook?: () => void): Axiom | undefined {
    const position = axiom.left.family.isClosed ? this.position(axiom) : 0;
    if (position === 0) return undefined;
    return this.candidates(axiom.left.family, args, asUnifiable).find(
      (other) => this.position(other) < position && !this.isApart(other, args, onLook) && !areCompatible(axiom, other),
    );
  }

  private isApart({ left, parameters }: Axiom, args: readonly Ty[], onLook: (() => void) | undefined): boolean {
    if (!areApart(left.args, args, false, onLook)) return false;
    // Only a pattern that repeats a variable can make a cycle.
    const mayCycle = this.forgetsCycles && parameters.some((variable) => occurrences(variable, left) > 1);
    return !mayCycle || areApart(left.args, args, true, onLook);
  }

  /** If a closed family is stuck although an equation matches, that equation and the one in its way. */
  blockage({ family, args }: FamilyApp): readonly [matching: Axiom, earlier: Axiom] | undefined {
    for (const axiom of family.isClosed ? this.candidates(family, args, asWritten) : []) {
      const earlier = match(axiom.parameters, axiom.left.args, args, writtenTypes) && this.obstruction(axiom, args);
      if (earlier) return [axiom, earlier];
    }
    return undefined;
  }

  /** The families that the equations mention, and those that reduction may bring in. */
  reachedFrom(equations: readonly Equation[]): Set<Family> {
    const mayUnwrap = equations.some(({ role }) => role);
    const found = new Set(familiesIn(mayUnwrap ? [...this.typesReachedFrom(equations)] : sides(equations)));
    for (const family of found)
      for (const called of familiesIn(this.of(family).map(({ right }) => right))) found.add(called);
    return found;
  }

  /** All parts of the types that the equations mention, and of those that reducing or unwrapping may bring in. */
  typesReachedFrom(equations: readonly Equation[]): Set<Ty> {
    const found = new Set(sides(equations));
    for (const type of found) {
      const axioms =
        type.tag === "Con" ? this.representationsOf(type) : type.tag === "FamilyApp" ? this.of(type.family) : [];
      for (const part of children(type)) found.add(part);
      for (const { right } of axioms) found.add(right);
    }
    return found;
  }

  private position(axiom: Axiom): number {
    return this.positions.get(axiom) ?? 0;
  }
}

interface Indexed<Value> {
  readonly all: Value[];
  readonly index: PatternIndex<Value>;
}

function addTo<Key, Value>(table: Map<Key, Indexed<Value>>, key: Key, patterns: readonly Ty[], value: Value): void {
  const entry = table.get(key) ?? { all: [], index: new PatternIndex<Value>() };
  if (entry.all.length === 0) table.set(key, entry);
  entry.all.push(value);
  entry.index.add(patterns, value);
}

/** Whether two equations agree wherever both apply. */
function areCompatible(first: Axiom, second: Axiom): boolean {
  const unifier = new PatternUnifier();
  return !unifier.unifyAll(first.left.args, second.left.args) || unifier.agree(first.right, second.right);
}
