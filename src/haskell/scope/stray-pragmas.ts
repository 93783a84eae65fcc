/** An `INLINE` pragma, or one like it, must stand in the block that has its binding. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { forEachNode } from "../../core/walk.js";
import type { Declaration } from "../syntax/ast.js";
import { boundBy, isBinding } from "../syntax/clauses.js";
import type { Extensions } from "../syntax/extensions.js";

/** The declarations of one block. */
type Block = readonly Declaration[];

/** The parser skips pragmas as it does comments, so their blocks are found by their places in `text`, which starts at `base`. */
export function strayPragmas(module: Block, { inlined }: Extensions, text: string, base: number): Problem[] {
  if (inlined.length === 0) return [];
  const blocks = blocksIn(module);
  const columnOf = ({ start }: Span): number =>
    [...text.slice(text.lastIndexOf("\n", start - base) + 1, start - base)].reduce(
      (column, character) => (character === "\t" ? column + 8 - (column % 8) : column + 1),
      0,
    );
  const isIn = (block: Block, pragma: Span): boolean => {
    const [first, last] = [block[0].span, block[block.length - 1].span];
    if (first.start < pragma.start && pragma.start < last.end) return true;
    const gap = pragma.start < first.start ? [pragma.start, first.start] : [last.end, pragma.start];
    const between = text.slice(gap[0] - base, gap[1] - base).replace(/\{-.*?-\}|--.*?$/gms, "");
    // Before or after a block, it belongs there if it lines up, or if a `;` joins it on.
    return /^[\s;]*$/.test(between) && (between.includes(";") || columnOf(pragma) === columnOf(first));
  };
  const seen = new Set<Declaration>();
  return inlined.flatMap(({ name, span }) => {
    const block = blocks.findLast((each) => isIn(each, span)) ?? module;
    const binds = (each: Declaration): boolean => isBinding(each) && boundBy(each).some((bound) => bound.name === name);
    const binding = block.find(binds);
    if (!binding)
      return [new Problem("unbound", span, `this pragma is for \`${name}\`, which has no binding beside it`)];
    if (binding.tag === "Clause" && seen.has(binding))
      return [new Problem("duplicate", span, `\`${name}\` has two pragmas on inlining`)];
    seen.add(binding);
    return [];
  });
}

/** The blocks inside a module, each after those that it is in. */
function blocksIn(module: Block): Block[] {
  const blocks: Block[] = [];
  forEachNode(module, (node) => {
    const { tag, items, locals, rhs, clauses = [] } = node as Holder;
    if (tag === "Class" || tag === "ClassInstance") blocks.push(items ?? []);
    blocks.push(locals ?? rhs?.locals ?? []);
    for (const clause of clauses) blocks.push(clause.rhs.locals ?? []);
  });
  return blocks.filter((block) => block.length > 0).sort((a, b) => a[0].span.start - b[0].span.start);
}

/** The ways in which a node may hold a block. */
interface Holder {
  readonly tag: string;
  readonly items?: Block;
  readonly locals?: Block;
  readonly rhs?: { readonly locals: Block | undefined };
  readonly clauses?: readonly Required<Pick<Holder, "rhs">>[];
}
