/** Applies a type, family or synonym to arguments, checking their number and kinds. */

import { count, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { showKind, showType } from "../../types/display.js";
import { asFunction, resolve } from "../../types/inspect.js";
import { kindOf, unifyKinds, unknownKind } from "../../types/kinds.js";
import { substitute } from "../../types/substitution.js";
import type { Kind } from "../../types/types.js";
import { app, apps, type Con, familyApp, funs, Has, type Ty } from "../../types/types.js";
import type { Synonym, TypeEntity } from "../scope/entities.js";

export function requireKind(type: Ty, kind: Kind, span: Span): Ty {
  const actual = kindOf(type);
  if (actual === kind || unifyKinds(actual, kind)) return type;
  throw wrongKind(type, kind, span);
}

function wrongKind(type: Ty, kind: Kind, span: Span): Problem {
  const [expected, actual] = [kind, kindOf(type)].map((each) => showKind(each));
  const isInfinite = resolve(kind).tag === "Meta" || expected === actual;
  const message = isInfinite
    ? `\`${showType(type)}\` would need an infinite kind here`
    : `expected kind \`${expected}\`, but \`${showType(type)}\` has kind \`${actual}\``;
  return new Problem("kind", span, message);
}

function arityOf(head: Ty | TypeEntity): number {
  if (head.tag === "Family") return head.family.parameters.length;
  return head.tag === "Synonym" ? head.parameters.length : 0;
}

export function requireSaturated(head: TypeEntity, name: string, given: number, span: Span): void {
  const arity = arityOf(head);
  if (given >= arity) return;
  const message = `the ${head.tag.toLowerCase()} \`${name.replace(/^Prelude\./, "")}\` needs ${count(arity, "argument")}, but has ${given}`;
  throw new Problem("kind", span, message);
}

type Places = readonly { readonly span: Span }[];

/** A family or synonym with just the arguments that it needs. */
function saturated(head: Exclude<TypeEntity, Con>, args: readonly Ty[], places: Places): Ty {
  const kinds = head.tag === "Family" ? head.family.parameters : head.parameters.map(({ kind }) => kind);
  for (const [i, kind] of kinds.entries()) requireKind(args[i], kind, places[i].span);
  const own = args.slice(0, kinds.length);
  return head.tag === "Family" ? familyApp(head.family, own) : expanded(head, own);
}

/** Polymorphic types are not hash-consed, so equal uses of a synonym for one share their expansion here. */
const expansions = new WeakMap<Ty, Ty>();

function expanded({ parameters, body }: Synonym, args: readonly Ty[]): Ty {
  if (args.length === 0 || !(body.flags & Has.polytype)) return substitute(body, parameters, args);
  const use = apps(parameters[0], args);
  const expansion = expansions.get(use) ?? substitute(body, parameters, args);
  expansions.set(use, expansion);
  return expansion;
}

export function applyType(head: Ty | TypeEntity, args: readonly Ty[], places: Places): Ty {
  let result = head.tag === "Family" || head.tag === "Synonym" ? saturated(head, args, places) : head;
  let kind = kindOf(result);
  for (let i = arityOf(head); i < args.length; i++) {
    const open = resolve(kind);
    if (open.tag === "Meta") unifyKinds(kind, funs([unknownKind(open.level)], unknownKind(open.level)));
    const arrow = asFunction(kind);
    if (!arrow)
      throw new Problem("kind", places[i].span, `\`${showType(result)}\` has kind \`*\`, so it takes no argument`);
    result = app(result, requireKind(args[i], arrow.from, places[i].span));
    kind = arrow.to;
  }
  return result;
}
