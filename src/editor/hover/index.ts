/** What is known of the name, term or coercion at a place, in the blocks that `explain` is made of. */
import { isSameSpan } from "../../core/span.js";
import type { Implication } from "../../elaborate/constraints/implication.js";
import { assumptionAt, withRole } from "../../explain/places.js";
import { type Block, equationText, leftOut, type Row, whence } from "../../report/explanation/blocks.js";
import { Display } from "../../types/display.js";
import type { Given } from "../../types/evidence.js";
import type { Observations } from "../observations.js";
import type { Hover } from "../protocol.js";
import type { Reading } from "../reading.js";
import { sortBound } from "../scopes.js";
import { narrowest, type Token } from "../tokens.js";
import { coercionAt, coercionBinderAt, wantedAt } from "./coercions.js";
import { type Cursor, mostLeaves, prose, type Subject } from "./subject.js";
import { nameAt, termAt } from "./terms.js";
import { typeNameAt } from "./types.js";

const mostGivens = 12;

export function hoverAt(reading: Reading, observations: Observations, token: Token): Hover | undefined {
  const facts = observations.factsAt(token);
  const inside = facts.filter(({ sort }) => sort !== "named" && sort !== "type").reverse();
  const scope = narrowest(inside, ({ span }) => span)?.scope;
  const subject = subjectOf({ reading, observations, token, facts, sites: reading.sitesAt(token), scope });
  if (!subject) return undefined;
  const path = subject.scope?.path() ?? [];
  const show = new Display(mostLeaves);
  // A variable has one name in every hover: of two that are called alike, the outer keeps its own.
  for (const variable of path.flatMap(({ variables }) => variables)) show.bind(variable);
  return {
    range: reading.range(subject.span),
    blocks: [...subject.describe(show), ...givenBlocks(reading, path, show)],
  };
}

function subjectOf(cursor: Cursor): Subject | undefined {
  const inCoercion = cursor.sites.at(-1)?.level === "coercion";
  return (
    coercionBinderAt(cursor) ??
    (inCoercion ? coercionAt(cursor) : nameAt(cursor)) ??
    typeNameAt(cursor) ??
    coercionAt(cursor) ??
    termAt(cursor) ??
    wantedAt(cursor)
  );
}

/** The innermost ones, if there are too many. A given shows its name only if the author has named it. */
function givenBlocks(reading: Reading, path: readonly Implication[], show: Display): Block[] {
  const row = (text: string, remark?: string): Row => ({ label: "", code: [text, "", ""], remark });
  const equality = ({ name, span, left, right, role }: Given): Row => {
    const equation = { left: show.show(left), right: show.show(right), ...withRole(role) };
    const isNamed = reading
      .sitesAt(span)
      .some((site) => sortBound(site) === "coercion" && site.part.name === name && isSameSpan(site.part.span, span));
    const origin = whence(assumptionAt(reading.file, "given", name, equation, span));
    return row(`${isNamed ? `${name} :: ` : ""}${equationText(equation)}`, origin);
  };
  const [givens, classes] = [path.flatMap(({ givens }) => givens), path.flatMap(({ dictionaries }) => dictionaries)];
  const rows = [
    ...givens.slice(-mostGivens).map(equality),
    ...classes.slice(-mostGivens).map(({ variable }) => row(show.show(variable.type))),
  ];
  const omitted = givens.length + classes.length - rows.length;
  const more = omitted > 0 ? [prose(`… ${leftOut(omitted, "given")}.`)] : [];
  return rows.length > 0 ? [{ tag: "heading", text: "Givens in scope" }, { tag: "rows", rows }, ...more] : [];
}
