/** Import and export lists. Only the Prelude can be imported, and `Data.Kind` for its `Type`. */
import { Problem } from "../core/problem.js";
import type { Entity, Import } from "./ast.js";
import type { Exports } from "./exports.js";
import { type Names, type Namespace, type Provider, standardPrefix } from "./names.js";
import { unsupported } from "./syntax/unsupported.js";

/** The prelude's helpers for desugaring end in a prime, and no program can name them. */
function isHidden(name: string): boolean {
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

export function standardProvider(
  exports: Exports,
  written: readonly Import[],
  isImplicit: boolean,
  problems: Problem[],
): Provider {
  for (const { name, span } of written) {
    if (name !== "Prelude" && name !== "Data.Kind") problems.push(unsupported(span, `importing \`${name}\``));
  }
  const imports = written
    .filter(({ name }) => name === "Prelude")
    .map((each) => ({ ...each, keys: listed(exports, each, problems) }));
  const offers = (namespace: Namespace, name: string, qualifier: string | undefined): boolean => {
    if (isHidden(name)) return false;
    if (imports.length === 0) return isImplicit && (qualifier ?? "Prelude") === "Prelude";
    return imports.some(({ isQualified, alias = "Prelude", isHiding, entities, keys }) => {
      return (
        (qualifier === undefined ? !isQualified : qualifier === alias) &&
        (!entities || keys.has(`${namespace} ${name}`) !== isHiding)
      );
    });
  };
  return { exports, prefix: standardPrefix, offers };
}

/** The names of `Data.Kind` that may be written with this qualifier, or with none. */
export function importedKinds(imports: readonly Import[], qualifier?: string): ReadonlySet<string> {
  const offers = ({ name, isQualified, alias = name, isHiding, entities }: Import, kind: string): boolean =>
    name === "Data.Kind" &&
    (qualifier === undefined ? !isQualified : qualifier === alias) &&
    (!entities || entities.some((entity) => entity.name === kind) !== isHiding);
  return new Set(["Type", "Constraint"].filter((kind) => imports.some((each) => offers(each, kind))));
}

export function checkExport(names: Names, entity: Entity): void {
  if (entity.tag === "Value") names.value(entity);
  if (entity.tag !== "Type") return;
  const { info } = names.type(entity);
  const stranger =
    entity.members === "all"
      ? undefined
      : entity.members.find((member) => !("members" in info && info.members.includes(member)));
  if (stranger) throw new Problem("unbound", entity.span, `\`${stranger}\` does not belong to \`${entity.name}\``);
}
