/** Traversals of types. Each visits a shared part once, so its cost is that of the graph and not of the tree. */

import { append } from "../core/lists.js";
import { children } from "./inspect.js";
import type { Kind } from "./types.js";
import {
  app,
  boundLevel,
  type Equation,
  type Family,
  Forall,
  familyApp,
  flagsOfKinds,
  Has,
  isEquation,
  type Meta,
  type Predicate,
  Qualified,
  Rigid,
  type Ty,
} from "./types.js";

/** A type smaller than this is cheaper to walk again than to remember. */
export const worthRemembering = 16;

export function mapPredicate(predicate: Predicate, change: (type: Ty) => Ty): Predicate {
  return isEquation(predicate) ? mapEquation(predicate, change) : change(predicate);
}

export function mapEquation({ left, right, role }: Equation, change: (type: Ty) => Ty): Equation {
  return { left: change(left), right: change(right), role };
}

/** Rewrites the parts of types that have one of `flags`. One rewriter may be used on many types. */
export abstract class Rewriter {
  private readonly done = new Map<Ty, Ty>();

  constructor(private readonly flags: number) {}

  /** The replacement for a part, or nothing to look inside it. An injective application is never asked about. */
  protected abstract replace(type: Ty): Ty | undefined;

  /** The kinds of the binders are left alone, since no coercion could change them. */
  protected rebuildForall(type: Forall): Ty {
    const body = this.apply(type.body);
    return body === type.body ? type : new Forall(type.binders, body);
  }

  apply(type: Ty): Ty {
    if ((type.flags & this.flags) === 0) return type;
    if (type.size < worthRemembering) return this.rewrite(type);
    const result = this.done.get(type) ?? this.rewrite(type);
    this.done.set(type, result);
    return result;
  }

  applyAll(types: readonly Ty[]): Ty[] {
    return types.map((type) => this.apply(type));
  }

  applyToEquation({ left, right, role }: Equation): Equation {
    return { left: this.apply(left), right: this.apply(right), role };
  }

  applyToPredicate(predicate: Predicate): Predicate {
    return isEquation(predicate) ? this.applyToEquation(predicate) : this.apply(predicate);
  }

  private rewrite(type: Ty): Ty {
    if (type.tag === "App") return app(this.apply(type.fun), this.apply(type.arg));
    return this.replace(type) ?? this.rebuild(type);
  }

  private rebuild(type: Ty): Ty {
    switch (type.tag) {
      case "FamilyApp":
        return familyApp(type.family, this.applyAll(type.args));
      // These two are not hash-consed, and callers tell by identity whether a type has changed.
      case "Forall":
        return this.rebuildForall(type);
      case "Qualified": {
        const { predicate } = type;
        const changed = this.applyToPredicate(predicate);
        const body = this.apply(type.body);
        return body === type.body && isSame(predicate, changed) ? type : new Qualified(changed, body);
      }
      default:
        return type;
    }
  }
}

function isSame(first: Predicate, second: Predicate): boolean {
  if (!isEquation(first) || !isEquation(second)) return first === second;
  return first.left === second.left && first.right === second.right;
}

/** Replaces variables, all at once. */
export class Substitution extends Rewriter {
  private readonly renames: boolean;
  private readonly images = new Map<Ty, Ty>();

  constructor(variables: readonly Ty[], images: readonly Ty[]) {
    const flags = variables.reduce((all, variable) => all | variable.flags, 0);
    super(flags);
    this.renames = (flags & Has.bound) !== 0;
    for (const [i, variable] of variables.entries()) this.images.set(variable, images[i]);
  }

  static of(images: ReadonlyMap<Ty, Ty>): Substitution {
    return new Substitution([...images.keys()], [...images.values()]);
  }

  protected replace(type: Ty): Ty | undefined {
    return this.images.get(type);
  }

  /** Fresh binders, so that an image which contains this very `forall` never ends up inside it. */
  protected override rebuildForall(type: Forall): Ty {
    if (this.renames) return new Forall(type.binders.map(this.rebind, this), this.apply(type.body));
    if (type.binders.every(({ kind }) => this.apply(kind) === kind)) return super.rebuildForall(type);
    const binders = telescope(
      type.binders,
      (old, kind) => new Rigid(old.name, this.apply(kind), boundLevel, old.isInferred),
    );
    return new Forall(binders, this.apply(substitute(type.body, type.binders, binders)));
  }

  private rebind(binder: Rigid): Rigid {
    const known = this.images.get(binder) as Rigid | undefined;
    const fresh = known ?? new Rigid(binder.name, this.apply(binder.kind), boundLevel, binder.isInferred);
    this.images.set(binder, fresh);
    return fresh;
  }
}

/** A type for each variable in turn. `make` is told its kind, with the types so far in place of the earlier variables. */
export function telescope<Made extends Ty>(
  variables: readonly Rigid[],
  make: (variable: Rigid, kind: Kind, index: number) => Made,
): Made[] {
  const made: Made[] = [];
  for (const [i, variable] of variables.entries()) {
    made.push(make(variable, kindAfter(variables, made), i));
  }
  return made;
}

/** The kind of the next variable, given the types that stand for those before it. */
export function kindAfter(variables: readonly Rigid[], earlier: readonly Ty[]): Kind {
  const kind = zonk(variables[earlier.length].kind);
  return kind.flags & (Has.bound | Has.rigid) ? substitute(kind, variables.slice(0, earlier.length), earlier) : kind;
}

export function substitute(type: Ty, variables: readonly Ty[], images: readonly Ty[]): Ty {
  return variables.length === 0 ? type : new Substitution(variables, images).apply(type);
}

/** Replaces unification variables by their solutions. That changes no meaning, so a binder's kind is changed in place. */
export abstract class MetaRewriter extends Rewriter {
  constructor() {
    super(Has.meta);
  }

  protected override rebuildForall(type: Forall): Ty {
    if (!(type.kindFlags & Has.meta)) return super.rebuildForall(type);
    for (const binder of type.binders) binder.kind = this.binderKind(binder.kind);
    const body = this.apply(type.body);
    return body === type.body && flagsOfKinds(type.binders) === type.kindFlags ? type : new Forall(type.binders, body);
  }

  protected binderKind(kind: Kind): Kind {
    return this.apply(kind);
  }
}

/** Replaces solved unification variables. Valid until the next one is solved. */
class Zonker extends MetaRewriter {
  protected replace(type: Ty): Ty | undefined {
    if (type.tag !== "Meta" || !type.solution) return undefined;
    type.solution = this.apply(type.solution);
    return type.solution;
  }
}

export function zonk(type: Ty): Ty {
  return type.flags & Has.meta ? new Zonker().apply(type) : type;
}

/** The distinct parts of `types` that have one of `flags`, in order of first occurrence. */
export function partsWith(flags: number, types: readonly Ty[]): Set<Ty> {
  const found = new Set<Ty>();
  if (!types.some((type) => type.flags & flags)) return found;
  const pending = types.toReversed();
  for (let type = pending.pop(); type; type = pending.pop()) {
    if ((type.flags & flags) === 0 || found.has(type)) continue;
    found.add(type);
    append(pending, children(type).toReversed());
  }
  return found;
}

/** The unification variables of zonked types. */
export function metasOf(types: readonly Ty[]): Meta[] {
  return [...partsWith(Has.meta, types)].filter((part) => part.tag === "Meta");
}

export function familiesIn(types: readonly Ty[]): Family[] {
  return [...partsWith(Has.family, types)].flatMap((part) => (part.tag === "FamilyApp" ? [part.family] : []));
}

/** Whether `part`, which is not made of constructors alone, occurs in `whole`. */
export function occurs(part: Ty, whole: Ty): boolean {
  if (part === whole) return true;
  if (whole.size < part.size || (whole.flags & part.flags) !== part.flags || whole.level < part.level) return false;
  if (whole.size >= worthRemembering) return partsWith(part.flags, [whole]).has(part);
  return whole.tag === "App"
    ? occurs(part, whole.fun) || occurs(part, whole.arg)
    : children(whole).some((child) => occurs(part, child));
}

export function sides(equations: readonly Equation[]): Ty[] {
  return equations.flatMap(({ left, right }) => [left, right]);
}

export function occurrences(variable: Ty, type: Ty, counted: Map<Ty, number> = new Map()): number {
  if (type === variable) return 1;
  const total =
    counted.get(type) ?? children(type).reduce((sum, part) => sum + occurrences(variable, part, counted), 0);
  counted.set(type, total);
  return total;
}
