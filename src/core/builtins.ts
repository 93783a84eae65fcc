/** What every program may use without declaring it. Tuples come in every size, so they are declared on demand. */
import { forallType, functionType, listType, star, typeBinder, typeCon, typeVar } from "./build.js";
import { arrowName, consName, listName, starName, tupleName } from "./names.js";
import { nowhere } from "./span.js";
import type { Declaration, Program, Tagged, Type } from "./tree.js";
import { namesIn } from "./walk.js";

type Data = Tagged<Declaration, "Data">;

function data(name: string, parameters: readonly string[], constructors: [string, Type[]][]): Data {
  return {
    tag: "Data",
    name,
    binders: parameters.map((parameter) => typeBinder(parameter)),
    constructors: constructors.map(([name, fields]) => ({ tag: "Fields", name, fields, span: nowhere })),
    span: nowhere,
  };
}

function externs(names: readonly string[], type: Type): Declaration[] {
  return names.map((name) => ({ tag: "Extern", name, type, span: nowhere }));
}

const [int, char, bool, a] = [typeCon("Int"), typeCon("Char"), typeCon("Bool"), typeVar("a")];

export const builtins: Program = [
  data(arrowName, ["a", "b"], []),
  data("Int", [], []),
  data("Char", [], []),
  data(
    "Bool",
    [],
    [
      ["False", []],
      ["True", []],
    ],
  ),
  data(
    listName,
    ["a"],
    [
      [listName, []],
      [consName, [a, listType(a)]],
    ],
  ),
  ...externs(["undefined"], forallType([typeBinder("a")], a)),
  ...externs(["error"], forallType([typeBinder("a")], functionType([listType(char)], a))),
  ...externs(["+", "-", "*", "div", "mod"], functionType([int, int], int)),
  ...externs(["negate"], functionType([int], int)),
  ...externs(["==", "/=", "<", "<=", ">", ">="], functionType([int, int], bool)),
  ...externs(["&&", "||"], functionType([bool, bool], bool)),
  ...externs(["not"], functionType([bool], bool)),
];

const b = typeVar("b");
const sameRepresentation = { left: a, right: b, role: "representational", span: nowhere } as const;

/** A file may declare these names for itself, as it could before they were built in, and keeps them in its output. */
export const laterBuiltins: Program = [
  { tag: "Synonym", name: starName, binders: [], type: star, span: nowhere },
  data("Double", [], []),
  { tag: "Synonym", name: "String", binders: [], type: listType(char), span: nowhere },
  ...externs(["ord"], functionType([char], int)),
  ...externs(["chr"], functionType([int], char)),
  ...externs(["seq"], forallType([typeBinder("a"), typeBinder("b")], functionType([a, b], b))),
  ...externs(
    ["coerce"],
    forallType([typeBinder("a"), typeBinder("b")], {
      tag: "Qualified",
      context: [sameRepresentation],
      body: functionType([a], b),
      span: nowhere,
    }),
  ),
];

export const builtinNames: ReadonlySet<string> = namesIn([builtins, laterBuiltins], "Data", "Fields", "Extern");

export function tupleDeclaration(size: number): Data {
  const parameters = Array.from({ length: size }, (_, i) => `a${i + 1}`);
  return data(tupleName(size), parameters, [[tupleName(size), parameters.map((name) => typeVar(name))]]);
}
