/** What the schema allows, but would mean something else as a tree or as text. */
import { starName } from "../../core/names.js";
import { bindsPhantom, phantomName } from "../../core/phantom.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Kind, Program } from "../../core/tree.js";
import { forEachNode } from "../../core/walk.js";

/** Gives a check that throws for such a declaration of `program`, which is not yet tidy. */
export function unwritableRefuser(program: Program): (declaration: Declaration) => void {
  const isShadowed = bindsPhantom(program);
  return (declaration) => {
    const insideKinds = new Set<object>();
    forEachNode(declaration, (node) => {
      const { kind } = node as { kind?: Kind };
      if (kind && !insideKinds.has(node)) forEachNode(kind, (part) => insideKinds.add(part));
      if (node.tag === "Con" && node.name === starName && insideKinds.has(node)) {
        const message = `a kind cannot name a type \`${starName}\`, since that word means \`*\` there; write \`Star\`, or rename the type`;
        throw new Problem("syntax", node.span, message);
      }
      if (node.tag === "Phantom" && isShadowed) {
        const message = `\`Phantom\` stands for the built-in \`${phantomName}\`, which this program shadows; rename that coercion`;
        throw new Problem("syntax", node.span, message);
      }
    });
  };
}
