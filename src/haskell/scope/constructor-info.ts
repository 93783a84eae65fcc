/** What patterns and record updates need to know of a constructor, read off its declaration. */
import { forEachNode, kindVariablesIn, namesIn } from "../../core/walk.js";
import type { Constructor, Data, DataInstance, Type } from "../syntax/ast.js";
import { argumentsOf, bare, shapeOf, writtenHead } from "../syntax/type-parts.js";
import type { ConstructorInfo } from "./exports.js";

/** A kind variable is left out: it is as universal or existential as the variable whose kind it is in. */
function variablesIn(type: Type): { free: string[]; isPolymorphic: boolean } {
  const used: string[] = [];
  const bound = new Set<unknown>();
  let hasKinds = false;
  forEachNode(type, ({ tag, name }) => {
    if (tag === "Var") used.push(name as string);
    else if (tag === "TypeBinder") bound.add(name);
    hasKinds ||= tag === "Kinded" || tag === "TypeBinder";
  });
  const inKinds = hasKinds ? kindVariablesIn(type) : undefined;
  return { free: used.filter((name) => !bound.has(name) && !inKinds?.has(name)), isPolymorphic: bound.size > 0 };
}

function freeVariables(type: Type | undefined): string[] {
  return type ? variablesIn(type).free : [];
}

/** For each argument of the result, its variable, unless the constructor refines it. An instance counts its variables. */
function universalsOf(data: Data | DataInstance, { result, binders = [] }: Constructor): (string | undefined)[] {
  if (!result) {
    const outer = data.tag === "Data" ? data.binders.map(({ name }) => name) : freeVariables(data.left);
    return outer.map((name) => (binders.some((each) => each.name === name) ? `outer ${name}` : name));
  }
  if (data.tag === "DataInstance") {
    const [general, own] = [argumentsOf(data.left), argumentsOf(result)];
    const asItems = (items: readonly Type[]): string => shapeOf({ tag: "PromotedList", items, span: result.span });
    const anything = own.slice(general.length).map(({ span }): Type => ({ tag: "Wildcard", span }));
    return [...freeVariables(result), ...(asItems([...general, ...anything]) === asItems(own) ? [] : [undefined])];
  }
  const names = argumentsOf(result)
    .map(bare)
    .map((arg) => (arg.tag === "Var" ? arg.name : undefined));
  return names.map((name, i) => (names.indexOf(name) === i ? name : undefined));
}

/** Whether a field's type mentions a variable that the constructor's result does not. */
export function escapesResult({ binders = [], result }: Constructor, field: Type): boolean {
  const inResult = result && namesIn(result, "Var");
  return freeVariables(field).some((variable) =>
    inResult ? !inResult.has(variable) : binders.some(({ name }) => name === variable),
  );
}

export function constructorInfo(
  data: Data | DataInstance,
  con: Constructor,
  siblings: readonly string[] = [],
): ConstructorInfo {
  const universals = universalsOf(data, con);
  const variables = con.fields.map(({ type }) => variablesIn(type));
  const inFields = variables.map(({ free }) => free);
  const inContext = freeVariables(con.context);
  const isInstance = data.tag === "DataInstance";
  const refined =
    con.result && !isInstance ? argumentsOf(con.result).filter((_, i) => universals[i] === undefined) : [];
  const inRefinements = refined.flatMap(freeVariables);
  const inKinds = con.binders && kindVariablesIn(con);
  const bound = con.binders?.map(({ name }) => name).filter((name) => !inKinds?.has(name)) ?? [];
  const areUniversal = (names: readonly string[]): boolean => names.every((name) => universals.includes(name));
  const hasExistentials = ![bound, inContext, inRefinements, ...inFields].every(areUniversal);
  const name = isInstance ? (writtenHead(data.left) ?? "") : data.name;
  const returnsSynonym = con.result !== undefined && !namesIn(con.result, "Con").has(name);
  const hasContext = con.context !== undefined && !(con.context.tag === "Con" && con.context.name === "()");
  return {
    data: name,
    siblings,
    notation: con.isInfix ? "infix" : con.result && "signature",
    fields: con.fields.map(({ name, type }, i) => ({
      name: name ?? null,
      isStrict: type.tag === "Strict",
      isPolymorphic: variables[i].isPolymorphic,
      isUpdatable: areUniversal(inFields[i]),
    })),
    parameters: (returnsSynonym || isInstance ? [] : universals).map((name) => ({
      isConstrained: name === undefined || inContext.includes(name) || inRefinements.includes(name),
      fields: inFields.map((_, i) => i).filter((i) => name !== undefined && inFields[i].includes(name)),
    })),
    hasExistentials,
    hasEqualities:
      universals.includes(undefined) || (con.context !== undefined && namesIn(con.context, "Con").has("~")),
    isOrdinary: !hasExistentials && !hasContext && !universals.includes(undefined),
  };
}
