/** A course's preludes. For a batch they are read once, and their definitions are checked once. */
import { printType } from "../core/print-type.js";
import type { Declaration } from "../elaborate/sugar.js";
import { dialectOf, elaborateAndLint, mayLoop } from "./elaborated.js";
import type { Findings } from "./lint.js";
import type { Settings, Source } from "./options.js";
import { type Input, read } from "./read.js";
import { SourceMap } from "./source-map.js";

export interface PreludeInputs {
  readonly inputs: readonly Input[];
  /** In the definitions that `inputs` leave out. */
  readonly coercionsVerified: number;
}

/** One of these serves one command with one set of settings. */
export class Preludes {
  private whole: { readonly sources: SourceMap; readonly inputs: readonly Input[] } | undefined;
  private readonly byRules = new Map<string, PreludeInputs>();
  private uses = 0;

  /** Reads a file in their scope. */
  read(source: Source, settings: Settings, sparesMemory = false): { sources: SourceMap; input: Input } {
    const { sources: own, inputs } = this.readOnce(settings);
    const sources = own.copy();
    return { sources, input: read(source, sources, sparesMemory ? { ...settings, sparesMemory } : settings, inputs) };
  }

  /** They are elaborated under the pragmas of `user`, or else of the last of them. Abridging pays from the second use on. */
  inputsFor(user: Input | undefined, settings: Settings): PreludeInputs {
    const { inputs } = this.readOnce(settings);
    const whole = { inputs, coercionsVerified: 0 };
    if (inputs.length === 0 || this.uses++ === 0) return whole;
    const ruling = user ?? inputs[inputs.length - 1];
    const rules = JSON.stringify([dialectOf(ruling), mayLoop(ruling)]);
    const known = this.byRules.get(rules) ?? abridged(inputs, ruling, settings) ?? whole;
    this.byRules.set(rules, known);
    return known;
  }

  private readOnce(settings: Settings): NonNullable<Preludes["whole"]> {
    if (this.whole) return this.whole;
    const [sources, inputs]: [SourceMap, Input[]] = [new SourceMap(), []];
    for (const prelude of settings.preludes) inputs.push(read(prelude, sources, settings, inputs));
    this.whole = { sources, inputs };
    return this.whole;
  }
}

/** Without the definitions that have signatures, if they are faultless and nothing else changes by it. */
function abridged(whole: readonly Input[], ruling: Input, settings: Settings): PreludeInputs | undefined {
  const empty = { ...ruling, module: { declarations: [] }, program: undefined, problems: [] };
  const inputs = whole.map((input) => ({
    ...input,
    module: { declarations: withoutDefinitions(input.module.declarations) },
  }));
  const [before, after] = [whole, inputs].map((each) => elaborateAndLint(each, empty, settings, {}));
  if (before.problems.length + after.problems.length > 0 || typesIn(before) !== typesIn(after)) return undefined;
  return { inputs, coercionsVerified: before.coercionsVerified - after.coercionsVerified };
}

function withoutDefinitions(declarations: readonly Declaration[]): Declaration[] {
  const signed = new Set(declarations.flatMap((each) => (each.tag === "Signature" ? each.name : [])));
  return declarations.flatMap((each): Declaration[] => {
    if (each.tag === "Signature") return [{ ...each, tag: "Extern" }];
    if (each.tag === "ClassInstance") return [{ ...each, value: undefined }];
    return each.tag === "Binding" && signed.has(each.name) ? [] : [each];
  });
}

/** Under the monomorphism restriction, one definition can settle the type of another. The standard prelude has no places. */
function typesIn({ layers }: Findings): string {
  const typed = layers.flat().filter((each) => each.tag === "Signature" || each.tag === "Extern");
  return typed
    .flatMap(({ name, type, span }) => (span.start < 0 ? [] : `${name} :: ${printType(type)}`))
    .sort()
    .join("\n");
}
