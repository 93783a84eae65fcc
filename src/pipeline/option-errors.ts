/** A caller without types can misspell an option's value, and must not get a verdict under other rules than it meant. */
import { choices, type Options } from "./options.js";

const numbers = ["loopDepth", "fuel", "maxNesting", "maxSteps", "maxOutput", "timeout"] as const;

/** What is wrong with the first option that is. */
export function optionError(options: Options): string | undefined {
  const given: Readonly<Record<string, unknown>> = { ...options };
  for (const [name, allowed] of Object.entries<readonly unknown[]>(choices)) {
    if (!allowed.includes(given[name] ?? allowed[0]))
      return `the option \`${name}\` must be one of ${allowed.join(", ")}, but is \`${String(given[name])}\``;
  }
  const notNumber = numbers.find((name) => !(((given[name] ?? 0) as number) >= 0));
  if (notNumber) return `the option \`${notNumber}\` must be a number from 0 up, but is \`${given[notNumber]}\``;
  const preludes = options.preludes ?? [];
  if (!Array.isArray(preludes) || preludes.some((each) => typeof each?.text !== "string"))
    return "the option `preludes` must be a list of `{ text, path? }`";
  return undefined;
}
