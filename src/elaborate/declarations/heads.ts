/** The kinds in the head of a declaration: `T @k̄ ā :: κ`. */
import { typeBinder } from "../../core/build.js";
import { freeTypeVariables } from "../../core/dependencies.js";
import { requireDistinct } from "../../core/distinct.js";
import { none } from "../../core/lists.js";
import { Problem } from "../../core/problem.js";
import type { Declaration } from "../../core/sugar.js";
import type { Tagged, TypeBinder } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import { showKind } from "../../types/display.js";
import { defaultKind, kindOf, splitKind } from "../../types/kinds.js";
import { Substitution, substitute, telescope, zonk } from "../../types/substitution.js";
import {
  boundLevel,
  Con,
  Family,
  forall,
  funs,
  Has,
  type Kind,
  Rigid,
  type Sort,
  star,
  type Ty,
} from "../../types/types.js";
import { closedUnderKinds, freeVariablesOf, inDependencyOrder, unknownsBehind } from "../../types/variables.js";
import { requireKind } from "../kinding/apply-type.js";
import type { TypeContext } from "../kinding/context.js";
import { generaliseKinds, requireWellScoped } from "../kinding/open-kinds.js";
import { bindTypeVariable, readKind, requireKnown } from "../kinding/read-type.js";
import type { TypeEntity } from "../scope/entities.js";

export type Head = Tagged<Declaration, "Data" | "Newtype" | "DataFamily" | "Synonym" | "Family">;

export interface HeadKinds {
  readonly kindVariables: readonly Rigid[];
  readonly parameters: readonly Rigid[];
  readonly result: Kind;
}

const sorts: Partial<Record<Head["tag"], Sort>> = { Data: "data type", Newtype: "newtype", DataFamily: "data family" };

export function variablesOf({ kindVariables, parameters }: HeadKinds): readonly Rigid[] {
  return kindVariables.length === 0 ? parameters : kindVariables.concat(parameters);
}

export function kindsOf(kinds: HeadKinds): Kind[] {
  return [...variablesOf(kinds).map(({ kind }) => kind), kinds.result];
}

export function hasOpenKinds(kinds: HeadKinds): boolean {
  return kindsOf(kinds).some((kind) => zonk(kind).flags & Has.meta);
}

export function writtenKindsOf({ kindBinders = none, binders, kind }: Head): Tagged<Declaration, "Synonym">["type"][] {
  return [...kindBinders, ...binders, { kind }].flatMap((each) => each.kind ?? []);
}

/** An open family has no definition to infer its kinds from. */
function isOpenFamily(head: Head): boolean {
  return head.tag === "DataFamily" || (head.tag === "Family" && !head.equations);
}

function infersResult(head: Head): boolean {
  return !head.kind && (head.tag === "Synonym" || (head.tag === "Family" && head.equations !== undefined));
}

/** Whether the head says all there is to know of its kind. */
export function isComplete(head: Head): boolean {
  return isOpenFamily(head) || (!infersResult(head) && head.binders.every(({ kind }) => kind));
}

/** The same by GHC's rule, under which the result kind of a data type needs a `forall` for a variable of its own. */
export function hasCompleteKind(head: Head): boolean {
  const { tag, kindBinders = none, binders, kind } = head;
  if (!isComplete(head)) return false;
  if (!kind || (tag !== "Data" && tag !== "Newtype")) return true;
  const bound = namesIn([kindBinders, binders], "TypeBinder", "Var");
  return [...namesIn(kind, "Var")].every((name) => bound.has(name));
}

function implicitKindBinders({ kindBinders = none, binders, kind }: Head): TypeBinder[] {
  requireDistinct([...kindBinders, ...binders]);
  const free = freeTypeVariables(kind ? [kind] : none, [...kindBinders, ...binders]);
  requireDistinct([...free, ...kindBinders, ...binders]);
  return free;
}

/** A free kind variable is an `@` binder, before the written ones. The variables are left in scope. */
export function readHead(cx: TypeContext, head: Head): HeadKinds {
  const bind = (binder: TypeBinder): Rigid => bindTypeVariable(cx, binder, boundLevel);
  const implicit = implicitKindBinders(head).map(bind);
  const written = head.kindBinders?.map(bind) ?? none;
  const parameters = head.binders.map((binder) =>
    bind(!binder.kind && isOpenFamily(head) ? typeBinder(binder.name, binder.span, star.tree) : binder),
  );
  const result = head.kind ? readKind(cx, head.kind) : infersResult(head) ? cx.newKind() : star;
  return { kindVariables: implicit.concat(written), parameters, result };
}

/** The variables of its class are in scope, and its own kind variables may name the kinds that the class leaves out. */
export function readAssociatedHead(cx: TypeContext, head: Head): HeadKinds {
  const implicit = implicitKindBinders(head).filter(({ name }) => !cx.types.get(name));
  const unknowns = implicit.map(({ name }) => cx.newMeta(cx.newKind(), name));
  for (const unknown of unknowns) cx.types.bind(unknown.name, unknown);
  const parameters = head.binders.map(({ name, kind, span }) => {
    const [ofClass, written] = [cx.types.get(name), kind && readKind(cx, kind)];
    if (ofClass && written) requireKind(cx, ofClass, written, span);
    return new Rigid(name, ofClass ? kindOf(ofClass) : (written ?? star), boundLevel);
  });
  const result = head.kind ? readKind(cx, head.kind) : star;
  for (const unknown of unknowns) {
    const found = zonk(unknown);
    if (found.tag !== "Meta" && !(found.tag === "Rigid" && found.isInferred))
      throw new Problem(
        "kind",
        head.span,
        `the kind \`${unknown.name}\` must be \`${showKind(found)}\`, as in the class`,
      );
  }
  generaliseKinds(unknownsBehind(unknowns));
  const free = closedUnderKinds(freeVariablesOf(kindsOf({ kindVariables: none, parameters, result })));
  for (const parameter of parameters) parameter.kind = zonk(parameter.kind);
  return { kindVariables: free.filter((each) => each.tag === "Rigid"), parameters, result: zonk(result) };
}

/** What a head other than a synonym declares. */
export function entityOf(head: Head, coreName: string, { kindVariables, parameters, result }: HeadKinds): TypeEntity {
  const kinds = parameters.map(({ kind }) => kind);
  if (head.tag !== "Family")
    return new Con(
      head.name,
      forall(kindVariables, funs(kinds, result)),
      coreName,
      sorts[head.tag],
      kindVariables.length,
    );
  return { tag: "Family", family: new Family(head.name, kinds, result, coreName, kindVariables, !!head.equations) };
}

/**
 * What stands for a head's variables in its definition, while its kind is inferred. Each kind variable is an unknown, so
 * that those of a recursive group can turn out to be names for one kind.
 */
export function standInsFor(cx: TypeContext, kinds: HeadKinds): Ty[] {
  return telescope<Ty>(variablesOf(kinds), ({ name }, kind, i) =>
    i < kinds.kindVariables.length ? kindStandIn(cx, name, kind) : new Rigid(name, kind, boundLevel),
  );
}

export function kindStandIn(cx: TypeContext, name: string, kind: Kind): Ty {
  const unknown = cx.newMeta(kind, name);
  unknown.isKind = true;
  return unknown;
}

/**
 * States the inferred kinds in the head's own variables. A variable of a constructor or of another head says nothing, so
 * it becomes an unknown again. Returns whether that changed anything.
 */
export function restateKinds(cx: TypeContext, kinds: HeadKinds, standIns: readonly Ty[]): HeadKinds | undefined {
  const own = variablesOf(kinds);
  const mentioned = closedUnderKinds(freeVariablesOf(kindsOf(kinds)));
  const images = new Map<Ty, Ty>();
  for (const [i, standIn] of standIns.entries()) {
    const found = zonk(standIn);
    if (found.tag === "Meta" || found.tag === "Rigid") images.set(found, own[i]);
  }
  for (const each of mentioned) {
    if (each.tag !== "Rigid" || own.includes(each) || images.has(each)) continue;
    images.set(each, cx.newMeta(Substitution.of(images).apply(zonk(each.kind)), "k"));
  }
  if (images.size === 0) return undefined;
  const restate = (kind: Kind): Kind => substitute(zonk(kind), [...images.keys()], [...images.values()]);
  for (const variable of own) variable.kind = restate(variable.kind);
  return { ...kinds, result: restate(kinds.result) };
}

/** The final kinds of a head: what is still open is `*`, or a further `@` binder. */
export function settleKinds(cx: TypeContext, head: Head, kinds: HeadKinds): HeadKinds {
  const own = variablesOf(kinds);
  if (cx.policies.generalisesKinds) generaliseKinds(unknownsBehind(kindsOf(kinds)));
  for (const variable of own) variable.kind = requireKnown(defaultKind(variable.kind), head.span);
  const result = requireKnown(defaultKind(kinds.result), head.span);
  requireValues(head, splitKind(result).result);
  if (result.flags === 0 && own.every(({ kind }) => kind.flags === 0)) return { ...kinds, result };
  const mentioned = closedUnderKinds(freeVariablesOf(kindsOf({ ...kinds, result }))) as Rigid[];
  const dependent = mentioned.find((variable) => kinds.parameters.includes(variable));
  if (dependent) throw dependsOnParameter(cx, head, dependent);
  const written = kinds.kindVariables.slice(kinds.kindVariables.length - (head.kindBinders?.length ?? 0));
  const unwritten = new Set([...mentioned.filter((each) => each.isInferred), ...kinds.kindVariables]);
  const implicit = inDependencyOrder([...unwritten].filter((variable) => !written.includes(variable)));
  const kindVariables = implicit.concat(written);
  if (written.length > 0) requireWellScoped(kindVariables, head.span);
  return { kindVariables, parameters: kinds.parameters, result };
}

/** A coercion may change an ordinary argument, and that must not change a kind. */
function dependsOnParameter({ policies }: TypeContext, { span }: Head, { name }: Rigid): Problem {
  const message = `a kind of this declaration mentions \`${name}\`, so that must be an \`@\` binder, at the start`;
  if (!policies.generalisesKinds) return new Problem("kind", span, message);
  return new Problem("unsupported", span, `a kind that depends on the visible parameter \`${name}\` is not supported`);
}

/** A data family may leave the kind of its instances open. */
function requireValues({ tag, name, kind, span }: Head, result: Kind): void {
  if (!sorts[tag] || result === star || (tag === "DataFamily" && result.tag === "Rigid")) return;
  const message = `the kind of the ${sorts[tag]} \`${name}\` must end in \`*\`, not in \`${showKind(result)}\``;
  throw new Problem("kind", kind?.span ?? span, message);
}
