/** The type of a name or of a term, as inference found it. */
import { isSameSpan } from "../../core/span.js";
import type { Block } from "../../report/explanation/blocks.js";
import { Display } from "../../types/display.js";
import { zonk } from "../../types/substitution.js";
import { Has, type Ty } from "../../types/types.js";
import { definitionOf } from "../definition.js";
import type { Seen } from "../observations.js";
import { isNameOf, narrowest } from "../tokens.js";
import { judgementBlock } from "./coercions.js";
import { haskellTermStarts } from "./haskell.js";
import { type Cursor, code, mostLeaves, prose, quoted, type Subject } from "./subject.js";

type TermFact = Extract<Seen, { sort: "found" | "expected" }>;

const isTermFact = (fact: Seen): fact is TermFact => fact.sort === "found" || fact.sort === "expected";

/** A variable or constructor, where it is used or bound. */
export function nameAt(cursor: Cursor): Subject | undefined {
  const { token, facts, reading, scope } = cursor;
  const label = /^[\p{L}_‹«]/u.test(token.text) ? token.text : `(${token.text})`;
  const named = facts.filter((fact) =>
    isTermFact(fact)
      ? (fact.expr.tag === "Var" || fact.expr.tag === "Con") && isNameOf(reading.file, token, fact.expr)
      : fact.sort === "named" && isNameOf(reading.file, token, fact),
  );
  const fact = narrowest(named, ({ span }) => span) ?? topLevelFact(cursor);
  if (fact && isTermFact(fact)) return { ...typed(cursor, fact, label), span: token };
  if (fact?.sort !== "named") return undefined;
  const describe = (show: Display): Block[] => [code(`${label} :: ${typeText(fact.entity.type, show)}`)];
  return { span: token, scope: fact.scope.parent && scope, describe };
}

/** For the name in a signature, or in a later clause. */
function topLevelFact({ reading, observations, token }: Cursor): Seen | undefined {
  const { declared } = definitionOf(reading, token) ?? {};
  if (declared?.sort !== "term") return undefined;
  const file = reading.sources.fileOf(declared.span);
  // The top-level names of a file are told of last.
  return observations.facts.findLast(
    (fact) => fact.sort === "named" && fact.name === declared.name && !fact.scope.parent && file?.contains(fact.span),
  );
}

/** The innermost term around the cursor. */
export function termAt(cursor: Cursor): Subject | undefined {
  const { haskell } = cursor.reading.asWritten();
  const starts = haskell && haskellTermStarts(haskell, cursor.token);
  const facts = cursor.facts
    .filter(isTermFact)
    .filter((fact) => isCompound(cursor, fact) && (!starts || starts.has(fact.span.start)));
  const innermost = narrowest(facts, ({ span }) => span);
  const here = facts.filter(({ span }) => innermost && isSameSpan(span, innermost.span));
  // What desugaring puts around a term has the term's span. So has what it puts inside a section or a literal.
  const fact = here.find(({ expr }) => expr.tag === "Lambda" || expr.tag === "Overloaded") ?? here.at(-1);
  return fact && typed(cursor, fact, quoted(cursor, fact.span));
}

/** A name that `nameAt` has passed over is one that desugaring made, or one such as `[]`. */
function isCompound(cursor: Cursor, { expr, span }: TermFact): boolean {
  return expr.tag === "Con" ? quoted(cursor, span) === expr.name : expr.tag !== "Var" && expr.tag !== "Fail";
}

function typed({ facts, observations }: Cursor, { expr, span, scope }: TermFact, label: string): Subject {
  const own = facts.filter(isTermFact).filter((fact) => fact.expr === expr);
  const [found, expected] = ["found", "expected"].map((sort) => own.find((fact) => fact.sort === sort));
  const evidence = observations.judgementAt(span);
  const describe = (show: Display): Block[] => {
    const [type, needed] = [found ?? expected, expected].map((fact) => fact && typeText(fact.type, show));
    const blocks = [code(`${label} :: ${type}`)];
    if (needed !== undefined && needed !== type) blocks.push(prose(`The type expected here is \`${needed}\`.`));
    if (evidence && evidence.rule !== "Refl")
      blocks.push(prose("`check` inserts this evidence:"), judgementBlock(evidence));
    return blocks;
  };
  return { span, scope, describe };
}

/** A closed type need not make way for the variables in scope. */
function typeText(type: Ty, show: Display): string {
  return (zonk(type).flags & (Has.rigid | Has.meta) ? show : new Display(mostLeaves)).show(type);
}
