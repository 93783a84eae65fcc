import type { Evidence } from "./evidence.js";
import { asFunction, spine } from "./inspect.js";
import { kindOf } from "./kinds.js";

/**
 * Whether a step that is used twice is worth a name. A leaf is not, and neither is a congruence of a partly applied
 * data type: applying it by name would need the rule App, where Figure 3's CompT will do.
 */
export function isShareable(evidence: Evidence): boolean {
  if (evidence.tag === "Refl" || evidence.tag === "Given" || evidence.tag === "Axiom") return false;
  if (evidence.tag === "Sym") return isShareable(evidence.of);
  const isPartial = asFunction(kindOf(evidence.left)) !== undefined;
  return !(
    isPartial &&
    spine(evidence.left).head.tag === "Con" &&
    (evidence.tag === "App" || evidence.tag === "Trans")
  );
}
