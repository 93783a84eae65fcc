import { languageOf, type Source } from "../pipeline/options.js";
import type { Document } from "./protocol.js";

/** One editor serves both languages. A prelude is for texts of its own, and only FC can be explicit. */
export function documentFor(source: Source & { readonly path: string }, options: Document["options"]): Document {
  const isHaskell = (each: Source): boolean => languageOf(each) === "haskell";
  const preludes = options.preludes?.filter((prelude) => isHaskell(prelude) === isHaskell(source)) ?? [];
  return { ...source, options: { ...options, preludes, explicit: options.explicit === true && !isHaskell(source) } };
}
