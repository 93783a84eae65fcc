/** Traversals of types. Each visits a shared part once, so its cost is that of the graph and not of the tree. */
import { mapWith } from "../core/lists.js";
import { children } from "./inspect.js";
import {
  app,
  boundLevel,
  type Equation,
  Forall,
  familyApp,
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

export function mapEquation({ left, right }: Equation, change: (type: Ty) => Ty): Equation {
  return { left: change(left), right: change(right) };
}

/** Rewrites the parts of types that have one of `flags`. One rewriter may be used on many types. */
export abstract class Rewriter {
  private done: Map<Ty, Ty> | undefined = undefined;

  constructor(private readonly flags: number) {}

  /** The replacement for a part, or nothing to look inside it. An injective application is never asked about. */
  protected abstract replace(type: Ty): Ty | undefined;

  protected rebind(binders: readonly Rigid[]): readonly Rigid[] {
    return binders;
  }

  apply(type: Ty): Ty {
    if ((type.flags & this.flags) === 0) return type;
    if (type.size >= worthRemembering) return this.remembered(type);
    if (type.tag === "App") return app(this.apply(type.fun), this.apply(type.arg));
    return this.replace(type) ?? this.rebuild(type);
  }

  applyAll(types: readonly Ty[]): Ty[] {
    return mapWith(this, types, applyRewriter);
  }

  applyToEquation({ left, right }: Equation): Equation {
    return { left: this.apply(left), right: this.apply(right) };
  }

  applyToPredicate(predicate: Predicate): Predicate {
    return isEquation(predicate) ? this.applyToEquation(predicate) : this.apply(predicate);
  }

  private remembered(type: Ty): Ty {
    this.done ??= new Map();
    let result = this.done.get(type);
    if (!result) {
      if (type.tag === "App") result = app(this.apply(type.fun), this.apply(type.arg));
      else result = this.replace(type) ?? this.rebuild(type);
      this.done.set(type, result);
    }
    return result;
  }

  private rebuild(type: Ty): Ty {
    switch (type.tag) {
      case "FamilyApp":
        return familyApp(type.family, this.applyAll(type.args));
      // These two are not hash-consed, and callers tell by identity whether a type has changed.
      case "Forall": {
        const binders = this.rebind(type.binders);
        const body = this.apply(type.body);
        return binders === type.binders && body === type.body ? type : new Forall(binders, body);
      }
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

const applyRewriter = (rewriter: Rewriter, type: Ty): Ty => rewriter.apply(type);

function isSame(first: Predicate, second: Predicate): boolean {
  if (!isEquation(first) || !isEquation(second)) return first === second;
  return first.left === second.left && first.right === second.right;
}

/** Up to this many variables are quicker to search than to index. */
const mostUnindexed = 12;

/** Replaces variables, all at once. */
export class Substitution extends Rewriter {
  private readonly renames: boolean;
  private index: Map<Ty, Ty> | undefined = undefined;

  constructor(
    private readonly variables: readonly Ty[],
    private readonly images: readonly Ty[],
  ) {
    let flags = 0;
    for (let i = 0; i < variables.length; i++) flags |= variables[i].flags;
    super(flags);
    this.renames = (flags & Has.bound) !== 0;
    if (variables.length > mostUnindexed) this.indexed();
  }

  static of(images: ReadonlyMap<Ty, Ty>): Substitution {
    return new Substitution([...images.keys()], [...images.values()]);
  }

  protected replace(type: Ty): Ty | undefined {
    if (this.index !== undefined) return this.index.get(type);
    const position = this.variables.indexOf(type);
    return position < 0 ? undefined : this.images[position];
  }

  /** Fresh binders, so that an image which contains this very `forall` never ends up inside it. */
  protected override rebind(binders: readonly Rigid[]): readonly Rigid[] {
    if (!this.renames) return binders;
    const images = this.indexed();
    return binders.map((binder) => {
      const fresh = (images.get(binder) as Rigid | undefined) ?? new Rigid(binder.name, binder.kind, boundLevel);
      images.set(binder, fresh);
      return fresh;
    });
  }

  private indexed(): Map<Ty, Ty> {
    this.index ??= new Map(this.variables.map((variable, i) => [variable, this.images[i]]));
    return this.index;
  }
}

export function substitute(type: Ty, variables: readonly Ty[], images: readonly Ty[]): Ty {
  return variables.length === 0 ? type : new Substitution(variables, images).apply(type);
}

/** Replaces solved unification variables. Valid until the next one is solved. */
class Zonker extends Rewriter {
  constructor() {
    super(Has.meta);
  }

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
    const parts = children(type);
    for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
  }
  return found;
}

/** The unification variables of zonked types. */
export function metasOf(types: readonly Ty[]): Meta[] {
  return [...partsWith(Has.meta, types)].filter((part) => part.tag === "Meta");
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
