/** The type variables in scope while a written type is read. */
import { ScopedMap } from "../../core/scoped-map.js";
import type { Span } from "../../core/span.js";
import { telescope } from "../../types/substitution.js";
import { Has, type Kind, type Meta, type Rigid, type Ty } from "../../types/types.js";
import { ConstraintStore } from "../constraints/store.js";
import type { TypeEntity } from "../scope/entities.js";

export class TypeContext extends ConstraintStore {
  readonly types = new ScopedMap<Ty>();
  /** A query's `?d`s, while its wanteds are read. */
  unknowns: Map<string, Meta> | undefined = undefined;
  /** What `_` means, while the patterns of an instance are read. */
  readWildcard: ((span: Span) => Ty) | undefined = undefined;
  /** Variables whose kinds may be open, and kinds that may be. They are settled with the signature or declaration. */
  readonly unkinded: Ty[] = [];
  /** The `@` arguments of each head whose kind is being inferred, which its own group may use at that kind only. */
  monomorphic: Map<TypeEntity, readonly Ty[]> | undefined = undefined;

  /** An unknown for a variable that is instantiated. */
  unknownFor({ name }: Rigid, kind: Kind): Meta {
    if (kind.flags & Has.meta) this.unkinded.push(kind);
    return this.newMeta(kind, name);
  }

  unknownsFor(variables: readonly Rigid[]): Meta[] {
    return telescope(variables, (variable, kind) => this.unknownFor(variable, kind));
  }
}
