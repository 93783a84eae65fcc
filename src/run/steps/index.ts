/** Reduces the typed term of a binding, and has Lint check after every step that its type is kept. */
import { variable } from "../../core/build.js";
import type { ModuleNames } from "../../core/names.js";
import { printBind, printExpr } from "../../core/print-term.js";
import { Problem, problemOf } from "../../core/problem.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Declaration, Expr, Program } from "../../core/tree.js";
import { Display, LintError, type LintType } from "../../lint/index.js";
import { Declarations } from "../declarations.js";
import { type Budget, Evaluator } from "../evaluate.js";
import { tooLong, tooManySteps } from "../failures.js";
import { atArbitraryTypes } from "./binding.js";
import { needsType } from "./forms.js";
import { Heap } from "./heap.js";
import type { Next, Reduction } from "./reduction.js";
import { Search } from "./search.js";
import { fully, performed } from "./thorough.js";
import type { Range, Start, Step } from "./trace.js";

export interface Ending {
  readonly output: string;
  readonly problem: Problem | undefined;
}

export class Stepper {
  readonly start: Start;
  private readonly heap: Heap;
  private readonly search: Search;
  private readonly span: Span;
  private readonly isAction: boolean;
  private readonly type: LintType;
  private term: Expr;
  private written = "";

  /** Lint has accepted the program, and `name` is one of its top-level names. */
  constructor(
    private readonly program: Program,
    private readonly names: readonly ModuleNames[],
    private readonly name: string,
  ) {
    const heap = new Heap(program, new Declarations(program, names));
    const value = heap.isDefined(name) ? heap.valueOf(name) : variable(name, nowhere);
    this.heap = heap;
    this.search = new Search(heap);
    this.span = heap.declarations.placeOf(name);
    this.isAction = heap.types.isAction(name);
    this.term = atArbitraryTypes(heap, value);
    this.type = heap.typeOf(this.term);
    this.start = {
      name: heap.declarations.writtenName("terms", name),
      type: shown(this.type),
      term: printExpr(this.term),
    };
  }

  /** `onStep` may throw a problem, which ends the reduction. */
  run(onStep: (step: Step) => void, { maxSteps = Infinity, timeout = Infinity }: Budget): Ending {
    const deadline = Date.now() + timeout * 1000;
    try {
      for (let taken = 0, next = this.next(); next; taken++, next = this.next()) {
        if (taken >= maxSteps) throw new Problem("limit", this.span, tooManySteps(maxSteps));
        if (Date.now() > deadline) throw new Problem("limit", this.span, tooLong(timeout));
        onStep(this.take(next));
      }
    } catch (thrown) {
      return { output: this.written, problem: this.failure(thrown) };
    }
    return this.isAction ? { output: this.written, problem: undefined } : this.printed({ timeout });
  }

  private next(): Next {
    return (this.isAction ? performed : fully)(this.heap, this.search, this.term);
  }

  /** Lint throws unless the step keeps the type. */
  take({ rule, redex, reduct: bare, plug, binding, written }: Reduction): Step {
    const { heap } = this;
    const reduct = needsType(redex) ? bare : heap.movable(bare, () => heap.typeOf(redex));
    const stepped = plug(reduct);
    const type = binding === undefined ? heap.typeOf(stepped, this.type) : heap.update(binding, stepped);
    if (binding === undefined) this.term = stepped;
    this.written += written ?? "";
    const [before, after, around] = [plug(redex), stepped, plug(hole)].map((each) => printExpr(each));
    return {
      rule,
      ...(binding !== undefined && { binding }),
      before,
      redex: differing(before, around),
      after,
      reduct: differing(after, around),
      type: shown(type),
      shared: heap.added.splice(0).map((bind) => printBind(bind, 1)),
      ...(written !== undefined && { written }),
    };
  }

  /** The term is a value by now, so the evaluator has only to print it, and to look under its type abstractions. */
  private printed(budget: Budget): Ending {
    const { heap, span } = this;
    const [name, type] = [heap.fresh("result"), heap.declarations.typeOf(this.name)];
    const bindings = [...heap.values, [name, this.term] as const].map(
      ([name, value]): Declaration => ({ tag: "Binding", name, value, span }),
    );
    const program: Program = [...this.program, ...bindings, { tag: "Signature", name, type, span }];
    return new Evaluator(program, this.names, heap.constants).evaluate(name, budget);
  }

  private failure(thrown: unknown): Problem | undefined {
    if (thrown instanceof LintError || (thrown instanceof Problem && !expected.includes(thrown.code))) {
      const message = `Lint refused a step, which is a fault in fclint: ${thrown.message}`;
      return new Problem("internal", this.span, message);
    }
    const problem = problemOf(thrown, this.span);
    return problem && problem.span.start < 0 ? new Problem(problem.code, this.span, problem.message) : problem;
  }
}

const expected = ["runtime", "unsupported", "limit"];

/** No name is printed like it. */
const hole = variable("\0", nowhere);

function shown(type: LintType): string {
  return new Display(200).type(type);
}

/** Where `text` differs from `around`, which has a hole in that place. */
function differing(text: string, around: string): Range {
  const [prefix, suffix] = around.split("\0");
  let [start, after] = [0, 0];
  while (start < prefix.length && text[start] === prefix[start]) start++;
  while (after < suffix.length && text.at(-1 - after) === suffix.at(-1 - after)) after++;
  while (/\s/.test(text.charAt(start))) start++;
  return [start, Math.max(start, text.length - after)];
}
