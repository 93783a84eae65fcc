/** What `fclint playground` puts into the page, for its script to read. */
import type { Document } from "../editor/protocol.js";
import type { Language } from "../pipeline/options.js";

export interface Program {
  readonly text: string;
  readonly language: Language;
}

export interface Example extends Program {
  /** With `/` between its folders. */
  readonly name: string;
}

export interface Setup {
  /** The page opens with the first. */
  readonly examples: readonly Example[];
  readonly options: Document["options"];
  /** In seconds. */
  readonly timeout: number;
  readonly maxSteps: number;
}

/** The marks of `--expect` are for tests, and would only give the answer away. */
export function exampleOf(name: string, text: string, language: Language): Example {
  const plain = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  return { name, text: plain.replace(/^-- expect:.*\n/gm, ""), language };
}
