/** What a submission may not have, however well typed it is. */
import { declaredKeys, type Key, keyOf, mentionsOf, nameOf, subjectOf } from "../core/mentions.js";
import { Problem } from "../core/problem.js";
import type { Declaration, Program, Tagged } from "../core/tree.js";
import { forEachNode } from "../core/walk.js";
import type { Elaborated } from "../pipeline/lint.js";
import type { SourceFile } from "../pipeline/source-map.js";
import { likenessOf } from "./repeats.js";
import type { Spec } from "./spec.js";

export interface Screened {
  /** The declarations that only repeat the spec's. */
  readonly repeats: ReadonlySet<Declaration>;
  readonly problems: readonly Problem[];
}

/** An axiom or role for a type of the spec's. */
export class Meddling extends Problem {
  constructor(declaration: Declaration, subject: string) {
    const what = declaration.tag === "Roles" ? "a role" : declaration.tag === "Axiom" ? "an axiom" : "an instance";
    super("forbidden", declaration.span, `a submission may not have ${what} for \`${subject}\`, which the spec gives`);
  }
}

export function screen(program: Program, spec: Spec): Screened {
  const [repeats, problems]: [Set<Declaration>, Problem[]] = [new Set(), []];
  const required = new Set(spec.tasks.flatMap(({ kind, name }) => (kind === "query" ? name : [])));
  for (const [declaration, keys] of declaredKeys(program)) {
    if (declaration.tag === "Unreadable") continue;
    const clash = clashOf(declaration, keys, spec);
    if (clash && spec.repeatable.has(likenessOf(declaration))) {
      repeats.add(declaration);
      continue;
    }
    const isRequired = declaration.tag === "Query" && required.has(declaration.name);
    const problem = clash ?? trespassOf(declaration, keys, spec) ?? (isRequired && borrowedEvidence(declaration));
    if (problem) problems.push(problem);
  }
  return { repeats, problems };
}

function clashOf(declaration: Declaration, keys: readonly Key[], { given }: Spec): Problem | undefined {
  const subject = subjectOf(declaration);
  if (subject !== undefined && given.has(keyOf("type", subject))) return new Meddling(declaration, subject);
  const shadowed = keys.find((key) => given.has(key));
  if (shadowed === undefined) return undefined;
  return new Problem("forbidden", declaration.span, `this shadows \`${nameOf(shadowed)}\`, which the spec gives`, {
    notes: ["leave it out, or repeat the spec's declaration exactly"],
  });
}

/** JSON can spell any name, even that of a test's expected value. */
function trespassOf(declaration: Declaration, keys: readonly Key[], { hidden }: Spec): Problem | undefined {
  const { span } = declaration;
  if (declaration.tag === "Extern")
    return new Problem("forbidden", span, `a submission may not have an \`extern\`: define \`${declaration.name}\``);
  const key = [...keys, ...mentionsOf(declaration)].find((each) => hidden.has(each));
  return key && new Problem("forbidden", span, `the name \`${nameOf(key)}\` belongs to the spec's tests and queries`);
}

function borrowedEvidence(query: Tagged<Declaration, "Query">): Problem | undefined {
  const gaps = query.wanteds.filter(({ by }) => !by).map(({ span }) => ({ span, what: "`by` is missing" }));
  forEachNode(query, ({ tag, span }) => {
    if (tag === "Hole") gaps.push({ span, what: "this is a hole" });
  });
  const [gap] = gaps;
  return (
    gap && new Problem("not-explicit", gap.span, `the query \`${query.name}\` needs evidence of its own: ${gap.what}`)
  );
}

/** A synonym may hide whose axiom it is, until Lint has read it. `names` ends with the submission's. */
export function disguisedAxioms({ layers, scope, names }: Elaborated, submission: SourceFile): Problem[] {
  const given = new Map(names.slice(0, -1).flatMap(({ types }) => [...types].map(([name, core]) => [core, name])));
  return layers.flat().flatMap((declaration) => {
    if (declaration.tag !== "Axiom" || !submission.contains(declaration.span)) return [];
    const left = scope.globals.axioms.get(declaration.name)?.left;
    const head = left && "head" in left ? left.head : left;
    const subject = head?.tag === "Con" ? given.get(head.name) : undefined;
    return subject === undefined ? [] : new Meddling(declaration, subject);
  });
}
