/** Which declarations of a program rest on which, by the top-level names that they mention. */
import { axiomReader } from "./axioms.js";
import { freeVariables } from "./dependencies.js";
import { headName } from "./names.js";
import { type NameSort, Renamer } from "./rename.js";
import type { Declaration, Program } from "./tree.js";
import { namesIn } from "./walk.js";

/** A top-level name with its sort. */
export type Key = `${NameSort} ${string}`;

export function keyOf(sort: NameSort, name: string): Key {
  return `${sort} ${name}`;
}

export function nameOf(key: Key): string {
  return key.slice(key.indexOf(" ") + 1);
}

/** The type that an axiom, an instance or a role annotation is about. */
export function subjectOf(declaration: Declaration): string | undefined {
  if (declaration.tag === "Roles") return declaration.name;
  if (declaration.tag === "Unreadable") return declaration.families?.[0];
  return "left" in declaration ? headName(declaration.left) : undefined;
}

function writtenKeys(declaration: Declaration): Key[] {
  const keys = (sort: NameSort, names: readonly string[] = []): Key[] => names.map((name) => keyOf(sort, name));
  switch (declaration.tag) {
    case "Data":
    case "Newtype":
      return [
        keyOf("type", declaration.name),
        ...declaration.constructors.map(({ name }) => keyOf("constructor", name)),
      ];
    case "DataInstance":
    case "NewtypeInstance":
      return declaration.constructors.map(({ name }) => keyOf("constructor", name));
    case "Synonym":
    case "Family":
    case "DataFamily":
      return [keyOf("type", declaration.name)];
    case "Extern":
    case "Signature":
    case "Binding":
      return [keyOf("term", declaration.name)];
    case "Query":
      return [keyOf("query", declaration.name)];
    case "Unreadable": {
      const { types, constructors, signatures, terms, axioms, queries } = declaration;
      const values = [keys("constructor", constructors), keys("term", signatures), keys("term", terms)];
      return [keys("type", types), ...values, keys("coercion", axioms), keys("query", queries)].flat();
    }
    case "Axiom":
    case "Instance":
    case "Roles":
      return [];
  }
}

/** What each declaration declares, the derived names of axioms included. */
export function declaredKeys(program: Program): Map<Declaration, Key[]> {
  const axiomsOf = axiomReader(program);
  const axiomKeys = (each: Declaration): Key[] => axiomsOf(each).map(({ name }) => keyOf("coercion", name));
  return new Map(program.map((each) => [each, [...writtenKeys(each), ...axiomKeys(each)]]));
}

const remembered = new WeakMap<Declaration, ReadonlySet<Key>>();

/** The top-level names in a declaration. An axiom does not count if a coercion variable there has its name. */
export function mentionsOf(declaration: Declaration): ReadonlySet<Key> {
  const known = remembered.get(declaration);
  if (known) return known;
  const found = new Set<Key>();
  const locals = namesIn(declaration, "CoercionBinder", "CoercionBind");
  if (declaration.tag === "Query") for (const { name = "" } of declaration.givens) locals.add(name);
  new Renamer((sort, name) => {
    if (sort === "type" || sort === "constructor" || (sort === "coercion" && !locals.has(name)))
      found.add(keyOf(sort, name));
    return name;
  }).declaration(declaration);
  if (declaration.tag === "Binding")
    for (const name of freeVariables(declaration.value)) found.add(keyOf("term", name));
  remembered.set(declaration, found);
  return found;
}

/** Declarations, under the names that lead to them. */
export function indexBy(
  program: Iterable<Declaration>,
  keysOf: (declaration: Declaration) => Iterable<Key>,
): Map<Key, Declaration[]> {
  const index = new Map<Key, Declaration[]>();
  for (const declaration of program) {
    for (const key of keysOf(declaration)) {
      if (!index.has(key)) index.set(key, []);
      index.get(key)?.push(declaration);
    }
  }
  return index;
}

/** Gives the declarations that some names rest on. A type rests on its axioms and roles, which are used without mention. */
export function supportIn(program: Program): (roots: Iterable<Key>) => Set<Declaration> {
  const declared = declaredKeys(program);
  const index = indexBy(program, (each) => {
    const [keys = [], subject] = [declared.get(each), subjectOf(each)];
    return subject === undefined ? keys : [...keys, keyOf("type", subject)];
  });
  return (roots) => {
    const [keys, found] = [new Set(roots), new Set<Declaration>()];
    for (const key of keys) {
      // `K` is taken for `'K` if no type has that name.
      if (!index.has(key) && key === keyOf("type", nameOf(key))) keys.add(keyOf("constructor", nameOf(key)));
      for (const declaration of index.get(key) ?? []) {
        if (!found.has(declaration)) for (const mentioned of mentionsOf(declaration)) keys.add(mentioned);
        found.add(declaration);
      }
    }
    return found;
  };
}
