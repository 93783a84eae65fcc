import type { Conditions } from "../types/conditions.js";

export type Language = "fc" | "haskell" | "json";

export interface Source {
  readonly text: string;
  /** For reports, and to tell the language by. */
  readonly path?: string;
  readonly language?: Language | undefined;
}

/** Each is the command's option of the same name. */
export interface Options {
  readonly solver?: "normalise" | "completion" | "both";
  readonly conditions?: Conditions;
  readonly loopDepth?: number;
  readonly fuel?: number;
  readonly rules?: "fig3" | "fc";
  readonly insertCasts?: boolean;
  readonly simplify?: boolean;
  readonly parser?: "generated" | "ohm";
  readonly maxNesting?: number;
  readonly expect?: boolean;
  readonly coverage?: boolean;
  readonly preludes?: readonly Source[];
}

export interface Settings extends Required<Options> {
  /** Leaves a report's `bindings` empty. It is for the command, most of whose formats do not show them. */
  readonly omitsBindings: boolean;
  /** Whether the explicit program has the definitions of Haskell's prelude, and not just their types. */
  readonly linksPrelude: boolean;
}

/** The values that an option may have. */
export const choices = {
  solver: ["normalise", "completion", "both"],
  conditions: ["strong", "relaxed", "none"],
  rules: ["fig3", "fc"],
  parser: ["generated", "ohm"],
  emit: ["fc", "json"],
} as const;

export const defaults: Settings = {
  solver: "normalise",
  conditions: "relaxed",
  loopDepth: 10,
  fuel: 100_000,
  rules: "fc",
  insertCasts: true,
  simplify: true,
  parser: "generated",
  maxNesting: 100_000,
  expect: false,
  coverage: false,
  preludes: [],
  omitsBindings: false,
  linksPrelude: false,
};

export function settingsOf(options: Options): Settings {
  const settings: Record<string, unknown> = { ...defaults };
  for (const name in defaults) settings[name] = options[name as keyof Options] ?? settings[name];
  return { ...settings, omitsBindings: false, linksPrelude: false } as Settings;
}

export function languageOf({ path = "", language }: Omit<Source, "text">): Language {
  if (language) return language;
  if (/\.hs$/i.test(path)) return "haskell";
  return /\.json$/i.test(path) ? "json" : "fc";
}
