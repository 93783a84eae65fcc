/** FC reads a section's operand as if it were in parentheses. Haskell refuses `(1 + 2 *)`, so its author is told. */
import { standardFixity } from "../core/fixity.js";
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Expr, Program, Tagged } from "../core/tree.js";
import { forEachNode } from "../core/walk.js";

const mayHaveSection =
  /[^(!#$%&*+./<=>?^|~:`-][!#$%&*+./<=>?^|~:`-]+\s*\)|\(\s*[!#$%&*+./<=>?^|~:`-]+\s*[^\s)!#$%&*+./<=>?^|~:-]/;

type Call = Tagged<Expr, "App"> & { readonly head: Tagged<Expr, "Var" | "Con"> };

export function looseSections(program: Program, textAt: (span: Span) => string): Problem[] {
  const found: Problem[] = [];
  for (const declaration of program) {
    if (declaration.tag !== "Binding" || !mayHaveSection.test(textAt(declaration.span))) continue;
    forEachNode(declaration.value, (node) => {
      const warning = isCall(node) && warningFor(node, textAt);
      if (warning) found.push(warning);
    });
  }
  return found;
}

function isCall(node: { tag: string }): node is Call {
  return node.tag === "App" && (node as Partial<Call>).head?.name !== undefined;
}

/** A left section is its operator applied to one operand. A right section applies it to a made-up variable first. */
function warningFor({ head, args, span }: Call, textAt: (span: Span) => string): Problem | undefined {
  const [first] = args;
  const side = args.length === 1 ? "left" : "right";
  const isSection =
    side === "left"
      ? first.span.start < head.span.start
      : first.span.start === span.start && first.span.end === span.end;
  const operand = args[args.length - 1];
  if (!isSection || !isCall(operand) || operand.head.span.start <= operand.args[0].span.start) return undefined;
  const brackets = textAt({ start: span.start, end: operand.head.span.start });
  if (brackets.split("(").length - brackets.split(")").length > 1) return undefined;
  const [outer, inner] = [standardFixity(head.name), standardFixity(operand.head.name)];
  const associates =
    inner.precedence === outer.precedence && [inner, outer].every((each) => each.associativity === side);
  if (inner.precedence > outer.precedence || associates) return undefined;
  const message = `this section is read as if its operand were in parentheses, though \`${operand.head.name}\` would not bind before \`${head.name}\``;
  return new Problem("syntax", span, message, {
    severity: "warning",
    notes: ["Haskell refuses it; write the parentheses"],
  });
}
