/** Evaluates one binding of a program that Lint has accepted: prints its value, or performs it if it is an action. */
import type { ModuleNames } from "../core/names.js";
import { Problem, problemOf } from "../core/problem.js";
import { nowhere, type Span } from "../core/span.js";
import type { Program } from "../core/tree.js";
import { compile } from "./compile.js";
import { Declarations } from "./declarations.js";
import { Eraser } from "./erase.js";
import { errorMessage, longestMessage, tooLong } from "./failures.js";
import { Known } from "./known.js";
import { Machine, Raised } from "./machine.js";
import { Output } from "./output.js";
import { perform } from "./perform.js";
import { Printer, type Task } from "./show.js";
import { Specialiser } from "./specialise.js";
import { type Shape, shapeOf, Types } from "./types.js";
import type { Data, Evaluated, Value } from "./values.js";

export interface Budget {
  /** A step is a call, the start of a thunk, or a piece of output. */
  readonly maxSteps?: number | undefined;
  /** In characters. Without `write`, the default is 2^24. */
  readonly maxOutput?: number | undefined;
  /** In seconds. */
  readonly timeout?: number | undefined;
  /** Takes the output as it comes, in place of `output`. */
  readonly write?: ((text: string) => void) | undefined;
}

export interface Evaluation {
  /** What was printed, up to the failure if there is one. A value ends with a newline. */
  readonly output: string;
  /** `runtime`, `unsupported` or `limit`. */
  readonly problem: Problem | undefined;
  /** Whether the output is what an action wrote, and no printed value. */
  readonly isAction: boolean;
  /** Whether two values of this type are equal if their outputs are. No output shows a function, or an action's result. */
  readonly isComparable: boolean;
  readonly steps: number;
}

export const longestOutput: number = 2 ** 24;

/** One program may be evaluated many times, and no evaluation shares work or state with another. */
export class Evaluator {
  private readonly declarations: Declarations;
  private readonly types: Types;

  /**
   * `names` says what the explicit program calls each module's declarations, so that they print as they were written.
   * `constants` gives values to names that the program does not define.
   */
  constructor(
    program: Program,
    names: readonly ModuleNames[] = [],
    private readonly constants: ReadonlyMap<string, Evaluated> = new Map(),
  ) {
    this.declarations = new Declarations(program, names);
    this.types = new Types(this.declarations);
  }

  /** `name` is a top-level name of the explicit program. */
  evaluate(name: string, budget: Budget = {}): Evaluation {
    if (!this.declarations.signatures.has(name))
      throw new Problem("unbound", nowhere, `there is no binding \`${name}\` to run`);
    const span = this.declarations.placeOf(name);
    const { maxSteps = Infinity, timeout = Infinity, write } = budget;
    const pieces: string[] = [];
    const output = new Output(
      write ?? pieces.push.bind(pieces),
      budget.maxOutput ?? (write ? Infinity : longestOutput),
    );
    const deadline = Date.now() + timeout * 1000;
    const pause = (): void => {
      output.flush();
      if (Date.now() > deadline) throw new Problem("limit", span, tooLong(timeout));
    };
    let [machine, problem, isComparable]: [Machine?, Problem?, boolean?] = [];
    try {
      const entry: Value[] = [];
      machine = new Machine(this.load(name, span, entry), maxSteps, pause);
      isComparable = this.present(entry, name, machine, output);
    } catch (thrown) {
      problem = failure(thrown, machine, span);
    }
    output.flush();
    const [isAction, steps] = [this.types.isAction(name), machine?.steps ?? 0];
    return { output: pieces.join(""), problem, isAction, isComparable: isComparable === true, steps };
  }

  /** The thunk goes into `entry` and not into a variable, which would keep all of an infinite value alive. */
  private load(name: string, span: Span, entry: Value[]): readonly Span[] {
    const known = new Known(this.declarations);
    const eraser = new Eraser(this.declarations, this.types, known, this.constants);
    const global = known.global(name) ?? { name, expr: { tag: "Var", name, span }, span };
    const specialiser = new Specialiser((each) => eraser.global(each));
    const compiled = compile(global, (each) => specialiser.term(eraser.global(each)));
    entry.push(compiled.entry);
    return compiled.spans;
  }

  private present(entry: Value[], name: string, machine: Machine, output: Output): boolean {
    const { declarations, types } = this;
    if (types.isAction(name)) {
      perform(entry, machine, output);
      return types.givesUnit(name);
    }
    const printer = new Printer(
      tasksFor(entry, shapeOf(declarations.typeOf(name))),
      machine,
      output,
      declarations,
      types,
    );
    printer.print();
    return !printer.isOpaque;
  }
}

function tasksFor(entry: Value[], type: Shape): Task[] {
  return ["\n", { tag: "Value", value: entry.pop() as Value, type, isArgument: false }];
}

/** The message of an `error` may fail in its turn. */
function failure(first: unknown, machine: Machine | undefined, span: Span): Problem | undefined {
  let thrown = first;
  while (thrown instanceof Raised && machine) {
    try {
      thrown = new Problem("runtime", thrown.span, messageOf(thrown, machine));
    } catch (next) {
      thrown = next;
    }
  }
  return problemOf(thrown, span);
}

function messageOf({ message }: Raised, machine: Machine): string {
  let text = "";
  let cell = machine.force(message) as Data;
  for (; cell.fields.length > 0 && text.length <= longestMessage; cell = machine.force(cell.fields[1]) as Data)
    text += machine.force(cell.fields[0]);
  return errorMessage(text);
}
