/** What patterns and record updates need to know of a constructor, read off its declaration. */
import { forEachNode, namesIn } from "../../core/walk.js";
import type { Constructor, Data, Type } from "../syntax/ast.js";
import type { ConstructorInfo } from "./exports.js";

function variablesIn(type: Type): { free: string[]; isPolymorphic: boolean } {
  const used: string[] = [];
  const bound = new Set<unknown>();
  forEachNode(type, ({ tag, name }) => {
    if (tag === "Var") used.push(name as string);
    else if (tag === "TypeBinder") bound.add(name);
  });
  return { free: used.filter((name) => !bound.has(name)), isPolymorphic: bound.size > 0 };
}

function freeVariables(type: Type | undefined): string[] {
  return type ? variablesIn(type).free : [];
}

/** For each argument of the result, its variable, unless the constructor refines it. */
function universalsOf(data: Data, { result, binders = [] }: Constructor): (string | undefined)[] {
  if (!result)
    return data.binders.map(({ name }) => (binders.some((each) => each.name === name) ? `outer ${name}` : name));
  const names = argumentsOf(result)
    .map((arg) => (arg.tag === "Kinded" ? arg.type : arg))
    .map((arg) => (arg.tag === "Var" ? arg.name : undefined));
  return names.map((name, i) => (names.indexOf(name) === i ? name : undefined));
}

function argumentsOf(type: Type): readonly Type[] {
  if (type.tag === "App") return argumentsOf(type.head).concat(type.args);
  return type.tag === "Infix" ? type.operands : [];
}

/** Whether a field's type mentions a variable that the constructor's result does not. */
export function escapesResult({ binders = [], result }: Constructor, field: Type): boolean {
  const inResult = freeVariables(result);
  return freeVariables(field).some((variable) =>
    result ? !inResult.includes(variable) : binders.some(({ name }) => name === variable),
  );
}

export function constructorInfo(data: Data, con: Constructor): ConstructorInfo {
  const universals = universalsOf(data, con);
  const variables = con.fields.map(({ type }) => variablesIn(type));
  const inFields = variables.map(({ free }) => free);
  const inContext = freeVariables(con.context);
  const refined = con.result ? argumentsOf(con.result).filter((_, i) => universals[i] === undefined) : [];
  const inRefinements = refined.flatMap(freeVariables);
  const bound = con.binders?.map(({ name }) => name) ?? [];
  const areUniversal = (names: readonly string[]): boolean => names.every((name) => universals.includes(name));
  const hasExistentials = ![bound, inContext, inRefinements, ...inFields].every(areUniversal);
  const returnsSynonym = con.result !== undefined && !namesIn(con.result, "Con").has(data.name);
  const hasContext = con.context !== undefined && !(con.context.tag === "Con" && con.context.name === "()");
  return {
    data: data.name,
    notation: con.isInfix ? "infix" : con.result && "signature",
    fields: con.fields.map(({ name, type }, i) => ({
      name: name ?? null,
      isStrict: type.tag === "Strict",
      isPolymorphic: variables[i].isPolymorphic,
      isUpdatable: areUniversal(inFields[i]),
    })),
    parameters: (returnsSynonym ? [] : universals).map((name) => ({
      isConstrained: name === undefined || inContext.includes(name) || inRefinements.includes(name),
      fields: inFields.map((_, i) => i).filter((i) => name !== undefined && inFields[i].includes(name)),
    })),
    hasExistentials,
    isOrdinary: !hasExistentials && !hasContext && !universals.includes(undefined),
  };
}
