import { star } from "../core/build.js";
import { nowhere } from "../core/span.js";
import type { Kind, TypeBinder } from "../core/tree.js";

/** For the erasure check, the kind of what was written without one. It takes any number of arguments. */
export const unwritten: Kind = {
  tag: "KindArrow",
  span: nowhere,
  get from() {
    return unwritten;
  },
  get to() {
    return unwritten;
  },
};

/** Equal kinds have equal keys. */
export function kindKey(kind: Kind): string {
  if (kind === unwritten) return "_";
  return kind.tag === "Star" ? "*" : `(${kindKey(kind.from)} ${kindKey(kind.to)})`;
}

export function sameKind(a: Kind, b: Kind): boolean {
  if (a === b) return true;
  if (a.tag === "Star" || b.tag === "Star") return a.tag === b.tag;
  return sameKind(a.from, b.from) && sameKind(a.to, b.to);
}

/** A binder without a kind has kind `*`. */
export function kindOfBinder(binder: TypeBinder): Kind {
  return binder.kind ?? star;
}

export function kindOfConstructor(binders: readonly TypeBinder[], result: Kind = star): Kind {
  return binders.reduceRight<Kind>(
    (to, binder) => ({ tag: "KindArrow", from: kindOfBinder(binder), to, span: nowhere }),
    result,
  );
}
