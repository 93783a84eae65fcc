/** Import lists. Only the Prelude can be imported, and `Data.Kind` for its `Type`. */
import { append } from "../../core/lists.js";
import { Problem } from "../../core/problem.js";
import type { Entity, Import } from "../syntax/ast.js";
import { unsupported } from "../syntax/unsupported.js";
import type { Exports } from "./exports.js";
import { type Namespace, type Provider, splitQualifier, standardPrefix } from "./names.js";

const kindNames = ["Type", "Constraint"];

/** The prelude's helpers for desugaring end in a prime, and no program can name them. */
export function isHidden(name: string): boolean {
  return name.endsWith("'");
}

function listed(exports: Exports, { entities = [], isHiding }: Import, problems: Problem[]): Set<string> {
  const keys = entities.flatMap((entity) => {
    const { name, span } = entity;
    const info = exports.types.get(name);
    const all = info && "members" in info ? info.members : [];
    const members = entity.tag !== "Type" ? [] : entity.members === "all" ? all : entity.members;
    const missing =
      entity.tag === "Value" ? !exports.values.has(name) : !info || members.some((member) => !all.includes(member));
    if (missing && !isHiding)
      problems.push(new Problem("unbound", span, `the Prelude does not export \`${name}\` in this form`));
    if (entity.tag === "Value") return [`values ${name}`];
    const constructors = isHiding ? [name, ...members] : members;
    return [
      `types ${name}`,
      ...constructors.map((each) => `constructors ${each}`),
      ...members.map((each) => `values ${each}`),
    ];
  });
  return new Set(keys);
}

function flawsOf({ name, isHiding, entities = [], span }: Import): Problem[] {
  if (name !== "Prelude" && name !== "Data.Kind") return [unsupported(span, `importing \`${name}\``)];
  return entities.flatMap((entity) => {
    if (entity.tag === "Module" || splitQualifier(entity.name).qualifier !== undefined)
      return [new Problem("syntax", entity.span, "an import list has only names, without qualifiers")];
    if (name === "Prelude" || isHiding || isInDataKind(entity)) return [];
    return [new Problem("unbound", entity.span, `\`Data.Kind\` does not export \`${entity.name}\` in this form`)];
  });
}

function isInDataKind(entity: Entity): boolean {
  const hasMembers = entity.tag === "Type" && entity.members !== "all" && entity.members.length > 0;
  return !hasMembers && [...kindNames, "FUN"].includes(entity.name);
}

export function standardProvider(
  exports: Exports,
  written: readonly Import[],
  isImplicit: boolean,
  problems: Problem[],
): Provider {
  for (const each of written) append(problems, flawsOf(each));
  const imports = written
    .filter(({ name }) => name === "Prelude")
    .map((each) => ({ ...each, keys: listed(exports, each, problems) }));
  const offers = (namespace: Namespace, name: string, qualifier: string | undefined): boolean => {
    if (isHidden(name)) return false;
    if (imports.length === 0) return isImplicit && (qualifier ?? "Prelude") === "Prelude";
    return imports.some(
      (each) =>
        allowsQualifier(each, qualifier) && (!each.entities || each.keys.has(`${namespace} ${name}`) !== each.isHiding),
    );
  };
  const withholds = (namespace: Namespace, name: string): boolean =>
    imports.length > 0 && !imports.some(({ alias = "Prelude" }) => offers(namespace, name, alias));
  return { exports, prefix: standardPrefix, offers, withholds };
}

/** Whether an import's names may be written with this qualifier, or with none. */
function allowsQualifier({ name, isQualified, alias = name }: Import, qualifier: string | undefined): boolean {
  return qualifier === undefined ? !isQualified : qualifier === alias;
}

export function importsKind(imports: readonly Import[], kind: string, qualifier?: string): boolean {
  return (
    kindNames.includes(kind) &&
    imports.some(
      (each) =>
        each.name === "Data.Kind" &&
        allowsQualifier(each, qualifier) &&
        (!each.entities || each.entities.some(({ name }) => name === kind) !== each.isHiding),
    )
  );
}

/** The names of `Data.Kind` that need no qualifier. */
export function importedKinds(imports: readonly Import[]): ReadonlySet<string> {
  return new Set(kindNames.filter((kind) => importsKind(imports, kind)));
}
