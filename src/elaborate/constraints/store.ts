/** The constraints of one declaration, and the scope that new ones go into. */

import type { Span } from "../../core/span.js";
import { type Evidence, pending } from "../../types/evidence.js";
import { unknownKind } from "../../types/kinds.js";
import type { Kind } from "../../types/types.js";
import { Meta, star, type Ty } from "../../types/types.js";
import type { Policies } from "../policies.js";
import type { Globals } from "../scope/globals.js";
import type { Environment } from "./environment.js";
import type { Fact } from "./facts.js";
import { Implication, type Origin, type Wanted } from "./implication.js";

/** The name of a unification variable that does not stand for a named one. */
export const anonymous = "t";

export class ConstraintStore {
  readonly globals: Globals;
  readonly policies: Policies;
  readonly root: Implication;
  current: Implication;
  /** That of the instance whose dictionary is being built. */
  instanceHead: Ty | undefined = undefined;
  /** The scopes whose givens contradict each other. */
  readonly inconsistent: Implication[] = [];
  /** What was still to be proved when an unknown was guessed, although another type might have served better. */
  readonly afterGuess = new Set<Origin>();
  /** Missing unless somebody is watching, so that `observe?.(...)` builds nothing. */
  readonly observe: ((fact: Fact) => void) | undefined;

  constructor(
    readonly env: Environment,
    readonly span: Span,
  ) {
    this.globals = env.globals;
    this.policies = env.policies;
    this.root = new Implication(undefined, "other", span);
    this.current = this.root;
    const { observe } = env.options;
    this.observe = observe && ((fact) => observe(fact, this.current));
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

  newKind(): Meta {
    return unknownKind(this.current.level);
  }

  /** It has the role of its origin. */
  want(left: Ty, right: Ty, origin: Origin, isSplit = false): Evidence {
    const constraint: Wanted = {
      left,
      right,
      role: origin.role,
      evidence: undefined,
      origin,
      failure: undefined,
      earlierProblem: undefined,
      isSplit,
    };
    this.current.wanteds.push(constraint);
    return pending(constraint);
  }
}
