/** A coercion that Lint refused: the part that fails, what its premises prove, and where two types differ. */
import { printCoercion } from "../core/print-coercion.js";
import { shortened } from "../core/shorten.js";
import type { LintError } from "../lint/index.js";
import type { Hint } from "../pipeline/hints.js";
import type { SourceFile } from "../pipeline/source-map.js";
import type { Broken } from "./explanation.js";
import { markDifference } from "./marking.js";
import { ProofReader } from "./proofs.js";

function rolesOf({ fault: { premises = [], clash } }: LintError): string[] {
  if (premises.length === 0) return ["expected", "found"];
  if (premises.length === 2) return ["the first ends at", "the second starts at"];
  const side = clash?.left === premises[0].left && clash.left !== premises[0].right ? "start" : "end";
  return premises[0].left === premises[0].right
    ? ["it proves", "it must prove"]
    : [`it ${side}s at`, `it must ${side} at`];
}

export function explainBroken(
  file: SourceFile,
  error: LintError,
  hint: Hint | undefined,
): Omit<Broken, "place" | "diagnostic"> {
  const { rule, coercion, premises = [], clash } = error.fault;
  const reader = new ProofReader(file);
  const derivations = premises.map((premise) => reader.derivation(premise));
  const roles = rolesOf(error);
  const types = clash && markDifference(reader.show.tree(clash.left), reader.show.tree(clash.right));
  return {
    kind: "broken",
    ...(rule && { rule }),
    ...(coercion && { coercion: shortened(printCoercion(coercion), 400) }),
    premises: derivations,
    ...(types && { clash: types.map((type, i) => ({ role: roles[i], type })) }),
    ...(hint && { hint }),
  };
}
