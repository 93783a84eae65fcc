/**
 * Both algorithms are for monotypes, and take a polymorphic type as an atom. This tells them the rest, as further givens:
 * two atoms are equal if their parts are, and the parts of equal atoms are equal.
 */
import { assumption, derivedGiven, type Evidence, type Given, refl } from "../../types/evidence.js";
import { isConstructed, isQuantified } from "../../types/inspect.js";
import { kindOf } from "../../types/kinds.js";
import { Substitution, sides, zonk } from "../../types/substitution.js";
import { type Equation, Has, type Meta, type Ty } from "../../types/types.js";
import { congruenceOf, consequencesOf, innermostLevel, instantiated } from "../parts.js";
import type { Contradiction, Failure, Outcome, Solution, Solver } from "../solver.js";
import { proofOf } from "../terms.js";
import { compose, refuted, stuck } from "../verdict.js";
import { atomsIn, isClash, isOccursFailure, pairsOf, relatesPolytypes, withPolytypeArguments } from "./atoms.js";
import { Representatives } from "./representatives.js";

interface Scope {
  /** The polymorphic types that its givens and the enclosing ones mention. */
  atoms: readonly Ty[];
  /** The atoms that are known to equal an earlier one, whose parts have been equated with its parts. */
  readonly merged: Set<Ty>;
  /** The proofs between two `forall`s that say more than one instance of them does. */
  readonly schemas: Evidence[];
  /** How many of the inner solver's scopes it has opened. */
  opened: number;
  isAbsurd: boolean;
  isCutOff: boolean;
}

const withoutAtoms: Scope = { atoms: [], merged: new Set(), schemas: [], opened: 1, isAbsurd: false, isCutOff: false };

/** How many pairs of atoms one problem may look inside, and how deep: a given can make a type contain itself. */
const mostOpenings = 300;
const deepestOpening = 12;
const mostInstances = 40;

export class WithPolytypes implements Solver {
  private representatives: Representatives | undefined = undefined;
  private readonly scopes: Scope[] = [];
  private openings = 0;
  private depth = 0;

  constructor(private readonly inner: Solver) {}

  private get scope(): Scope {
    return this.scopes.at(-1) ?? withoutAtoms;
  }

  private get atomic(): Representatives {
    this.representatives ??= new Representatives();
    return this.representatives;
  }

  assume(givens: readonly Given[]): Contradiction | undefined {
    const outer = this.scope;
    if (outer.atoms.length === 0 && !givens.some(relatesPolytypes)) {
      this.scopes.push(withoutAtoms);
      return this.inner.assume(givens);
    }
    if (this.depth === 0) this.openings = 0;
    const scope = { ...outer, merged: new Set(outer.merged), schemas: [...outer.schemas], opened: 0 };
    this.scopes.push(scope);
    const contradiction = this.saturate(scope, givens);
    scope.isAbsurd ||= contradiction !== undefined;
    return outer.isAbsurd ? undefined : contradiction;
  }

  retract(): void {
    for (let open = (this.scopes.pop() as Scope).opened; open > 0; open--) this.inner.retract();
  }

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    if (this.scope.atoms.length === 0 && !wanteds.some(relatesPolytypes)) return this.inner.solve(wanteds, isTouchable);
    if (this.depth === 0) this.openings = 0;
    const substitution = new Map<Meta, Ty>();
    const isOpen = (meta: Meta): boolean => meta.level < innermostLevel && !substitution.has(meta) && isTouchable(meta);
    for (let current = wanteds; ; ) {
      const round = this.solveOnce(current, isOpen);
      if (round.substitution.size === 0) return { substitution, outcomes: round.outcomes };
      compose(substitution, round.substitution);
      const φ = Substitution.of(round.substitution);
      current = current.map((wanted) => φ.applyToEquation(wanted));
    }
  }

  entails(equation: Equation): boolean {
    if (!relatesPolytypes(equation)) return this.inner.entails(equation);
    return proofOf(this, equation.left, equation.right) !== undefined;
  }

  expose(type: Ty): Evidence | undefined {
    if (this.scope.atoms.length === 0 && !(type.flags & Has.polytype)) return this.inner.expose(type);
    const atomic = this.atomic.apply(type);
    return this.inner.expose(atomic) ?? this.asPolytype(atomic);
  }

  normalForm(type: Ty): Ty {
    return this.inner.normalForm(type.flags & Has.polytype ? this.atomic.apply(type) : type);
  }

  /** Assumes the givens, and then what follows for the atoms, until nothing more does. */
  private saturate(scope: Scope, givens: readonly Given[]): Contradiction | undefined {
    let contradiction: Contradiction | undefined;
    const split: Evidence[] = [];
    for (let next = givens; scope.opened === 0 || next.length > 0; ) {
      const atomic = next.map((given) => ({
        ...given,
        ...this.atomic.applyToEquation(given),
        original: given.original ?? given,
      }));
      scope.atoms = [...new Set([...scope.atoms, ...atomsIn(sides(atomic))])];
      scope.opened++;
      const found = this.inner.assume(atomic);
      const cyclic = atomic.find(isClash);
      contradiction ??= found ?? this.clash(scope) ?? (cyclic && { rule: "OccursCheck", evidence: assumption(cyclic) });
      if (contradiction) return contradiction;
      const equal = this.newlyEqual(scope);
      const absurd = equal.find(({ left, right }) => !congruenceOf(left, right));
      if (absurd) return { rule: "DecompFail", evidence: absurd };
      split.push(...equal);
      const parts = equal.flatMap((whole) => consequencesOf(whole) ?? []).map(({ evidence }) => evidence);
      next = (parts.length > 0 ? parts : this.congruences(scope.atoms, scope.atoms)).map(derivedGiven);
    }
    scope.schemas.push(
      ...split.filter((whole) => whole.left.tag === "Forall" && !this.byParts(whole.left, whole.right)),
    );
    scope.isCutOff ||= this.openings >= mostOpenings;
    return undefined;
  }

  private clash({ atoms }: Scope): Contradiction | undefined {
    const [evidence] = atoms.flatMap((atom) => this.inner.expose(atom) ?? []);
    return evidence && { rule: "DecompFail", evidence };
  }

  private newlyEqual({ atoms, merged }: Scope): Evidence[] {
    const found: Evidence[] = [];
    for (const [left, right] of pairsOf(atoms, atoms)) {
      if (merged.has(left) || merged.has(right) || this.openings >= mostOpenings) continue;
      const evidence = this.inner.entails({ left, right }) && proofOf(this.inner, left, right);
      if (!evidence) continue;
      this.openings++;
      merged.add(right);
      found.push(evidence);
    }
    return found;
  }

  /** Proofs for the atoms that are equal by their parts, and not yet known to be. */
  private congruences(some: readonly Ty[], all: readonly Ty[]): Evidence[] {
    const joined = new Set<Ty>();
    return pairsOf(some, all).flatMap(([left, right]) => {
      if (left.tag !== right.tag || joined.has(right) || this.inner.entails({ left, right })) return [];
      const evidence = this.byParts(left, right);
      if (evidence) joined.add(right);
      return evidence ?? [];
    });
  }

  private byParts(left: Ty, right: Ty): Evidence | undefined {
    const congruence = congruenceOf(left, right);
    const outcomes = congruence && this.inside(congruence.parts, () => false).outcomes;
    const proofs = outcomes?.flatMap((outcome) => (outcome.verdict === "proved" ? [outcome.evidence] : []));
    return proofs && proofs.length === outcomes?.length ? congruence?.join(proofs) : undefined;
  }

  private inside(parts: readonly { left: Ty; right: Ty }[], isTouchable: (meta: Meta) => boolean): Solution {
    const wanteds = parts.map(({ left, right }) => ({ left, right }));
    if (this.depth >= deepestOpening) this.openings = mostOpenings;
    if (this.openings++ >= mostOpenings)
      return { substitution: new Map(), outcomes: wanteds.map((wanted) => stuck([wanted], "polytypes")) };
    this.depth++;
    const solution = this.solve(wanteds, isTouchable);
    this.depth--;
    return solution;
  }

  /** With a substitution, its outcomes are not to be used. */
  private solveOnce(written: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const wanteds = written.map((wanted) => this.atomic.applyToEquation(wanted));
    const own = atomsIn(sides(wanteds));
    const atoms = [...new Set([...this.scope.atoms, ...own])];
    let solution = this.inner.solve(wanteds, isTouchable);
    const isOpen = (): boolean =>
      solution.substitution.size === 0 && solution.outcomes.some(({ verdict }) => verdict !== "proved");
    let opened = 0;
    for (let instances = this.instancesFor(wanteds); isOpen(); instances = []) {
      const found = [...instances, ...this.congruences(own, atoms)];
      if (found.length === 0) break;
      this.inner.assume(found.map((each) => ({ ...derivedGiven(each), ...this.atomic.applyToEquation(each) })));
      opened++;
      solution = this.inner.solve(wanteds, isTouchable);
    }
    if (isOpen()) solution = this.judged(solution.outcomes, atoms, isTouchable);
    for (; opened > 0; opened--) this.inner.retract();
    return solution;
  }

  /** Instances of the schemas, at the types that the wanteds mention. */
  private instancesFor(wanteds: readonly Equation[]): Evidence[] {
    const { schemas } = this.scope;
    if (schemas.length === 0) return [];
    const types = new Set(sides(wanteds));
    for (const type of types) {
      if (type.tag === "App") types.add(type.fun).add(type.arg);
      if (type.tag === "FamilyApp") for (const arg of type.args) types.add(arg);
    }
    const instances = [...schemas];
    for (const schema of instances) {
      const { left, right } = schema;
      if (left.tag !== "Forall" || right.tag !== "Forall") continue;
      for (const type of types)
        if (instances.length < mostInstances && zonk(kindOf(type)) === zonk(left.binders[0].kind))
          instances.push(instantiated(schema, [type]));
    }
    return instances.slice(schemas.length);
  }

  /** What is left between two atoms comes down to their parts, which may solve an unknown or refute the wanted. */
  private judged(outcomes: readonly Outcome[], atoms: readonly Ty[], isTouchable: (meta: Meta) => boolean): Solution {
    const judged: Outcome[] = [];
    for (const outcome of outcomes) {
      if (outcome.verdict === "proved" || outcome.verdict === "refuted" || outcome.cutOff === "fuel") {
        judged.push(outcome.verdict === "proved" ? outcome : this.inDoubt(outcome, atoms));
        continue;
      }
      const failures: Failure[] = [];
      for (const equation of outcome.residual) {
        const [left, right] = sides([equation]).map((side) => this.asPolytype(side, atoms)?.right ?? side);
        const parts = isQuantified(left) ? congruenceOf(left, right)?.parts : undefined;
        const inside = parts && this.inside(parts, isTouchable);
        if (inside && inside.substitution.size > 0) return inside;
        const isAbsurd = !parts && (isClash({ left, right }) || (isQuantified(left) && isQuantified(right)));
        if (isAbsurd) failures.push(refuted({ left, right }, outcome.cutOff));
        failures.push(...(inside?.outcomes.filter((each) => each.verdict !== "proved") ?? []));
      }
      const refutation = failures.find(({ verdict }) => verdict === "refuted");
      const cutOff = outcome.cutOff ?? failures.find((failure) => failure.cutOff)?.cutOff;
      judged.push(this.inDoubt(refutation ?? stuck(outcome.residual, cutOff), atoms));
    }
    return { substitution: new Map(), outcomes: judged };
  }

  /** The failure, unless a proof may lie where this search does not look. */
  private inDoubt(failure: Failure, atoms: readonly Ty[]): Failure {
    const { verdict, residual } = failure;
    if (verdict !== "refuted" && verdict !== "unproved") return failure;
    const { scope } = this;
    const mayHaveProof =
      scope.isCutOff ||
      scope.schemas.length > 0 ||
      (verdict === "refuted"
        ? scope.atoms.length > 0 && isOccursFailure(residual[0])
        : this.openings >= mostOpenings ||
          withPolytypeArguments(residual, (type) => this.asPolytype(type, atoms) !== undefined));
    return mayHaveProof ? stuck(residual, "polytypes") : failure;
  }

  /** Evidence that the type equals an atom. */
  private asPolytype(type: Ty, known: readonly Ty[] = this.scope.atoms): Evidence | undefined {
    if (isQuantified(type)) return refl(type);
    if (isConstructed(type)) return undefined;
    const atom = [...known, ...atomsIn([type])].find((right) => this.inner.entails({ left: type, right }));
    return atom && proofOf(this.inner, type, atom);
  }
}
