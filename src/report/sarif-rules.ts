/** Each code as a SARIF rule. */
import type { Code } from "../core/problem.js";

export function ruleOf(code: Code): object {
  const [meaning, advice] = texts[code];
  return {
    id: code,
    shortDescription: { text: meaning },
    fullDescription: { text: `${meaning} ${advice}` },
    help: { text: `${advice} The page docs/codes.md in fclint's package describes every code.` },
  };
}

const texts: Record<Code, readonly [meaning: string, advice: string]> = {
  inconsistent: [
    "The givens contradict each other.",
    "Correct the context, or remove the branch that can never be taken.",
  ],
  refuted: ["A wanted equality is absurd.", "No axiom can help, so one of the two types must change."],
  unproved: [
    "A wanted equality has no proof.",
    "Add the given or axiom that is missing; `fclint explain` shows where the search stops.",
  ],
  "gave-up": [
    "The solver stopped at a limit, so a proof may exist.",
    "Raise `--fuel` or `--loop-depth`, or write the evidence out.",
  ],
  ambiguous: [
    "Only a guess at an unknown type could go further.",
    "Add a signature or a type argument that fixes the type.",
  ],
  syntax: [
    "The text is not a program.",
    "Correct the text at the place shown, or name the language with `--language`.",
  ],
  unbound: ["A name is not in scope.", "Check its spelling, declare it, or pass the file that does with `--prelude`."],
  duplicate: ["A name or instance is declared twice.", "Rename or remove one of the two."],
  kind: [
    "A type is ill-formed.",
    "Give each type constructor and family the number and kinds of arguments that it takes.",
  ],
  "type-mismatch": [
    "A term does not have the type that it needs.",
    "Change the term or its signature, or cast it if the two types are provably equal.",
  ],
  escape: [
    "A type variable leaves its scope.",
    "Keep the variable out of the types around the match or abstraction that binds it.",
  ],
  "bad-coercion": [
    "A coercion breaks a proof rule.",
    "The message names the rule; `fclint explain` shows the step that fails.",
  ],
  "bad-axiom": [
    "An axiom does not have the required form.",
    "Its left side must apply a family to patterns, and bind every variable of its right side.",
  ],
  overlap: ["Two axioms or instances apply to the same type.", "Make their left sides distinct, or remove one."],
  termination: [
    "An axiom or instance breaks the termination condition.",
    "Make the right side smaller than the left, or choose weaker `--conditions`.",
  ],
  "not-explicit": ["The program needs inference.", "Use `fclint check`, or lint what `fclint elab` prints."],
  "no-instance": [
    "A class constraint has no instance.",
    "Declare the instance, or add the constraint to the signature.",
  ],
  "bad-declaration": ["A declaration is invalid.", "Change it to meet the rule that the message gives."],
  expectation: ["An expected error did not occur.", "Correct or remove the `-- expect:` line."],
  coverage: ["A `case` misses a constructor.", "Add an alternative for each one that the message names, or a default."],
  forbidden: [
    "A submission has what its spec does not allow.",
    "Remove the declaration, or repeat the spec's exactly.",
  ],
  ghc: ["GHC rejects the module.", "The message is GHC's own; its flags go after `--`."],
  unsupported: [
    "The program uses what fclint does not support.",
    "The file is undecided; write it without the feature that the message names.",
  ],
  limit: [
    "The file is past a limit on size, nesting, time or memory.",
    "Raise the limit with the option that the message names, or split the file.",
  ],
  runtime: ["The program fails when it is run.", "Handle the case that the message names."],
  io: ["The file cannot be read.", "Check its path, name and permissions."],
  internal: ["fclint itself is at fault.", "The program may be right; report the fault with this file."],
  "bad-role": ["A role annotation is not allowed.", "Give the parameter the role that its uses need, or write `_`."],
};
