/** Variables whose kinds mention other variables. */
import { isKindApplication, resolve } from "./inspect.js";
import { metasOf, partsWith, zonk } from "./substitution.js";
import { Has, type Meta, type Rigid, star, type Ty } from "./types.js";

type Variable = Rigid | Meta;

/** The rigid variables and unknowns that no `forall` of the types binds, in order of first occurrence. */
export function freeVariablesOf(types: readonly Ty[]): Variable[] {
  const parts = [...partsWith(Has.rigid | Has.bound | Has.meta, types.map(zonk))];
  const boundInside = new Set(parts.flatMap((part): readonly Ty[] => (part.tag === "Forall" ? part.binders : [])));
  return parts.filter(
    (part): part is Variable => part.tag === "Meta" || (part.tag === "Rigid" && !boundInside.has(part)),
  );
}

function variablesInKindOf({ kind }: Variable): readonly Variable[] {
  return kind.flags === 0 || resolve(kind) === star ? [] : freeVariablesOf([kind]);
}

/** The variables and those of their kinds, each after those that its kind mentions. */
export function closedUnderKinds(variables: readonly Variable[]): Variable[] {
  const ordered = new Set<Variable>();
  const visit = (variable: Variable): void => {
    if (ordered.has(variable)) return;
    variablesInKindOf(variable).forEach(visit);
    ordered.add(variable);
  };
  variables.forEach(visit);
  return [...ordered];
}

/** A variable moves only to stand before one whose kind mentions it. */
export function inDependencyOrder<Each extends Variable>(variables: readonly Each[]): readonly Each[] {
  if (variables.every((variable) => variablesInKindOf(variable).length === 0)) return variables;
  const own = new Set<Variable>(variables);
  return closedUnderKinds(variables).filter((variable): variable is Each => own.has(variable));
}

/** The unknowns of the types, and of the kinds of their variables. */
export function unknownsBehind(types: readonly Ty[]): Meta[] {
  return closedUnderKinds(freeVariablesOf(types)).filter((variable) => variable.tag === "Meta");
}

/** The unknowns that stand for kinds: those in an `@` argument, or in the kind of a variable. */
export function kindUnknownsOf(types: readonly Ty[]): Meta[] {
  const kinds = [...partsWith(Has.meta | Has.rigid, types.map(zonk))].flatMap((part): readonly Ty[] => {
    if (part.tag === "Meta" || part.tag === "Rigid") return [part.kind];
    if (part.tag === "Forall") return part.binders.map(({ kind }) => kind);
    if (part.tag === "FamilyApp") return part.args.slice(0, part.family.kindVariables.length);
    return part.tag === "App" && isKindApplication(part) ? [part.arg] : [];
  });
  return metasOf(kinds.map(zonk)).length === 0 ? [] : unknownsBehind(kinds);
}

/** For a head over these variables: those that a kind mentions must be its `@` binders. */
export function splitKindVariables(
  variables: readonly Rigid[],
  result: Ty,
): { kindVariables: Rigid[]; parameters: Rigid[] } {
  const inKinds = new Set(freeVariablesOf([...variables.map(({ kind }) => kind), result]));
  return {
    kindVariables: variables.filter((variable) => inKinds.has(variable)),
    parameters: variables.filter((variable) => !inKinds.has(variable)),
  };
}
