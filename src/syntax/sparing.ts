/**
 * A tree takes dozens of times the memory of its text. These declarations keep only their heads, and parse the rest again
 * when it is asked for. So a reader that visits each once, as Lint does, holds one at a time.
 */
import type { Span } from "../core/span.js";
import type { Declaration, Tagged } from "../core/tree.js";
import type { Chunk } from "./chunk.js";

type Spared = Tagged<Declaration, "Binding" | "Query" | "Signature" | "Extern" | "Axiom">;

const sparedTags: ReadonlySet<string> = new Set<Spared["tag"]>(["Binding", "Query", "Signature", "Extern", "Axiom"]);

export class Sparing {
  private last: { readonly chunk: Chunk; readonly fields: Readonly<Record<string, unknown>> } | undefined;

  constructor(private readonly parse: (chunk: Chunk) => Declaration) {}

  standIn(declaration: Declaration, chunk: Chunk): Declaration {
    return sparedTags.has(declaration.tag)
      ? (new StandIn(declaration as Spared, chunk, this) as unknown as Declaration)
      : declaration;
  }

  fieldsOf(chunk: Chunk): Readonly<Record<string, unknown>> {
    if (this.last?.chunk !== chunk) this.last = { chunk, fields: this.parse(chunk) };
    return this.last.fields;
  }
}

/** For a reader that walks the tree, and so would find no more in a stand-in than its head. */
export function inFull(declaration: Declaration): Declaration {
  return declaration instanceof StandIn ? declaration.inFull() : declaration;
}

class StandIn {
  readonly tag: Spared["tag"];
  readonly name: string;
  readonly span: Span;
  readonly #chunk: Chunk;
  readonly #sparing: Sparing;

  constructor({ tag, name, span }: Spared, chunk: Chunk, sparing: Sparing) {
    this.tag = tag;
    this.name = name;
    this.span = span;
    this.#chunk = chunk;
    this.#sparing = sparing;
  }

  inFull(): Declaration {
    return this.#sparing.fieldsOf(this.#chunk) as Declaration;
  }

  static {
    for (const field of ["value", "type", "binders", "left", "right", "role", "givens", "wanteds"]) {
      Object.defineProperty(StandIn.prototype, field, {
        get(this: StandIn): unknown {
          return this.#sparing.fieldsOf(this.#chunk)[field];
        },
      });
    }
  }
}
