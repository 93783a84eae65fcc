/**
 * The part of a submission that marks may rest on. What is forbidden or wrong is left out, with all that uses it, and
 * the rest is checked afresh until it is `ok`. So nothing that passes leans on an assumption made to recover from an error.
 */
import { append } from "../core/lists.js";
import { type Key, supportIn } from "../core/mentions.js";
import { failedVerdicts, Problem } from "../core/problem.js";
import type { Declaration, Program, Type } from "../core/tree.js";
import { lintInput } from "../pipeline/check.js";
import { elaborateAndLint } from "../pipeline/elaborated.js";
import type { Elaborated } from "../pipeline/lint.js";
import type { Settings } from "../pipeline/options.js";
import { type Input, inputOf } from "../pipeline/read.js";
import type { SourceFile } from "../pipeline/source-map.js";
import { Blame } from "./blame.js";
import { disguisedAxioms, Meddling, screen } from "./forbidden.js";
import type { Spec } from "./spec.js";

export interface Rules extends Settings {
  /** Whether a submission is held to `lint`. */
  readonly explicit: boolean;
  readonly maxSteps: number;
}

export interface SoundPart {
  /** The explicit program, or else the error that leaves nothing of the file. */
  readonly checked: Elaborated | Problem;
  readonly problems: readonly Problem[];
  readonly blame: Blame;
}

/** With `roots`, only what they rest on is checked. */
export function soundPart(spec: Spec, input: Input, rules: Rules, roots?: readonly Key[]): SoundPart {
  const written = (input.program ?? []).toSorted((a, b) => a.span.start - b.span.start);
  const { repeats, problems: forbidden } = screen(written, spec);
  const blame = new Blame(written, repeats);
  const needed = roots && supportIn([...spec.preludes.flatMap((each) => each.program ?? []), ...written])(roots);
  const problems: Problem[] = [];
  for (let found = [...input.problems, ...forbidden]; ; ) {
    append(problems, found);
    const fatal = blame.charge(found);
    if (fatal) return { checked: fatal, problems, blame };
    const result = check(
      spec,
      input.file,
      blame.remaining.filter((each) => needed?.has(each) ?? true),
      rules,
    );
    if (!Array.isArray(result)) return { checked: result, problems, blame };
    found = problems.some((each) => each instanceof Meddling) ? result.map(afterMeddling) : result;
  }
}

const isError = ({ severity }: Problem): boolean => severity === "error";

function check(spec: Spec, file: SourceFile, program: Program, rules: Rules): Elaborated | Problem[] {
  const refused = rules.explicit
    ? lintInput(spec.preludes, inputOf(file, program), rules).problems.filter(isError)
    : [];
  if (refused.length > 0) return refused;
  // What `lint` accepts is kept as it is written, and only joined with the spec in one program.
  const checked = elaborateAndLint(spec.preludes, inputOf(file, withSignatures(program, spec)), lenient(rules), {});
  const errors = checked.problems.filter((each) => isError(each) && !(rules.explicit && each.code === "inconsistent"));
  if (errors.length === 0) append(errors, disguisedAxioms(checked, file));
  return errors.length > 0 ? errors : checked;
}

/** `lint` does not ask that families terminate. */
export function lenient(rules: Rules): Rules {
  return rules.explicit ? { ...rules, conditions: "none" } : rules;
}

/** A required definition without a signature has the spec's, and answers for it. */
function withSignatures(program: Program, { tasks }: Spec): Program {
  const unsigned = new Map(tasks.flatMap((task) => (task.kind === "definition" ? [[task.name, task.signature]] : [])));
  for (const each of program) if (each.tag === "Signature") unsigned.delete(each.name);
  return program.flatMap((each): Declaration[] => {
    const signature = each.tag === "Binding" ? unsigned.get(each.name) : undefined;
    if (!signature) return [each];
    unsigned.delete(signature.name);
    const { span } = each;
    const type: Type = JSON.parse(JSON.stringify(signature.type), (key, value) => (key === "span" ? span : value));
    return [{ ...signature, type, span }, each];
  });
}

function afterMeddling(problem: Problem): Problem {
  const { code, span, message, notes } = problem;
  if (![...failedVerdicts, "bad-coercion", "type-mismatch"].includes(code)) return problem;
  const note = "this is checked without the submission's forbidden axioms and roles";
  return new Problem(code, span, message, { ...problem, notes: [...notes, note] });
}
