/**
 * A Haskell program is checked against the types of the standard prelude alone. To be printed or run it also needs the
 * definitions that it can reach, which were made explicit when fclint was built. They are renamed to fit in.
 */
import { builtinNames } from "../core/builtins.js";
import { type Aliases, tupleSize } from "../core/names.js";
import { type NameSort, Renamer } from "../core/rename.js";
import type { Declaration, Program } from "../core/tree.js";
import { CoreNames } from "../elaborate/scope/core-names.js";
import { standardDefinitions } from "../haskell/prelude/definitions.js";
import { declaredBy, type GlobalSort, globalSorts, namespaceOf } from "../haskell/prelude/packing.js";

export interface Linked {
  readonly program: Program;
  /** What the prelude's declarations are called in it. */
  readonly names: Aliases;
}

/** `standard` says what `program` calls the prelude's declarations. */
export function linkPrelude(program: Program, standard: Aliases): Linked {
  const written = bySort((sort) => new Map([...standard[namespaceOf[sort]]].map(([name, core]) => [core, name])));
  // A family has no more to it than the check has seen, and the program's evidence names its equations.
  const roots = program
    .filter(({ tag }) => tag !== "Family")
    .flatMap(declaredBy)
    .flatMap(([sort, core]): [GlobalSort, string][] => {
      const name = written[sort].get(core);
      return name === undefined ? [] : [[sort, name]];
    });
  if (roots.length === 0) return { program, names: standard };
  const own = program.filter(
    (each) => each.tag === "Family" || !declaredBy(each).some(([sort, core]) => written[sort].has(core)),
  );
  const library = standardDefinitions();

  const supplies = bySort((sort) => new CoreNames(sort));
  for (const [sort, name] of own.flatMap(declaredBy)) supplies[sort].reserve(name);
  const chosen = bySort((sort) => new Map(standard[namespaceOf[sort]]));
  for (const sort of globalSorts) for (const core of chosen[sort].values()) supplies[sort].reserve(core);
  const others = bySort(() => new Map<string, string>());

  // Local variables get their names from the same supply, so none can capture a renamed global.
  const newName = (sort: NameSort, name: string): string => {
    if (sort === "typeVariable" || sort === "coercion" || sort === "query") return name;
    const source = library.writtenName(sort, name);
    if (source === undefined && (builtinNames.has(name) || tupleSize(name) !== undefined)) return name;
    const [names, key] = source === undefined ? [others[sort], name] : [chosen[sort], source];
    if (!names.has(key)) names.set(key, supplies[sort].fresh(name));
    return names.get(key) as string;
  };
  const linked = library.reachableFrom(roots).map((each) => renamed(each, newName));
  const names = { ...standard, terms: chosen.term, constructors: chosen.constructor, types: chosen.type };
  return { program: [...linked, ...own], names };
}

function bySort<Value>(make: (sort: GlobalSort) => Value): Record<GlobalSort, Value> {
  return { term: make("term"), constructor: make("constructor"), type: make("type") };
}

function renamed(declaration: Declaration, newName: (sort: NameSort, name: string) => string): Declaration {
  const renamer = new Renamer(newName);
  switch (declaration.tag) {
    case "Binding":
      return { ...declaration, name: newName("term", declaration.name), value: renamer.expr(declaration.value) };
    case "Signature":
    case "Extern":
      return { ...declaration, name: newName("term", declaration.name), type: renamer.type(declaration.type) };
    case "Synonym":
      return { ...declaration, name: newName("type", declaration.name), type: renamer.type(declaration.type) };
    case "Roles":
      return { ...declaration, name: newName("type", declaration.name) };
    case "Data": {
      const constructors = declaration.constructors.map((con) => ({
        ...(con.tag === "Fields"
          ? { ...con, fields: con.fields.map((field) => renamer.type(field)) }
          : { ...con, type: renamer.type(con.type) }),
        name: newName("constructor", con.name),
      }));
      return { ...declaration, name: newName("type", declaration.name), constructors };
    }
    default:
      throw new Error(`the standard prelude has a declaration that cannot be linked: ${declaration.tag}`);
  }
}
