/** The kinds of types. No coercion changes a kind, so kinds are unified at once, whatever is given. */
import { asFunction, children, headOf, isKindApplication, resolve, spine } from "./inspect.js";
import { metasOf, occurs, partsWith, substitute, telescope, zonk } from "./substitution.js";
import {
  type App,
  boundLevel,
  type Forall,
  forall,
  fun,
  Has,
  isEquation,
  type Kind,
  Meta,
  type Qualified,
  Rigid,
  star,
  type Ty,
} from "./types.js";

export function unknownKind(level: number, kind: Kind = star, name = "k"): Meta {
  const meta = new Meta(name, kind, level);
  meta.isKind = true;
  return meta;
}

export function kindOf(type: Ty): Kind {
  switch (type.tag) {
    case "Con":
    case "Rigid":
    case "Meta":
      return type.kind;
    case "App":
      return isKindApplication(type) ? instantiatedKind(type) : resultKind(type);
    case "FamilyApp":
      return substitute(type.family.result, type.family.kindVariables, type.args);
    case "Forall":
    case "Qualified":
      return star;
  }
}

function resultKind(type: App): Kind {
  const kind = kindOf(type.fun);
  const known = asFunction(kind);
  if (known) return known.to;
  const result = unknownKind(Math.max(0, type.level));
  unifyKinds(kind, fun(kindOf(type.arg), result));
  return result;
}

const instantiatedKinds = new WeakMap<Ty, Kind>();

function instantiatedKind(type: App): Kind {
  let kind = instantiatedKinds.get(type);
  if (!kind) {
    const { head, args } = spine(type);
    kind = applyForall(kindOf(head) as Forall, args);
    // The kind of a head that is still being inferred may yet come to mention its variables.
    if (!(kindOf(head).flags & Has.meta)) instantiatedKinds.set(type, kind);
  }
  return kind;
}

/** Instantiates the first binders. */
export function applyForall({ binders, body }: Forall, args: readonly Ty[]): Ty {
  if (args.length === binders.length) return substitute(body, binders, args);
  return substitute(forall(binders.slice(args.length), body), binders.slice(0, args.length), args);
}

export function sameKind(a: Ty, b: Ty): boolean {
  return unifyKinds(kindOf(a), kindOf(b));
}

/** Whether two different constructed types could be equal. */
export function compatible(first: Ty, second: Ty): boolean {
  if (first.tag !== "App" || second.tag !== "App") return false;
  const a = headOf(first);
  const b = headOf(second);
  if (a.tag !== "Con" || b.tag !== "Con")
    return !isKindApplication(first) && !isKindApplication(second) && sameKind(first.arg, second.arg);
  // The `@` arguments of a data family may decide how many others it takes.
  return a === b && (a.kindArity === 0 || spine(first).args.length === spine(second).args.length);
}

/** Whether the kinds are equal, solving unknowns if that makes them so. */
export function unifyKinds(first: Kind, second: Kind): boolean {
  if (first === second) return true;
  const a = resolve(first);
  const b = resolve(second);
  if (a === b) return true;
  if (a.tag === "Meta") return b.tag === "Meta" && b.level > a.level ? solveKind(b, a) : solveKind(a, b);
  if (b.tag === "Meta") return solveKind(b, a);
  if (!((a.flags | b.flags) & (Has.meta | Has.polytype))) return false;
  if (a.tag === "Forall") return b.tag === "Forall" && unifyForalls(a, b);
  const others = children(b);
  return sameShape(a, b) && children(a).every((part, i) => unifyKinds(part, others[i]));
}

export function sameShape(a: Ty, b: Ty): boolean {
  if (a.tag === "FamilyApp") return b.tag === "FamilyApp" && a.family === b.family;
  if (a.tag === "Qualified") return b.tag === "Qualified" && sameSortOfContext(a, b);
  return a.tag === "App" && b.tag === "App" && isKindApplication(a) === isKindApplication(b);
}

/** Whether both are class constraints, or equalities of one role. */
export function sameSortOfContext({ predicate: a }: Qualified, { predicate: b }: Qualified): boolean {
  return isEquation(a) ? isEquation(b) && a.role === b.role : !isEquation(b);
}

function unifyForalls(a: Forall, b: Forall): boolean {
  const opened = openTogether(a, b, Math.max(a.level, b.level) + 1);
  return opened !== undefined && unifyKinds(opened.left, opened.right);
}

/** The bodies of two `forall` types, over the same new variables. */
export function openTogether(
  left: Forall,
  right: Forall,
  level: number,
): { variables: Rigid[]; left: Ty; right: Ty } | undefined {
  const variables = copyVariables(left.binders.slice(0, right.binders.length), level);
  let fits = true;
  telescope(right.binders.slice(0, variables.length), (_, kind, i) => {
    fits &&= unifyKinds(variables[i].kind, kind);
    return variables[i];
  });
  return fits ? { variables, left: applyForall(left, variables), right: applyForall(right, variables) } : undefined;
}

/** New variables like these, whose kinds mention each other as theirs do. */
export function copyVariables(variables: readonly Rigid[], level: number = boundLevel): Rigid[] {
  return telescope(variables, ({ name, isInferred }, kind) => new Rigid(name, kind, level, isInferred));
}

function solveKind(meta: Meta, unzonked: Kind): boolean {
  const kind = zonk(unzonked);
  if (occurs(meta, kind) || escapee(kind, meta.level) || !sameKind(meta, kind)) return false;
  // The unknown may have been the kind of a part of its own solution.
  if (meta.solution) return unifyKinds(meta, kind);
  if (kind.level > meta.level) promote(metasOf([kind]), meta.level);
  meta.solution = kind;
  return true;
}

export function promote(metas: readonly Meta[], level: number): void {
  for (const meta of metas) {
    if (meta.level <= level || meta.solution) continue;
    if (meta.kind.flags & Has.meta) promote(metasOf([zonk(meta.kind)]), level);
    meta.solution = new Meta(meta.name, meta.kind, level);
  }
}

/** A rigid variable of the type, or of the kind of one of its unknowns, that belongs to a deeper scope than `level`. */
export function escapee(type: Ty, level: number): Ty | undefined {
  if (type.level <= level) return undefined;
  for (const part of partsWith(Has.rigid | Has.meta, [type])) {
    if (part.tag === "Rigid" && part.level > level) return part;
    const inKind = part.tag === "Meta" && escapee(zonk(part.kind), level);
    if (inKind) return inKind;
  }
  return undefined;
}

/** What nothing has determined is `*`. Gives the kind in its final form. */
export function defaultKind(kind: Kind): Kind {
  const known = zonk(kind);
  if (!(known.flags & Has.meta)) return known;
  for (const meta of metasOf([known])) if (unifyKinds(meta.kind, star)) meta.solution ??= star;
  return zonk(known);
}

/** `k₁ -> … -> kₙ -> result`, where the result is no function. */
export function splitKind(kind: Kind): { readonly parameters: Kind[]; readonly result: Kind } {
  const parameters: Kind[] = [];
  let result = kind;
  for (let next = asFunction(result); next; next = asFunction(result)) {
    parameters.push(next.from);
    result = next.to;
  }
  return { parameters, result: resolve(result) };
}
