/** Import lists. Only the modules of the standard library can be imported. */
import { append } from "../../core/lists.js";
import { Problem } from "../../core/problem.js";
import { nowhere } from "../../core/span.js";
import type { Entity, Import } from "../syntax/ast.js";
import { unsupported } from "../syntax/unsupported.js";
import type { Exports, Namespace } from "./exports.js";
import { homeOf, isStandardModule } from "./modules.js";
import { type Provider, splitQualifier, standardPrefix } from "./names.js";

const implicitImport: Import = {
  tag: "Import",
  name: "Prelude",
  isQualified: false,
  alias: undefined,
  isHiding: false,
  entities: undefined,
  span: nowhere,
};

/** The prelude's helpers for desugaring end in a prime, and no program can name them. */
export function isHidden(name: string): boolean {
  return name.endsWith("'");
}

function membersOf(exports: Exports, name: string): readonly string[] {
  const info = exports.types.get(name);
  return info && "members" in info ? info.members : name === ":~~:" ? ["HRefl"] : [];
}

function keysOf(exports: Exports, entity: Entity, isHiding: boolean): string[] {
  const { name } = entity;
  if (entity.tag !== "Type") return [`values ${name}`];
  const members = entity.members === "all" ? membersOf(exports, name) : entity.members;
  const constructors = isHiding ? [name, ...members] : members;
  return [
    `types ${name}`,
    ...constructors.map((each) => `constructors ${each}`),
    ...members.map((each) => `values ${each}`),
  ];
}

function isExported(exports: Exports, module: string, entity: Entity): boolean {
  const { name } = entity;
  const namespace = entity.tag === "Type" ? "types" : "values";
  if (!exports[namespace].has(name) || homeOf(namespace, name) !== module) return false;
  const members = entity.tag === "Type" && entity.members !== "all" ? entity.members : [];
  return members.every((member) => membersOf(exports, name).includes(member));
}

function flawsOf(exports: Exports, { name, isHiding, entities = [], span }: Import): Problem[] {
  if (!isStandardModule(name)) return [unsupported(span, `importing \`${name}\``)];
  return entities.flatMap((entity) => {
    if (entity.tag === "Module" || splitQualifier(entity.name).qualifier !== undefined)
      return [new Problem("syntax", entity.span, "an import list has only names, without qualifiers")];
    if (isHiding || isExported(exports, name, entity)) return [];
    const module = name === "Prelude" ? "the Prelude" : `\`${name}\``;
    return [new Problem("unbound", entity.span, `${module} does not export \`${entity.name}\` in this form`)];
  });
}

export function standardProvider(
  exports: Exports,
  written: readonly Import[],
  isImplicit: boolean,
  problems: Problem[],
): Provider {
  for (const each of written) append(problems, flawsOf(exports, each));
  const all = isImplicit && !written.some(({ name }) => name === "Prelude") ? [...written, implicitImport] : written;
  const imports = all.map((each) => ({
    ...each,
    keys: each.entities && new Set(each.entities.flatMap((entity) => keysOf(exports, entity, each.isHiding))),
  }));
  const importsOf = (namespace: Namespace, name: string): Import[] => {
    const home = homeOf(namespace, name);
    return imports.filter((each) => each.name === home && each.keys?.has(`${namespace} ${name}`) !== each.isHiding);
  };
  return {
    exports,
    prefix: standardPrefix,
    offers: (namespace, name, qualifier) =>
      !isHidden(name) && importsOf(namespace, name).some((each) => allowsQualifier(each, qualifier)),
    withholds: (namespace, name) => importsOf(namespace, name).length === 0,
  };
}

/** Whether an import's names may be written with this qualifier, or with none. */
function allowsQualifier({ name, isQualified, alias = name }: Import, qualifier: string | undefined): boolean {
  return qualifier === undefined ? !isQualified : qualifier === alias;
}
