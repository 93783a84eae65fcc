/** Checks a candidate from its text, so that what is printed in the end is what was judged. */
import type { Problem } from "../core/problem.js";
import type { Diagnostic } from "../core/results.js";
import type { Program } from "../core/tree.js";
import { lintInput } from "../pipeline/check.js";
import { elaborateAndLint } from "../pipeline/elaborated.js";
import type { Settings, Source } from "../pipeline/options.js";
import { crashReport } from "../pipeline/outcome.js";
import { Preludes } from "../pipeline/preludes.js";

export interface ShrinkSettings extends Settings {
  /** Whether the error is `lint`'s. */
  readonly explicit: boolean;
}

export interface Judged {
  readonly source: Source;
  /** In the order of a report. */
  readonly errors: readonly Diagnostic[];
  /** The first error, unless the checker itself failed. */
  readonly fault: Problem | undefined;
  /** Missing for Haskell. */
  readonly program: Program | undefined;
  readonly preludes: Program;
  /** What Lint was given. */
  readonly explicit: Program;
}

export class Judge {
  private readonly shared = new Preludes();

  constructor(readonly settings: ShrinkSettings) {}

  judge(source: Source): Judged {
    const { settings } = this;
    const { sources, preludes, input } = this.shared.read(source, settings);
    const read = { source, program: input.program, preludes: preludes.flatMap(({ program }) => program ?? []) };
    try {
      const { problems, layers } = settings.explicit
        ? lintInput(preludes, input, settings)
        : elaborateAndLint(preludes, input, settings, {});
      const errors = problems
        .filter(({ severity }) => severity === "error")
        .sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
      const diagnostics = errors.map((each) => sources.diagnostic(each, input.file));
      return { ...read, errors: diagnostics, fault: errors[0], explicit: layers.flat() };
    } catch (thrown) {
      return { ...read, errors: crashReport(source, thrown).diagnostics, fault: undefined, explicit: [] };
    }
  }
}

/** How alike two errors must be: in their first line too, or only in their code and rule. */
export type Likeness = "message" | "rule";

/** The numbers of lines and of made-up names are left out, since they change. */
function likenessOf({ code, rule, message }: Diagnostic, likeness: Likeness): string {
  return `${code} ${rule} ${likeness === "message" ? message.split("\n")[0].replace(/(?<=[\p{Ll}_]|line )\d+/gu, "") : ""}`;
}

/** Whether `after` has the same first error as `before`, and no new one. */
export function keepsError(before: Judged, after: Judged, likeness: Likeness): boolean {
  const [[first, ...others], [kept, ...rest]] = [before.errors, after.errors];
  if (!kept || likenessOf(kept, likeness) !== likenessOf(first, likeness)) return false;
  const unclaimed = others.map((each) => likenessOf(each, "message"));
  return rest.every((each) => {
    const index = unclaimed.indexOf(likenessOf(each, "message"));
    return index >= 0 && unclaimed.splice(index, 1);
  });
}
