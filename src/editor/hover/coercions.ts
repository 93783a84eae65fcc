/** A coercion's equality and role. They are Lint's word wherever Lint has got that far. */
import { printCoercion } from "../../core/print-coercion.js";
import { shortened } from "../../core/shorten.js";
import { covers, isSameSpan, type Span } from "../../core/span.js";
import { type Judgement, Display as LintDisplay } from "../../lint/index.js";
import type { Block } from "../../report/explanation/blocks.js";
import type { Display } from "../../types/display.js";
import type { Given } from "../../types/evidence.js";
import { partsIn, type Site, sortBound } from "../scopes.js";
import { type Cursor, code, mostLeaves, prose, quoted, type Subject } from "./subject.js";

const longestCoercion = 400;

const printed = ({ coercion }: Judgement): string => shortened(printCoercion(coercion), longestCoercion);

export function judgementBlock(judgement: Judgement, label = printed(judgement)): Block {
  return code(`${label} :: ${new LintDisplay(mostLeaves).equation(judgement)}`);
}

/** The innermost coercion around the cursor. */
export function coercionAt(cursor: Cursor): Subject | undefined {
  // An axiom, or a head with `@` arguments, is no coercion without them, so its parent comes next.
  for (const site of cursor.sites.toReversed()) {
    const subject = site.level === "coercion" && !sortBound(site) && writtenCoercion(cursor, site);
    if (subject) return subject;
  }
  return undefined;
}

function writtenCoercion(cursor: Cursor, { part: { span, tag } }: Site): Subject | undefined {
  const { observations, facts, scope } = cursor;
  const [label, judgement] = [quoted(cursor, span), observations.judgementAt(span)];
  const fact = facts.find((each) => each.sort === "coercion" && isSameSpan(each.span, span));
  if (judgement) {
    const [role, filling] = [
      `Its role is ${judgement.role}`,
      [prose("`check` fills it with:"), code(printed(judgement))],
    ];
    const more = tag === "Hole" ? [prose(`${role}.`), ...filling] : [prose(`${role}, by the rule ${judgement.rule}.`)];
    return { span, scope, describe: () => [judgementBlock(judgement, label), ...more] };
  }
  if (fact?.sort !== "coercion") return undefined;
  if (tag !== "Hole" && observations.errors.some((error) => error.code === "bad-coercion" && covers(span, error.span)))
    return { span, scope, describe: () => [code(label), prose("It has an error, so it proves nothing.")] };
  // Inference finds the sides, but only Lint finds the role.
  const describe = (show: Display): Block[] => {
    const sides = `from \`${show.show(fact.equation.left)}\` to \`${show.show(fact.equation.right)}\``;
    const unseen = "Lint has not got this far, because of an error in this declaration.";
    return [code(label), prose(tag === "Hole" ? `It has to go ${sides}.` : `It goes ${sides}. ${unseen}`)];
  };
  return { span, scope, describe };
}

/** A given where it is bound, or a coercion that `let` names. */
export function coercionBinderAt(cursor: Cursor): Subject | undefined {
  const { sites, observations, token } = cursor;
  const site = sites.at(-1);
  if (!site || sortBound(site) !== "coercion") return undefined;
  const { part, parent } = site;
  const name = part.name ?? "_";
  if (part.tag === "CoercionBind") {
    const judgement = observations.judgementAt(partsIn(part, "coercion")[0].span);
    return judgement && { span: token, scope: cursor.scope, describe: () => proved(judgement, name) };
  }
  const owner = (parent?.part.tag === "ConPattern" ? parent.parent : parent)?.part ?? part;
  const scopes = new Set(observations.facts.filter(({ span }) => covers(owner.span, span)).map(({ scope }) => scope));
  const isBound = ({ span }: Given): boolean => isSameSpan(span, part.span);
  const scope = [...scopes].flatMap((each) => each.path()).find(({ givens }) => givens.some(isBound));
  const given = scope?.givens.find(isBound);
  return (
    given && {
      span: part.span,
      scope,
      describe: (show) => [
        code(`${name} :: ${show.showEquation(given)}`),
        prose(`Its role is ${given.role ?? "nominal"}.`),
      ],
    }
  );
}

/** A query's wanted, with the proof that was found for it. */
export function wantedAt(cursor: Cursor): Subject | undefined {
  const span: Span | undefined = cursor.sites.find(({ field }) => field === "wanteds")?.part.span;
  const judgement = span && cursor.observations.judgementAt(span);
  return (
    span && {
      span,
      scope: cursor.scope,
      describe: () => (judgement ? proved(judgement) : [code(quoted(cursor, span))]),
    }
  );
}

function proved(judgement: Judgement, label?: string): Block[] {
  return [judgementBlock(judgement, label), prose(`Its role is ${judgement.role}.`)];
}
