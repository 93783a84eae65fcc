import { printProgram } from "../core/print.js";
import { withoutQuotes } from "../core/quoted-names.js";
import { isTranslated, type Translation } from "./translate/module.js";
import { Unsupported } from "./translate/unsupported.js";

/** The program, under comments that say what it is and which bindings it lacks. */
export function printTranslation({ program, bindings }: Translation, title: string): string {
  const lacking = bindings.flatMap(({ name, value }) => {
    if (isTranslated(value)) return [];
    const cause = value instanceof Unsupported ? `it needs ${value.construct}` : value.message;
    return `${withoutQuotes(name)} is not defined here, so Lint does not check it: ${cause}`;
  });
  const comments = [`GHC's Core for ${title}`, ...lacking].map((line) => `-- ${line.replace(/\p{Cc}/gu, " ")}\n`);
  return `${comments.join("")}\n${printProgram(program)}`;
}
