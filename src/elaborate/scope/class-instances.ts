import { Conflict } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { showType } from "../../types/display.js";
import { headOf } from "../../types/inspect.js";
import { match, writtenTypes } from "../../types/matching.js";
import { asUnifiable, PatternIndex, type View } from "../../types/pattern-index.js";
import type { Predicate, Rigid, Ty } from "../../types/types.js";
import type { Variable } from "./entities.js";

/** `forall parameters. context => head`, whose dictionary function is `dictionary`. */
export interface ClassInstance {
  readonly parameters: readonly Rigid[];
  /** A derived instance's context grows while it is inferred. */
  context: readonly Predicate[];
  readonly head: Ty;
  readonly dictionary: Variable;
  readonly span: Span;
}

export class ClassInstances {
  private readonly index = new PatternIndex<ClassInstance>();
  private readonly byClass = new Map<Ty, ClassInstance[]>();

  add(instance: ClassInstance): void {
    this.index.add([instance.head], instance);
    const head = headOf(instance.head);
    if (!this.byClass.get(head)?.push(instance)) this.byClass.set(head, [instance]);
  }

  ofClass(head: Ty): readonly ClassInstance[] {
    return this.byClass.get(head) ?? [];
  }

  requireNew(instance: ClassInstance): void {
    const isInstanceOf = (a: ClassInstance, b: ClassInstance): boolean =>
      match(b.parameters, [b.head], [a.head], writtenTypes) !== undefined;
    const twins = this.candidates(instance.head, asUnifiable);
    const twin = twins.find((other) => isInstanceOf(instance, other) && isInstanceOf(other, instance));
    if (twin)
      throw new Conflict(
        "duplicate",
        instance.span,
        `there is already an instance \`${showType(instance.head)}\``,
        twin.span,
      );
  }

  candidates<Term>(constraint: Term, view: View<Term>): ClassInstance[] {
    return this.index.candidates([constraint], view);
  }
}
