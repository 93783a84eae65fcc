/**
 * A spec is `.fc` with one more declaration, `test NAME = EXPR ==> EXPR`. Anywhere else `test` is a variable and `==>`
 * an operator, so a test is cut in two before the grammar sees it, and each half is read as a binding.
 */
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Expr } from "../core/tree.js";
import { type Parsed, parseFc } from "./parse.js";
import type { ParseOptions } from "./parse-chunk.js";
import { Scanner } from "./scanner.js";
import { splitDeclarations } from "./split.js";

export interface Test {
  readonly name: string;
  readonly actual: Expr;
  readonly expected: Expr;
  readonly span: Span;
}

const arrow = "==>";
const form = `a test is \`test NAME = EXPR ${arrow} EXPR\``;

const blanked = (text: string): string => text.replace(/[^\n\t]/g, " ");

export function parseSpec(text: string, base: number, options: ParseOptions): Parsed & { tests: Test[] } {
  const [tests, problems]: [Test[], Problem[]] = [[], []];
  let others = "";
  splitDeclarations(text, base, ({ span }) => {
    const written = text.slice(span.start - base, span.end - base);
    if (!isTest(written)) return;
    others += text.slice(others.length, span.start - base) + blanked(written);
    try {
      tests.push(parseTest(written, span, options));
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      problems.push(thrown);
    }
  });
  const rest = parseFc(others + text.slice(others.length), base, options);
  return { program: rest.program, tests, problems: [...rest.problems, ...problems] };
}

function isTest(written: string): boolean {
  const scanner = new Scanner(written, 0);
  scanner.next();
  const first = scanner.token;
  scanner.next();
  return first === "test" && scanner.sort === "word";
}

function parseTest(written: string, span: Span, options: ParseOptions): Test {
  const scanner = new Scanner(written, span.start);
  const expected = (what: string): Problem => {
    const place = { start: span.start + scanner.start, end: span.start + scanner.end };
    return new Problem("syntax", place, `expected ${what}`, { notes: [form] });
  };
  scanner.next();
  scanner.next();
  const name = scanner.token;
  scanner.next();
  if (scanner.token !== "=") throw expected("`=`");
  const equals = scanner.start;
  for (let depth = 0; depth > 0 || (scanner.token as string) !== arrow; scanner.next()) {
    if (scanner.sort === "end") throw expected(depth > 0 ? "a closing bracket" : `\`${arrow}\` and the expected value`);
    if (scanner.sort === "other")
      depth += Number("([{".includes(scanner.token)) - Number(")]}".includes(scanner.token));
  }
  const [before, after] = [written.slice(0, scanner.start), written.slice(scanner.end)];
  const left = `x${blanked(before.slice(1, equals))}${before.slice(equals)}`;
  // What stands before the arrow on its line keeps the columns, which layout reads.
  const margin = before.slice(before.lastIndexOf("\n") + 1).replace(/[^\t]/gu, " ");
  return {
    name,
    actual: rightSideOf(left, span.start, options),
    expected: rightSideOf(`${margin}x =${after}`, span.start + scanner.start - margin.length, options),
    span,
  };
}

function rightSideOf(binding: string, base: number, options: ParseOptions): Expr {
  const { program, problems } = parseFc(binding, base, options);
  if (program[0].tag !== "Binding" || problems.length > 0) throw problems[0];
  return program[0].value;
}
