/** The state of inferring one top-level declaration, or one recursive group of them. */
import type { Problem } from "../../core/problem.js";
import { ScopedMap } from "../../core/scoped-map.js";
import type { Span } from "../../core/span.js";
import { type Evidence, pending } from "../../types/evidence.js";
import { type Kind, star } from "../../types/kinds.js";
import { Meta, type Rigid, type Ty } from "../../types/types.js";
import { type ClassWanted, Implication, type InstanceUse, type Origin, wanted } from "../constraints/implication.js";
import type { Session } from "../declarations/session.js";
import type { Build, BuildArgument, NamedCoercion, Variable } from "../scope/entities.js";
import type { Globals } from "../scope/globals.js";

/** The name of a unification variable that does not stand for a named one. */
export const anonymous = "t";

export interface Mark {
  readonly types: number;
  readonly terms: number;
  readonly coercions: number;
}

/** The polymorphic type that was last opened to check a term against `rho`, and what it was opened with. */
export interface Opened {
  readonly sigma: Ty;
  readonly rho: Ty;
  readonly args: readonly BuildArgument[];
}

/** The second half of a `Fallback`. */
export interface Continuation {
  uses: number;
  build: Build;
}

export class Inference {
  readonly types = new ScopedMap<Ty>();
  readonly terms = new ScopedMap<Variable>();
  readonly coercions = new ScopedMap<NamedCoercion>();
  readonly globals: Globals;
  readonly root: Implication;
  current: Implication;
  opened: Opened | undefined = undefined;
  continuation: Continuation | undefined = undefined;
  /** A query's `?d`s, while its wanteds are read. */
  unknowns: Map<string, Meta> | undefined = undefined;
  /** What `_` means, while the patterns of an instance are read. */
  readWildcard: ((span: Span) => Ty) | undefined = undefined;
  /** Variables whose kinds default to `*` once the enclosing signature or declaration has been read. */
  readonly unkinded: Rigid[] = [];
  /** The first fault found in written evidence. Lint has the last word on it. */
  doubt: Problem | undefined = undefined;
  /** The scopes whose givens contradict each other. */
  readonly inconsistent: Implication[] = [];
  usesBroken = false;
  isAbandoned = false;

  constructor(
    readonly session: Session,
    readonly span: Span,
  ) {
    this.globals = session.globals;
    this.root = new Implication(undefined, "other", span);
    this.current = this.root;
  }

  mark(): Mark {
    return { types: this.types.mark, terms: this.terms.mark, coercions: this.coercions.mark };
  }

  restore(mark: Mark): void {
    this.types.restore(mark.types);
    this.terms.restore(mark.terms);
    this.coercions.restore(mark.coercions);
  }

  enter(cause: Implication["cause"], span: Span): Implication {
    this.current = new Implication(this.current, cause, span);
    return this.current;
  }

  leave(): void {
    this.current = this.current.parent as Implication;
  }

  newMeta(kind: Kind = star, name: string = anonymous): Meta {
    return new Meta(name, kind, this.current.level);
  }

  want(left: Ty, right: Ty, origin: Origin, isSplit = false): Evidence {
    const constraint = wanted(left, right, origin, isSplit);
    this.current.wanteds.push(constraint);
    return pending(constraint);
  }

  wantDictionary(constraint: Ty, span: Span, name: string | undefined, parent?: InstanceUse): Build {
    const depth = parent ? parent.wanted.depth + 1 : 0;
    const dictionary: ClassWanted = { constraint, span, name, depth, parent, solution: undefined, stuck: undefined };
    this.current.classWanteds.push(dictionary);
    return (out) => (dictionary.solution as Build)(out);
  }
}
