/** Class constraints are solved modulo equalities: a dictionary for an equal constraint is cast to the one wanted. */
import type { Solver } from "../../solve/solver.js";
import type { Evidence } from "../../types/evidence.js";
import { headOf, isConstructed } from "../../types/inspect.js";
import { match, type Terms } from "../../types/matching.js";
import { PatternUnifier } from "../../types/overlap.js";
import { asUnifiable, asWritten } from "../../types/pattern-index.js";
import { Substitution, zonk } from "../../types/substitution.js";
import { Has, type Ty } from "../../types/types.js";
import type { ClassInstance } from "../scope/class-instances.js";
import { type Dictionary, Variable } from "../scope/entities.js";
import type { ClassWanted, Implication } from "./implication.js";
import { wantPredicate } from "./predicates.js";
import type { ConstraintStore } from "./store.js";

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

/** The dictionary for `head`, if `wanted` arose from building it. */
function enclosingUse(wanted: ClassWanted, head: Ty): Variable | undefined {
  let use = wanted.parent;
  while (use && zonk(use.self.type) !== head) use = use.wanted.parent;
  return use?.self;
}

class Resolver {
  private readonly dictionaries: Dictionary[];
  private readonly hasEqualities: boolean;
  private readonly terms: Terms<Ty>;
  private steps = 0;

  constructor(
    private readonly cx: ConstraintStore,
    private readonly solver: Solver,
    scope: Implication,
  ) {
    const path = scope.path().reverse();
    this.dictionaries = path.flatMap(({ dictionaries }) => dictionaries.toReversed());
    this.hasEqualities = path.some(({ givens }) => givens.length > 0);
    this.terms = {
      view: (type) =>
        asWritten(isConstructed(type) || this.isInert(type) ? type : (solver.expose(type)?.right ?? type)),
      typeOf: (type) => type,
      equal: (first, second) => first === second || this.prove(first, second) !== undefined,
    };
  }

  solve(wanted: ClassWanted): void {
    const constraint = zonk(wanted.constraint);
    const givens = this.dictionaries.filter(({ variable }) => headOf(variable.type) === headOf(constraint));
    for (const { variable } of givens) {
      const type = zonk(variable.type);
      const evidence = type === constraint ? undefined : this.prove(type, constraint);
      if (type !== constraint && !evidence) continue;
      variable.isUsed = true;
      wanted.solution = { dictionary: variable, cast: evidence };
      return;
    }
    const reason = this.mayBecomeGiven(constraint, givens) ? "no-instance" : this.useInstance(wanted, constraint);
    if (reason)
      wanted.stuck = {
        reason,
        normalForm: constraint.flags & Has.family ? this.solver.normalForm(constraint) : constraint,
      };
  }

  private isInert(type: Ty): boolean {
    return !this.hasEqualities && !(type.flags & Has.family);
  }

  private prove(left: Ty, right: Ty): Evidence | undefined {
    if (this.isInert(left) && this.isInert(right)) return undefined;
    const [outcome] = this.solver.solve([{ left, right }], () => false).outcomes;
    return outcome.verdict === "proved" ? outcome.evidence : undefined;
  }

  /** An instance must wait while a given could still turn out to be what is wanted. */
  private mayBecomeGiven(constraint: Ty, givens: readonly Dictionary[]): boolean {
    if (!(constraint.flags & Has.meta)) return false;
    return givens.some(({ variable }) =>
      new PatternUnifier((type) => type.tag === "Meta").unifyAll([constraint], [zonk(variable.type)]),
    );
  }

  private useInstance(wanted: ClassWanted, constraint: Ty): NonNullable<ClassWanted["stuck"]>["reason"] | undefined {
    const { cx } = this;
    const matching = cx.globals.instances.candidates(constraint, this.terms.view).flatMap((instance) => {
      const args = match(instance.parameters, [instance.head], [constraint], this.terms);
      return args ? [{ instance, args }] : [];
    });
    if (matching.length === 0) return "no-instance";
    const [{ instance, args: matched }] = matching;
    // A variable that only the context mentions is left for the context to determine.
    const args = matched.map((arg, i) =>
      arg === instance.parameters[i] ? cx.newMeta(instance.parameters[i].kind) : arg,
    );
    const substitution = new Substitution(instance.parameters, args);
    const head = substitution.apply(instance.head);
    if (matching.length > 1 || this.hasRival(instance, head)) return "overlap";
    const { fuel } = cx.env.options;
    if (wanted.depth > fuel / 10 || this.steps++ > fuel || wanted.stuck?.reason === "fuel") return "fuel";
    const evidence = head === constraint ? undefined : this.prove(head, constraint);
    if (head !== constraint && !evidence) return "no-instance";
    const { span, name } = wanted;
    const enclosing = enclosingUse(wanted, head);
    if (enclosing) {
      enclosing.isUsed = true;
      wanted.solution = { dictionary: enclosing, cast: evidence };
      return undefined;
    }
    const self = new Variable("dictionary", head);
    const context = instance.context.map((predicate) =>
      wantPredicate(cx, substitution.applyToPredicate(predicate), span, name, { wanted, self }),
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
