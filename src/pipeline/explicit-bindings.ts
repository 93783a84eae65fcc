/**
 * Inference may instantiate a polymorphic term that an explicit binding means to leave alone, as in
 * `(if b then id else id) @Int`. Such a binding needs no inference, so Lint's word on it as written stands.
 */
import type { Code } from "../core/problem.js";
import { covers } from "../core/span.js";
import type { Declaration, Program } from "../core/tree.js";
import { namesIn } from "../core/walk.js";
import type { Elaboration } from "../elaborate/index.js";
import { type LintOptions, lintProgram } from "../lint/index.js";

const inferenceCodes: readonly Code[] = ["type-mismatch", "refuted", "unproved", "ambiguous", "escape", "gave-up"];

export function keepExplicitBindings(elaboration: Elaboration, source: Program, options: LintOptions): Elaboration {
  const { preludes, main, problems, doubted, keepsName } = elaboration;
  const failures = problems.filter(({ code }) => inferenceCodes.includes(code));
  if (failures.length + doubted.size === 0) return elaboration;
  const namesOf = (program: Program, tag: string): string[] =>
    program.flatMap((each) => (each.tag === tag && "name" in each ? [each.name] : []));
  // A binding that failed is left as an `extern`. One that is in doubt is there, but may be refused.
  const failed = new Set([...namesOf(main, "Extern"), ...namesOf([...doubted.keys()], "Binding")]);
  for (const name of namesOf(source, "Extern")) failed.delete(name);
  const keepsAllNames = (binding: Declaration): boolean =>
    [...namesIn(binding, "Binding", "Var", "Con", "ConPattern")].every(keepsName);
  const written = new Map<string, Declaration>();
  for (const each of source)
    if (each.tag === "Binding" && failed.has(each.name) && !written.has(each.name) && keepsAllNames(each))
      written.set(each.name, each);
  if (written.size === 0) return elaboration;

  const trial = withBindings(main, written, (other) => {
    if (other.tag === "Signature") return [{ ...other, tag: "Extern" }];
    return other.tag === "Binding" || other.tag === "Query" ? [] : [other];
  });
  for (const { declaration } of lintProgram([[...preludes, ...trial]], options).refusals) {
    if (declaration.tag === "Binding") written.delete(declaration.name);
  }
  const kept = [...written.values()];
  return {
    ...elaboration,
    main: withBindings(main, written, (other) => [other]),
    problems: problems.filter(
      ({ code, span }) => !(inferenceCodes.includes(code) && kept.some((binding) => covers(binding.span, span))),
    ),
  };
}

function withBindings(
  program: Program,
  written: ReadonlyMap<string, Declaration>,
  otherwise: (other: Declaration) => Program,
): Program {
  return program.flatMap((each): Program => {
    if (each.tag !== "Extern" && each.tag !== "Signature" && each.tag !== "Binding") return otherwise(each);
    const binding = written.get(each.name);
    if (!binding) return otherwise(each);
    return each.tag === "Binding" ? [] : [{ ...each, tag: "Signature" }, binding];
  });
}
