/** A class is a data type of dictionaries, whose one constructor has the superclasses as its context. */
import { forallType, functionType, typeVar } from "../../core/build.js";
import { requireDistinct } from "../../core/distinct.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Sugar, Type } from "../../core/sugar.js";
import type { Tagged, Unreadable } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import type { Context } from "../scope/context.js";
import { type ClassInfo, generated } from "../scope/exports.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { definitionsOf, desugarClauses, type FunctionDefinition, signaturesOf } from "../terms/bindings.js";
import { appliedToVariables } from "../terms/build.js";
import { bindTypeVariables, signatureType, spineOf, TypeReader, underSignature } from "../types.js";
import { appliedToParameters } from "./data.js";
import { missingInstance } from "./remains.js";

export function desugarClass(cx: Context, declaration: hs.Class): Declaration[] {
  const { name, binders, context, items, span } = declaration;
  const methods = signaturesOf(items);
  const self = appliedToParameters(declaration);
  const { types, type } = cx.scoped(() => {
    bindTypeVariables(cx, binders);
    const types = methods.map((method) => signatureType(cx, method.type));
    return {
      types,
      type: new TypeReader(cx, false).withContext(context, () => functionType<Sugar>(types, self, span), span),
    };
  });
  const families = items.filter((item) => item.tag === "Family");
  checkMembers(declaration, [...methods, ...families]);
  const loose = families.find(
    (family) =>
      binders.length > 0 && !family.binders.some((each) => binders.some((binder) => binder.name === each.name)),
  );
  if (loose)
    throw new Problem(
      "bad-declaration",
      loose.span,
      `the associated type \`${loose.name}\` mentions none of the class's variables`,
    );
  const constructors = [{ tag: "Signature", name: generated.dictionaryConstructor(name), type, span } as const];
  const overloaded = (method: Type): Type => {
    // Only the outermost `forall` scopes over a definition, so the method's own variables join the class's.
    const joins =
      method.tag === "Forall" && !method.binders.some((own) => binders.some(({ name }) => name === own.name));
    const [variables, body] = joins ? [[...binders, ...method.binders], method.body] : [binders, method];
    return forallType<Sugar>(variables, { tag: "Constrained", constraint: self, body, span: method.span }, method.span);
  };
  const defaults = methodDefinitions(name, items, methods).flatMap((definition): Declaration[] => {
    const header = { name: generated.defaultMethod(definition.name), span: definition.span };
    const index = methods.findIndex((method) => method.name === definition.name);
    const value = cx.attempt(definition.span, () => {
      if (cx.scopesInstances) bindTypeVariables(cx, binders);
      return underSignature(cx, methods[index].type, () => desugarClauses(cx, definition));
    });
    const type = overloaded(types[index]);
    return value
      ? [
          { tag: "Signature", ...header, type },
          { tag: "Binding", ...header, value },
        ]
      : [{ tag: "Extern", ...header, type }];
  });
  return [
    {
      tag: "Class",
      dictionary: { tag: "Data", name, binders, constructors, span },
      families,
      defaults: typeDefaults(cx, name),
      methods,
      span,
    },
    ...defaults,
  ];
}

function checkMembers({ name, items }: hs.Class, members: readonly hs.Name[]): void {
  for (const member of members) requireUnqualified(member, "declared");
  const names = new Set(members.map((member) => member.name));
  const stranger = items
    .flatMap((item) => (item.tag === "Fixity" ? item.operators : []))
    .find((operator) => !names.has(operator.name));
  if (stranger) throw new Problem("unbound", stranger.span, `\`${stranger.name}\` is not a method of \`${name}\``);
}

function typeDefaults(cx: Context, className: string): Tagged<Declaration, "Instance">[] {
  const { families = [] } = cx.names.own.exports.types.get(className) as ClassInfo;
  return families.flatMap(({ name, default: equation }) => {
    if (!equation) return [];
    const { parameters, right } = equation;
    const { span } = right;
    return [{ tag: "Instance", left: appliedToVariables(name, parameters, span), right, span }];
  });
}

/** The definitions in a class or instance, each of which must be a method. */
export function methodDefinitions(
  className: string,
  items: readonly (hs.Local | hs.Family | hs.Instance)[],
  methods: readonly { name: string }[],
): FunctionDefinition[] {
  const definitions = definitionsOf(items).map((definition) => {
    if (definition.tag === "PatternBinding")
      throw new Problem("bad-declaration", definition.span, "a class or instance cannot have a pattern binding");
    if (methods.some(({ name }) => name === definition.name)) return definition;
    throw new Problem("unbound", definition.span, `\`${definition.name}\` is not a method of \`${className}\``);
  });
  requireDistinct(definitions);
  return definitions;
}

/** Records the defaults of a class's associated types, which any instance in the module may need. Returns what is left of those with an error. */
export function readTypeDefaults(cx: Context, { name, items }: hs.Class): Unreadable[] {
  const { families } = cx.names.own.exports.types.get(name) as ClassInfo;
  return items
    .filter((item) => item.tag === "Instance")
    .flatMap(
      ({ left, right, span }) =>
        cx.attempt(span, () => {
          const { head, args } = spineOf(cx, left);
          const family = families?.find((each) => head.tag === "Con" && each.name === head.name);
          if (!family) throw new Problem("bad-declaration", span, `this is not an associated type of \`${name}\``);
          if (family.default) throw new Problem("duplicate", span, `\`${family.name}\` has two defaults`);
          const binders = args
            .map((arg) => (arg.tag === "Kinded" ? arg.type : arg))
            .map((arg) => (arg.tag === "Wildcard" ? typeVar(cx.names.fresh("t")) : arg));
          const parameters = [...namesIn(binders, "Var")];
          if (
            binders.some(({ tag }) => tag !== "Var") ||
            parameters.length !== family.parameters.length ||
            args.length !== parameters.length
          ) {
            throw new Problem(
              "bad-axiom",
              span,
              `a default for \`${family.name}\` needs a different variable for each of its parameters`,
            );
          }
          for (const parameter of parameters) cx.names.typeVariables.bind(parameter, true);
          family.default = { parameters, right: new TypeReader(cx, false).read(right) };
          return [];
        }) ?? missingInstance(left, span),
    );
}
