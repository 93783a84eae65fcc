/** The state of inferring one top-level declaration, or one recursive group of them. */
import type { Problem } from "../../core/problem.js";
import { ScopedMap } from "../../core/scoped-map.js";
import type { Span } from "../../core/span.js";
import type { Role } from "../../core/tree.js";
import type { Given } from "../../types/evidence.js";
import type { Ty } from "../../types/types.js";
import type { Implication } from "../constraints/implication.js";
import type { Build } from "../emit/emitter.js";
import { TypeContext } from "../kinding/context.js";
import { Variable } from "../scope/entities.js";

interface Mark {
  readonly types: number;
  readonly terms: number;
  readonly coercions: number;
}

/** The polymorphic type that was last opened to check a term against `rho`, and what it was opened with. */
interface Opened {
  readonly sigma: Ty;
  readonly rho: Ty;
  readonly scopes: readonly { readonly scope: Implication; readonly span: Span }[];
}

/** The second half of a `Fallback`. */
export interface Continuation {
  uses: number;
  build: Build;
}

export class Inference extends TypeContext {
  readonly terms = new ScopedMap<Variable>();
  /** The givens, and the coercions that `let` has named. */
  readonly coercions = new ScopedMap<Given>();
  /** Each makes a wanted of a hole, once the role of its place is known. */
  readonly holes: (() => void)[] = [];
  /** Where each coercion that `let` has named is used. */
  readonly uses = new Map<Given, (() => Role)[]>();
  readonly writtenEvidence: Span[] = [];
  opened: Opened | undefined = undefined;
  continuation: Continuation | undefined = undefined;

  /** The first fault found in written evidence. Lint has the last word on it. */
  doubt: Problem | undefined = undefined;
  /** Lint has accepted the term, so nothing in it is implicit, and a type that does not fit was a wrong guess. */
  isAccepted = false;
  usesBroken = false;
  isAbandoned = false;

  variable(name: string, span: Span): Variable {
    return this.terms.get(name) ?? this.globals.terms.get(name, span);
  }

  bindTerm({ name, span }: { readonly name: string | undefined; readonly span: Span }, type: Ty): Variable {
    const variable = new Variable(name ?? "", type);
    this.observe?.({ sort: "named", name: name ?? "_", span, entity: variable });
    if (name !== undefined) this.terms.bind(name, variable);
    return variable;
  }

  mark(): Mark {
    return { types: this.types.mark, terms: this.terms.mark, coercions: this.coercions.mark };
  }

  restore(mark: Mark): void {
    this.types.restore(mark.types);
    this.terms.restore(mark.terms);
    this.coercions.restore(mark.coercions);
  }
}
