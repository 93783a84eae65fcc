/** Values that can reach a `case` and match nothing, written as patterns. */
import { tupleSize } from "../core/names.js";
import { printName } from "../core/print-type.js";

/** A constructor, and those of its fields of which anything is known. */
export interface Example {
  readonly name: string;
  readonly fields: readonly (Example | undefined)[];
}

/** A long list's pattern is of no help. */
const deepest = 8;

export function printExample(
  example: Example | undefined,
  about: (name: string) => { written: string; arity: number },
  depth = 0,
  isArgument = false,
): string {
  if (!example || depth > deepest) return "_";
  const { written, arity } = about(example.name);
  const isTuple = Boolean(tupleSize(written));
  const fields = Array.from({ length: arity }, (_, i) => printExample(example.fields[i], about, depth + 1, !isTuple));
  if (isTuple) return `(${fields.join(", ")})`;
  const text = [printName(written), ...fields].join(" ");
  return isArgument && arity > 0 ? `(${text})` : text;
}
