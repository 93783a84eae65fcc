/** Two kinds of name that the tree does not keep, but that must be in scope: those in pragmas, and the kind `Type`. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { forEachNode } from "../../core/walk.js";
import type { Declaration } from "../syntax/ast.js";
import { boundBy, isBinding } from "../syntax/clauses.js";
import type { Extensions } from "../syntax/extensions.js";
import { importsKind } from "./imports.js";
import { clashWithKind, splitQualifier } from "./names.js";

export function unboundPragmas(declarations: readonly Declaration[], { inlined }: Extensions): Problem[] {
  if (inlined.length === 0) return [];
  const bound = new Set<string>();
  forEachNode(declarations, (node) => {
    if (isBinding(node)) for (const { name } of boundBy(node)) bound.add(name);
  });
  return inlined
    .filter(({ name }) => !bound.has(name))
    .map(({ name, span }) => new Problem("unbound", span, `this pragma is for \`${name}\`, which has no binding`));
}

/** `isRedefined` says that the module has a `Type` of its own. */
export function misnamedKinds(
  declarations: readonly Declaration[],
  isRedefined: boolean,
  textOf: (span: Span) => string,
): Problem[] {
  const imports = declarations.filter((each) => each.tag === "Import");
  const problems: Problem[] = [];
  forEachNode(declarations, ({ tag, span }) => {
    if (tag !== "Star") return;
    const { qualifier, name } = splitQualifier(textOf(span));
    if (name !== "Type") return;
    if (!importsKind(imports, name, qualifier))
      problems.push(
        new Problem("unbound", span, "the kind `Type` is not in scope: import it from `Data.Kind`, or write `*`"),
      );
    else if (isRedefined && qualifier === undefined) problems.push(clashWithKind(name, span));
  });
  return problems;
}
