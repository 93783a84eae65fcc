/** Polymorphic types are not hash-consed. This makes those that differ only in their variables' names the same. */
import { children, isQuantified } from "../../types/inspect.js";
import { metasOf, Rewriter, substitute, zonk } from "../../types/substitution.js";
import { app, Con, Has, isEquation, type Kind, star, type Ty } from "../../types/types.js";

/** Maps every polymorphic type to the first one that it has seen of the same form. */
export class Representatives extends Rewriter {
  private readonly byForm = new Map<Ty, Ty>();
  private readonly markers = new Map<string, Con>();

  constructor() {
    super(Has.polytype);
  }

  protected replace(type: Ty): Ty | undefined {
    if (!isQuantified(type)) return undefined;
    const form = this.formOf(type, new Map(), new Map());
    const known = this.byForm.get(form) ?? type;
    this.byForm.set(form, known);
    return known;
  }

  /** Spells a type with applications and markers alone, so that hash-consing identifies its renamings. */
  private formOf(type: Ty, depths: Map<Ty, number>, done: Map<Ty, Ty>): Ty {
    if (!(type.flags & (Has.polytype | Has.bound))) return type;
    if (type.tag === "Rigid") return depths.has(type) ? this.marker(`bound ${depths.get(type)}`) : type;
    let form = done.get(type);
    if (form) return form;
    if (type.tag === "Forall") {
      const inner = new Map(depths);
      for (const binder of type.binders) inner.set(binder, inner.size);
      form = type.binders.reduceRight(
        (body, binder) => this.node("forall", [this.formOf(defaulted(binder.kind), inner, new Map()), body]),
        this.formOf(type.body, inner, new Map()),
      );
    } else {
      const parts = children(type).map((part) => this.formOf(part, depths, done));
      form =
        type.tag === "FamilyApp" ? this.node("family", [type.family.key, ...parts]) : this.node(labelOf(type), parts);
    }
    done.set(type, form);
    return form;
  }

  private node(label: string, parts: readonly Ty[]): Ty {
    return parts.reduce<Ty>((whole, part) => app(app(this.marker("pair"), whole), part), this.marker(label));
  }

  private marker(label: string): Con {
    const marker = this.markers.get(label) ?? new Con(label, star);
    this.markers.set(label, marker);
    return marker;
  }
}

export function sameUpToRenaming(first: Ty, second: Ty): boolean {
  if (first === second) return true;
  const representatives = new Representatives();
  return representatives.apply(first) === representatives.apply(second);
}

function labelOf(type: Ty): string {
  if (type.tag !== "Qualified") return type.tag;
  return isEquation(type.predicate) ? (type.predicate.role ?? "nominal") : "class";
}

/** What is still open in a kind counts as the `*` that it would become. */
function defaulted(kind: Kind): Kind {
  const open = metasOf([zonk(kind)]);
  return substitute(
    zonk(kind),
    open,
    open.map(() => star),
  );
}
