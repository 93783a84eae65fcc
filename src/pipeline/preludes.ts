/**
 * A course's preludes, read once for a batch. They are still checked with each file: their definitions settle types and
 * use up names, and a file's pragmas and imports decide whether they pass.
 */
import type { Settings, Source } from "./options.js";
import { type Input, read } from "./read.js";
import { SourceMap } from "./source-map.js";

interface ReadPreludes {
  readonly sources: SourceMap;
  readonly preludes: readonly Input[];
}

/** One of these serves one set of settings. */
export class Preludes {
  private known: ReadPreludes | undefined;

  /** Reads a file in their scope. */
  read(source: Source, settings: Settings, sparesMemory = false): ReadPreludes & { input: Input } {
    this.known ??= readPreludes(settings);
    const { preludes } = this.known;
    const sources = this.known.sources.copy();
    const input = read(source, sources, sparesMemory ? { ...settings, sparesMemory } : settings, preludes);
    return { sources, preludes, input };
  }
}

export function readPreludes(settings: Settings): ReadPreludes {
  const [sources, preludes]: [SourceMap, Input[]] = [new SourceMap(), []];
  for (const prelude of settings.preludes) preludes.push(read(prelude, sources, settings, preludes));
  return { sources, preludes };
}
