/** Traversals of types. Each visits a shared part once, so its cost is that of the graph and not of the tree. */
import {
  app,
  boundLevel,
  children,
  type Equation,
  Forall,
  familyApp,
  has,
  isEquation,
  type Meta,
  type Predicate,
  Qualified,
  Rigid,
  type Ty,
} from "./types.js";

/** A type smaller than this is cheaper to walk again than to remember. */
const worthRemembering = 16;

export function mapPredicate(predicate: Predicate, change: (type: Ty) => Ty): Predicate {
  return isEquation(predicate) ? mapEquation(predicate, change) : change(predicate);
}

export function mapEquation({ left, right }: Equation, change: (type: Ty) => Ty): Equation {
  return { left: change(left), right: change(right) };
}

/** Rewrites the parts of types that have one of `flags`. One rewriter may be used on many types. */
export abstract class Rewriter {
  private done: Map<Ty, Ty> | undefined;

  constructor(private readonly flags: number) {}

  /** The replacement for a part, or nothing to look inside it. */
  protected abstract replace(type: Ty): Ty | undefined;

  protected rebind(binders: readonly Rigid[]): readonly Rigid[] {
    return binders;
  }

  apply(type: Ty): Ty {
    if ((type.flags & this.flags) === 0) return type;
    if (type.size < worthRemembering) return this.replace(type) ?? this.rebuild(type);
    this.done ??= new Map();
    let result = this.done.get(type);
    if (!result) {
      result = this.replace(type) ?? this.rebuild(type);
      this.done.set(type, result);
    }
    return result;
  }

  protected rebuild(type: Ty): Ty {
    switch (type.tag) {
      case "App":
        return app(this.apply(type.fun), this.apply(type.arg));
      case "FamilyApp":
        return familyApp(
          type.family,
          type.args.map((arg) => this.apply(arg)),
        );
      // These two are not hash-consed, and callers tell by identity whether a type has changed.
      case "Forall": {
        const binders = this.rebind(type.binders);
        const body = this.apply(type.body);
        return binders === type.binders && body === type.body ? type : new Forall(binders, body);
      }
      case "Qualified": {
        const rebuilt = new Qualified(
          mapPredicate(type.predicate, (part) => this.apply(part)),
          this.apply(type.body),
        );
        const before = children(type);
        return children(rebuilt).every((part, i) => part === before[i]) ? type : rebuilt;
      }
      default:
        return type;
    }
  }
}

/** Replaces variables, all at once. */
export class Substitution extends Rewriter {
  private readonly images = new Map<Ty, Ty>();

  constructor(variables: readonly Ty[], images: readonly Ty[]) {
    let flags = 0;
    for (const variable of variables) flags |= variable.flags;
    super(flags);
    for (let i = 0; i < variables.length; i++) this.images.set(variables[i], images[i]);
    this.renames = (flags & has.bound) !== 0;
  }

  private readonly renames: boolean;

  static of(images: ReadonlyMap<Ty, Ty>): Substitution {
    return new Substitution([...images.keys()], [...images.values()]);
  }

  protected replace(type: Ty): Ty | undefined {
    return type.tag === "Rigid" || type.tag === "Meta" ? this.images.get(type) : undefined;
  }

  /** Fresh binders, so that an image which contains this very `forall` never ends up inside it. */
  protected override rebind(binders: readonly Rigid[]): readonly Rigid[] {
    if (!this.renames) return binders;
    return binders.map((binder) => {
      const fresh = (this.images.get(binder) as Rigid | undefined) ?? new Rigid(binder.name, binder.kind, boundLevel);
      this.images.set(binder, fresh);
      return fresh;
    });
  }
}

export function substitute(type: Ty, variables: readonly Ty[], images: readonly Ty[]): Ty {
  return variables.length === 0 ? type : new Substitution(variables, images).apply(type);
}

/** Replaces solved unification variables. Valid until the next one is solved. */
class Zonker extends Rewriter {
  constructor() {
    super(has.meta);
  }

  protected replace(type: Ty): Ty | undefined {
    if (type.tag !== "Meta" || !type.solution) return undefined;
    type.solution = this.apply(type.solution);
    return type.solution;
  }
}

export function zonk(type: Ty): Ty {
  return type.flags & has.meta ? new Zonker().apply(type) : type;
}

/** The distinct parts of `types` that have one of `flags`, in order of first occurrence. */
export function partsWith(flags: number, types: readonly Ty[]): Set<Ty> {
  const found = new Set<Ty>();
  const pending = types.toReversed();
  for (let type = pending.pop(); type; type = pending.pop()) {
    if ((type.flags & flags) === 0 || found.has(type)) continue;
    found.add(type);
    const parts = children(type);
    for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
  }
  return found;
}

/** The unification variables of zonked types. */
export function metasOf(types: readonly Ty[]): Meta[] {
  return [...partsWith(has.meta, types)].filter((part) => part.tag === "Meta");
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
