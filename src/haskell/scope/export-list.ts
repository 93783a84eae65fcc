/** A module may export only what it has in scope, and no two things under one name. */
import { Problem } from "../../core/problem.js";
import type { Declaration, Entity } from "../syntax/ast.js";
import type { Context } from "./context.js";
import type { Namespace } from "./exports.js";
import { type Names, type Provider, splitQualifier } from "./names.js";

interface Exported {
  readonly namespace: Namespace;
  readonly name: string;
  readonly provider: Provider;
}

const namespaces: readonly Namespace[] = ["values", "constructors", "types"];

export function checkExportList(cx: Context, declarations: readonly Declaration[]): void {
  const [header] = declarations;
  if (header?.tag !== "Header" || !header.exports) return;
  const imports = declarations.filter((each) => each.tag === "Import");
  const modules = new Set([header.name, ...imports.map(({ name, alias = name }) => alias)]);
  if (!imports.some(({ name }) => name === "Prelude") && !cx.extensions.has("NoImplicitPrelude"))
    modules.add("Prelude");
  const providers = new Map<string, Provider>();
  for (const entity of header.exports) {
    cx.attempt(entity.span, () => {
      if (entity.tag === "Module" && !modules.has(entity.name))
        throw new Problem("unbound", entity.span, `no module is imported as \`${entity.name}\``);
      for (const { namespace, name, provider } of exportedBy(cx.names, entity)) {
        const key = `${namespace} ${name}`;
        if ((providers.get(key) ?? provider) !== provider)
          throw new Problem("duplicate", entity.span, `two different things are exported as \`${name}\``);
        providers.set(key, provider);
      }
    });
  }
}

function exportedBy(names: Names, entity: Entity): Exported[] {
  if (entity.tag === "Module") return [names.own, names.standard].flatMap((each) => offeredAs(each, entity.name));
  const { name } = splitQualifier(entity.name);
  if (entity.tag === "Value") return [{ namespace: "values", name, provider: names.value(entity).provider }];
  const { info, provider } = names.type(entity);
  const visible = ("members" in info ? info.members : [])
    .map((member): Exported => ({ namespace: namespaceOf(member, info.sort), name: member, provider }))
    .filter((member) => !provider.withholds?.(member.namespace, member.name));
  const byName = new Map(visible.map((member) => [member.name, member]));
  const listed = (written: string): Exported => {
    const member = byName.get(splitQualifier(written).name);
    if (member) return member;
    throw new Problem("unbound", entity.span, `\`${entity.name}\` has no \`${written}\` that is in scope`);
  };
  return [{ namespace: "types", name, provider }, ...(entity.members === "all" ? visible : entity.members.map(listed))];
}

function namespaceOf(member: string, parent: string): Namespace {
  if (!/^[:\p{Lu}]/u.test(member)) return "values";
  return parent === "class" ? "types" : "constructors";
}

/** What is in scope both with this qualifier and without. */
function offeredAs(provider: Provider, qualifier: string): Exported[] {
  return namespaces.flatMap((namespace) =>
    [...provider.exports[namespace].keys()]
      .filter((name) => provider.offers(namespace, name, qualifier) && provider.offers(namespace, name, undefined))
      .map((name) => ({ namespace, name, provider })),
  );
}
