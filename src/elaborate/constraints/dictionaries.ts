/** Class constraints are solved modulo equalities: a dictionary for an equal constraint is cast to the one wanted. */
import type { CutOff, Solver } from "../../solve/solver.js";
import { attempt } from "../../solve/terms.js";
import type { Evidence } from "../../types/evidence.js";
import { headOf, isConstructed } from "../../types/inspect.js";
import { match, type Terms, writtenTypes } from "../../types/matching.js";
import { PatternUnifier } from "../../types/overlap.js";
import { asUnifiable, asWritten } from "../../types/pattern-index.js";
import { Substitution, zonk } from "../../types/substitution.js";
import { type Con, Has, type Ty } from "../../types/types.js";
import type { ClassInstance } from "../scope/class-instances.js";
import { type Dictionary, Variable } from "../scope/entities.js";
import type { ClassWanted, Implication, InstanceSearch } from "./implication.js";
import { Improver } from "./improvement.js";
import { wantPredicate, withUnknowns } from "./predicates.js";
import type { ConstraintStore } from "./store.js";

type Reason = NonNullable<ClassWanted["stuck"]>["reason"];

/** Returns whether it has left the equality solver anything new to try. */
export function solveClassWanteds(cx: ConstraintStore, solver: Solver, scope: Implication): boolean {
  if (scope.classWanteds.length === 0) return false;
  const [equalities, unifications] = [scope.wanteds.length, cx.env.unifications];
  const resolver = new Resolver(cx, solver, scope);
  // An instance adds its context to the list that is being read.
  for (const wanted of scope.classWanteds) resolver.solve(wanted);
  scope.classWanteds = scope.classWanteds.filter((wanted) => !wanted.solution);
  return scope.wanteds.length > equalities || cx.env.unifications > unifications;
}

/** What using one instance costs, in reductions. */
const fuelPerInstance = 3;
/** Every step looks at the whole constraint. So one that has grown also pays for each leaf, up to so many. */
const mostLeaves = 400;

function costOfUse(head: Ty, { parent }: ClassWanted): number {
  const hasGrown = parent !== undefined && head.size > parent.self.type.size;
  return fuelPerInstance + (hasGrown ? Math.min(head.size, mostLeaves) : 0);
}

/** The dictionary for `head`, if `wanted` arose from building it. */
function enclosingUse(wanted: ClassWanted, head: Ty): Variable | undefined {
  let use = wanted.parent;
  // A head may have had unknowns when it was used, which only a walk can see through.
  if (use && wanted.depth > deepestWalk && !use.search.heads.has(head)) return undefined;
  while (use && zonk(use.self.type) !== head) use = use.wanted.parent;
  return use?.self;
}

const deepestWalk = 100;

class Resolver {
  private readonly dictionaries: Dictionary[];
  private readonly hasEqualities: boolean;
  private readonly terms: Terms<Ty>;
  /** Why the solver gave up on the constraint at hand, if it did. */
  private cutOff: CutOff | undefined = undefined;
  private readonly improver: Improver | undefined;

  constructor(
    private readonly cx: ConstraintStore,
    private readonly solver: Solver,
    scope: Implication,
  ) {
    const path = scope.path().reverse();
    this.dictionaries = path.flatMap(({ dictionaries }) => dictionaries.toReversed());
    this.hasEqualities = path.some(({ givens }) => givens.length > 0);
    this.terms = {
      ...writtenTypes,
      view: (type) =>
        asWritten(isConstructed(type) || this.isInert(type) ? type : (solver.expose(type)?.right ?? type)),
      equal: (first, second) => first === second || this.prove(first, second) !== undefined,
    };
    const normalForm = (type: Ty): Ty => (this.isInert(type) ? type : solver.normalForm(type));
    if (cx.globals.dependencies.size > 0) this.improver = new Improver(cx, this.dictionaries, this.terms, normalForm);
  }

  solve(wanted: ClassWanted): void {
    if (wanted.stuck?.reason === "fuel") return;
    const { meter, options } = this.cx.env;
    const search = wanted.parent?.search ?? { spent: 0, heads: new Set() };
    const before = { ...meter };
    this.cutOff = undefined;
    const isTooLong = search.spent > options.fuel || wanted.depth > options.fuel / 10;
    const reason = isTooLong ? "fuel" : this.resolve(wanted, search);
    search.spent += meter.spent - before.spent;
    if (!reason) return;
    const constraint = zonk(wanted.constraint);
    if (reason === "fuel" || meter.timesRunOut > before.timesRunOut)
      wanted.stuck = { reason: "fuel", normalForm: constraint };
    else {
      const normalForm = constraint.flags & Has.family ? this.solver.normalForm(constraint) : constraint;
      wanted.stuck = { reason: this.cutOff === "beyond-paper" ? this.cutOff : reason, normalForm };
    }
  }

  private resolve(wanted: ClassWanted, search: InstanceSearch): Reason | undefined {
    const constraint = zonk(wanted.constraint);
    const givens = this.dictionaries.filter(
      (given) => headOf(given.variable.type) === headOf(constraint) && !this.mayLoop(wanted, given),
    );
    for (const { variable } of givens) {
      const type = zonk(variable.type);
      const evidence = type === constraint ? undefined : this.prove(type, constraint);
      if (type !== constraint && !evidence) continue;
      variable.isUsed = true;
      wanted.solution = { dictionary: variable, cast: evidence };
      return undefined;
    }
    const { env } = this.cx;
    const before = env.unifications;
    this.improver?.byConstraints(wanted);
    if (env.unifications === before) {
      const reason = this.mayBecomeGiven(constraint, givens)
        ? "no-instance"
        : this.useInstance(wanted, constraint, search);
      if (!reason || reason === "fuel" || !this.improver) return reason;
      if (!this.improver.byInstances(wanted)) return "fuel";
      if (env.unifications === before) return reason;
    }
    // An improved wanted is tried again at once, so that a chain of instances takes one pass.
    return this.resolve(wanted, search);
  }

  /** An instance's superclass may be taken out of another dictionary only if that is smaller, or it could be itself. */
  private mayLoop({ name, parent }: ClassWanted, { within }: Dictionary): boolean {
    const { instanceHead, globals } = this.cx;
    if (
      !instanceHead ||
      parent ||
      name?.replace(/^Prelude\./, "") !== globals.classes.get(headOf(instanceHead) as Con)?.name
    )
      return false;
    return within.some(({ size }) => size >= instanceHead.size);
  }

  private isInert(type: Ty): boolean {
    return !this.hasEqualities && !(type.flags & Has.family);
  }

  private prove(left: Ty, right: Ty): Evidence | undefined {
    if (this.isInert(left) && this.isInert(right)) return undefined;
    const outcome = attempt(this.solver, left, right);
    if (outcome.verdict === "proved") return outcome.evidence;
    this.cutOff ??= outcome.cutOff;
    return undefined;
  }

  /** An instance must wait while an unknown, or a family that is stuck on one, could still make a given what is wanted. */
  private mayBecomeGiven(constraint: Ty, givens: readonly Dictionary[]): boolean {
    if (!(constraint.flags & Has.meta) || givens.length === 0) return false;
    const normal = (type: Ty): Ty => (this.isInert(type) ? type : this.solver.normalForm(type));
    const isOpen = ({ tag, flags }: Ty): boolean => tag === "Meta" || (tag === "FamilyApp" && (flags & Has.meta) !== 0);
    const wanted = normal(constraint);
    return givens.some(({ variable }) => new PatternUnifier(isOpen).unifyAll([wanted], [normal(zonk(variable.type))]));
  }

  private useInstance(wanted: ClassWanted, constraint: Ty, search: InstanceSearch): Reason | undefined {
    const { cx } = this;
    const matching = cx.globals.instances.candidates(constraint, this.terms.view).flatMap((instance) => {
      const args = match(instance.parameters, [instance.head], [constraint], this.terms);
      return args ? [{ instance, args }] : [];
    });
    if (matching.length === 0) return "no-instance";
    const [{ instance, args: matched }] = matching;
    // A variable that only the context mentions is left for the context to determine.
    const args = withUnknowns(cx, instance.parameters, matched);
    const substitution = new Substitution(instance.parameters, args);
    const head = substitution.apply(instance.head);
    if (matching.length > 1 || this.hasRival(instance, head)) return "overlap";
    search.spent += costOfUse(head, wanted);
    const evidence = head === constraint ? undefined : this.prove(head, constraint);
    if (head !== constraint && !evidence) return "no-instance";
    const { span, name } = wanted;
    const enclosing = enclosingUse(wanted, head);
    if (enclosing) {
      enclosing.isUsed = true;
      wanted.solution = { dictionary: enclosing, cast: evidence };
      return undefined;
    }
    search.heads.add(head);
    const self = new Variable("dictionary", head);
    const context = instance.context.map((predicate) =>
      wantPredicate(cx, substitution.applyToPredicate(predicate), span, name, { wanted, self, search }),
    );
    wanted.solution = { dictionary: { instance: instance.dictionary, types: args, context, self }, cast: evidence };
    return undefined;
  }

  /** Another instance that would match too, if the constraint's variables were other types. */
  private hasRival(chosen: ClassInstance, head: Ty): boolean {
    const couldBeAnything = (type: Ty): boolean => !isConstructed(type);
    const others = this.cx.globals.instances.candidates(head, asUnifiable).filter((other) => other !== chosen);
    const normal = others.length > 0 ? this.solver.normalForm(head) : head;
    return others.some((other) => {
      const unifier = new PatternUnifier(couldBeAnything);
      return unifier.unifyAll([normal], [other.head]) && !unifier.isInfinite(normal);
    });
  }
}
