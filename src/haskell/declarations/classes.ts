/** A class is a data type of dictionaries, whose one constructor has the superclasses as its context. */
import { forallType, functionType, typeCon, typeVar } from "../../core/build.js";
import { requireDistinct } from "../../core/distinct.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, FunctionalDependency, Sugar, Type } from "../../core/sugar.js";
import type { Tagged, TypeBinder, TypeHead, Unreadable } from "../../core/tree.js";
import { kindVariablesIn, namesIn } from "../../core/walk.js";
import type { Context } from "../scope/context.js";
import { type ClassInfo, generated } from "../scope/exports.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { bare } from "../syntax/type-parts.js";
import { unsupported } from "../syntax/unsupported.js";
import { definitionsOf, desugarClauses, type FunctionDefinition, signaturesOf } from "../terms/bindings.js";
import { bindTypeVariables, signatureType, spineOf, TypeReader, underSignature } from "../types.js";
import { desugarFamily } from "./families.js";
import { readHead } from "./heads.js";
import { missingInstance } from "./remains.js";

export function desugarClass(cx: Context, declaration: hs.Class): Declaration[] {
  const { name, context, items, span } = declaration;
  const methods = signaturesOf(items);
  const associated = items.filter((item) => item.tag === "Family" || item.tag === "DataFamily");
  const { declared, variables, self, types, type, families } = cx.scoped(() => {
    const head = readHead(cx, declaration);
    const types = methods.map((method) => signatureType(cx, method.type));
    return {
      ...head,
      types,
      type: new TypeReader(cx, false).withContext(context, () => functionType<Sugar>(types, head.self, span), span),
      families: associated.map((family) => desugarFamily(cx, family)),
    };
  });
  checkMembers(declaration, [...methods, ...families]);
  for (const family of families) requireShared(family, variables, span);
  const constructors = [{ tag: "Signature", name: generated.dictionaryConstructor(name), type, span } as const];
  const overloaded = (method: Type): Type => {
    // Only the outermost `forall` scopes over a definition, so the method's own variables join the class's.
    const joins =
      method.tag === "Forall" && !method.binders.some((own) => variables.some(({ name }) => name === own.name));
    const [all, body] = joins ? [[...variables, ...method.binders], method.body] : [variables, method];
    return forallType<Sugar>(all, { tag: "Constrained", constraint: self, body, span: method.span }, method.span);
  };
  const defaults = methodDefinitions(name, items, methods).flatMap((definition): Declaration[] => {
    const header = { name: generated.defaultMethod(definition.name), span: definition.span };
    const index = methods.findIndex((method) => method.name === definition.name);
    const value = cx.attempt(definition.span, () => {
      if (cx.scopesInstances) bindTypeVariables(cx, variables);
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
      dictionary: { tag: "Data", ...declared, constructors },
      families,
      defaults: typeDefaults(cx, name),
      methods,
      dependencies: declaration.dependencies.map((each) => readDependency(each, variables)),
      span,
    },
    ...defaults,
  ];
}

function requireShared(family: TypeHead & hs.Name, variables: readonly TypeBinder[], ofClass: Span): void {
  const mentioned = namesIn(family, "TypeBinder", "Var");
  if (variables.length === 0 || variables.some(({ name }) => mentioned.has(name))) return;
  const message = `the associated type \`${family.name}\` mentions none of the class's variables`;
  throw new Problem("bad-declaration", ofClass, message);
}

function readDependency({ from, to }: hs.Dependency, variables: readonly TypeBinder[]): FunctionalDependency {
  const resolve = ({ name, span }: hs.Name): string => {
    if (variables.some((variable) => variable.name === name)) return name;
    throw new Problem("unbound", span, `\`${name}\` is not a variable of the class`);
  };
  return { from: from.map(resolve), to: to.map(resolve) };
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
    const { parameters, kinds, right } = equation;
    const { span } = right;
    const args = parameters.map((parameter, i): Type => {
      const [type, kind] = [typeVar(parameter, span), kinds[i]];
      return kind ? { tag: "Kinded", type, kind, span } : type;
    });
    return [{ tag: "Instance", left: typeCon<Sugar>(name, args, span), right, span }];
  });
}

/** The definitions in a class or instance, each of which must be a method. */
export function methodDefinitions(
  className: string,
  items: readonly hs.Declaration[],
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
          if (family.isData)
            throw new Problem("bad-axiom", span, `\`${family.name}\` is a data family, so it has no default`);
          if (family.default) throw new Problem("duplicate", span, `\`${family.name}\` has two defaults`);
          const binders = args.map(bare).map((arg) => (arg.tag === "Wildcard" ? typeVar(cx.names.fresh("t")) : arg));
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
          const kindVariables = kindVariablesIn(left);
          if ([...namesIn(right, "Var")].some((each) => kindVariables.has(each)))
            throw unsupported(span, "a kind variable on the right of a default");
          for (const parameter of [...parameters, ...kindVariables]) cx.names.typeVariables.bind(parameter, true);
          const reader = new TypeReader(cx, false);
          const kinds = args.map((arg) => (arg.tag === "Kinded" ? reader.readKind(arg.kind) : null));
          family.default = { parameters, kinds, right: reader.read(right) };
          return [];
        }) ?? missingInstance(left, span),
    );
}
