import { instanceName, newtypeAxiomName } from "../../core/names.js";
import type { Span } from "../../core/span.js";
import type { Unreadable } from "../../core/tree.js";

function fieldsOf(item: unknown): Record<string, unknown> {
  return typeof item === "object" && item !== null ? (item as Record<string, unknown>) : {};
}

function namesOf(nodes: unknown): string[] {
  return Array.isArray(nodes) ? nodes.flatMap((node) => (typeof node?.name === "string" ? [node.name] : [])) : [];
}

/** What an invalid declaration seems to declare, so that its uses cause no further errors. */
export function unreadable(item: unknown, span: Span): Unreadable {
  const { tag, left, equations, constructors: written } = fieldsOf(item);
  const [names, constructors] = [namesOf([item]), namesOf(written)];
  const families = namesOf([left, fieldsOf(left).head]);
  const node = { tag: "Unreadable", span } as const;
  switch (tag) {
    case "Query":
      return { ...node, queries: names };
    case "Roles":
      return node;
    case "Signature":
      return { ...node, signatures: names };
    case "Binding":
    case "Extern":
      return { ...node, terms: names };
    case "Axiom":
    case "Instance":
      return { ...node, axioms: names, families };
    case "DataInstance":
    case "NewtypeInstance":
      return { ...node, constructors, families };
    case "Newtype":
      return {
        ...node,
        types: names,
        constructors,
        axioms: constructors.length > 0 ? names.map(newtypeAxiomName) : [],
      };
    case "Family": {
      const unnamed = Array.isArray(equations) ? equations.filter((each) => fieldsOf(each).tag !== "Axiom") : [];
      const derived = names.flatMap((family) => unnamed.map((_, i) => instanceName(family, i + 1)));
      return { ...node, types: names, axioms: [...namesOf(equations), ...derived] };
    }
    default:
      return { ...node, types: names, constructors };
  }
}
