/** From the flags to the library's settings. */
import { type Settings, type Source, settingsOf } from "../pipeline/options.js";
import type { Flags } from "./arguments.js";
import { UsageError } from "./errors.js";
import { load } from "./load.js";

export async function settingsFor(flags: Flags): Promise<Settings> {
  const preludes: Source[] = [];
  for (const path of flags.prelude ?? []) {
    const loaded = await load(path, flags.maxSize);
    if (!("text" in loaded)) throw new UsageError(`the prelude ${path}: ${loaded.diagnostics[0].message}`);
    preludes.push(loaded);
  }
  return { ...settingsOf({ ...flags, preludes }), omitsBindings: flags.format !== "json" };
}
