/** Whether a submission repeats a declaration of the spec. A repeat is left out, so no verdict rests on this. */
import { keyOf, mentionsOf } from "../core/mentions.js";
import { printDeclaration } from "../core/print.js";
import { Renamer } from "../core/rename.js";
import type { Declaration } from "../core/tree.js";

/** A text that two declarations share if they differ only in layout, the names of bound variables, and kinds of `*`. */
export function likenessOf(declaration: Declaration): string {
  return membersOf(declaration).map(numbered).join("\n");
}

/** Each constructor and equation has variables of its own. */
function membersOf(declaration: Declaration): Declaration[] {
  if (declaration.tag === "Data" && declaration.constructors.length > 0)
    return declaration.constructors.map((con) => ({ ...declaration, constructors: [con] }));
  if (declaration.tag === "Family" && declaration.equations?.length)
    return declaration.equations.map((equation) => ({ ...declaration, equations: [equation] }));
  return [declaration];
}

function numbered(declaration: Declaration): string {
  const [globals, numbers] = [mentionsOf(declaration), new Map<string, string>()];
  const own = "name" in declaration ? declaration.name : undefined;
  const renamer = new Renamer((sort, name) => {
    const key = keyOf(sort, name);
    if (globals.has(key) || (sort !== "typeVariable" && name === own)) return name;
    if (!numbers.has(key)) numbers.set(key, `v${numbers.size}`);
    return numbers.get(key) as string;
  });
  return printDeclaration(renamer.declaration(declaration)).replace(/\((v\d+) :: \*\)| :: \*(?= =| where|$)/g, "$1");
}
