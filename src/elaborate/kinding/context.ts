/** The type variables in scope while a written type is read. */
import { ScopedMap } from "../../core/scoped-map.js";
import type { Span } from "../../core/span.js";
import type { Meta, Rigid, Ty } from "../../types/types.js";
import { ConstraintStore } from "../constraints/store.js";

export class TypeContext extends ConstraintStore {
  readonly types = new ScopedMap<Ty>();
  /** A query's `?d`s, while its wanteds are read. */
  unknowns: Map<string, Meta> | undefined = undefined;
  /** What `_` means, while the patterns of an instance are read. */
  readWildcard: ((span: Span) => Ty) | undefined = undefined;
  /** Variables whose kinds default to `*` once the enclosing signature or declaration has been read. */
  readonly unkinded: Rigid[] = [];
}
