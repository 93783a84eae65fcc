/** Evaluation by need, on a stack in the heap: only memory limits the depth of calls, and a tail call takes none. */
import { Problem, type Code as ProblemCode } from "../core/problem.js";
import { nowhere, type Span } from "../core/span.js";
import { needsItself, tooManySteps } from "./failures.js";
import {
  Closure,
  type Code,
  type Control,
  type Evaluated,
  type Frame,
  PartialCall,
  type Resume,
  Thunk,
  type Value,
} from "./values.js";

/** Code that waits for a value. */
class Waiting {
  /** The thunk that is being evaluated to give it. */
  thunk: Thunk | undefined = undefined;

  constructor(
    readonly resume: Resume,
    readonly frame: Frame,
    readonly below: Waiting | undefined,
  ) {}
}

/** Thrown by `error`, whose message is yet to be evaluated. */
export class Raised {
  constructor(
    readonly message: Value,
    readonly span: Span,
  ) {}
}

/** The site of code that the user did not write. */
export const noSite = -1;

const stepsBetweenPauses = 2 ** 16;
const noFrame: Frame = [];

/** The code of a thunk that shares another's update. Its frame has the other, and then itself. */
const forwarding: Code = (frame, machine) => {
  const [, other, own] = frame as Thunk[];
  if (other.value === undefined && other.code === undefined) throw blackHole(own);
  return machine.enter(other);
};

const done: Resume = (_frame, _machine, value) => value;
const applying: Resume = (call, machine, fun) => machine.apply(fun, call);

export class Machine implements Control {
  private stack = new Waiting(done, noFrame, undefined);
  private code: Code = forwarding;
  private frame: Frame = noFrame;
  private stepsAllowed = 0;
  private stepsLeft = 0;

  /** `onPause` is called every so many steps, and may throw. */
  constructor(
    private readonly spans: readonly Span[],
    private readonly maxSteps: number,
    private readonly onPause: () => void,
  ) {}

  get steps(): number {
    return this.stepsAllowed - this.stepsLeft;
  }

  /** Runs until `value` is in weak head normal form. What an earlier failure left on the stack is dropped. */
  force(value: Value): Evaluated {
    this.stack = new Waiting(done, noFrame, undefined);
    this.step();
    let result = this.enter(value);
    for (;;) {
      while (result === undefined) {
        this.step();
        result = this.code(this.frame, this);
      }
      const { thunk, resume, frame, below } = this.stack;
      if (thunk !== undefined) thunk.value = result;
      if (below === undefined) return result;
      this.stack = below;
      result = resume(frame, this, result);
    }
  }

  push(resume: Resume, frame: Frame): void {
    this.stack = new Waiting(resume, frame, this.stack);
  }

  jump(code: Code, frame: Frame): undefined {
    this.code = code;
    this.frame = frame;
  }

  enter(value: Value): Evaluated | undefined {
    if (!(value instanceof Thunk)) return value;
    if (value.value !== undefined) return value.value;
    const { code, frame } = value;
    if (code === undefined || frame === undefined) throw blackHole(value);
    const top = this.stack;
    if (top.thunk === undefined) {
      value.code = value.frame = undefined;
      top.thunk = value;
    } else {
      // Both will have one value. Sharing the update keeps a loop through `&&` or `$` in constant space.
      value.code = forwarding;
      value.frame = [noSite, top.thunk, value];
    }
    return this.jump(code, frame);
  }

  apply(fun: Value, call: Frame): Evaluated | undefined {
    if (fun instanceof PartialCall) return this.apply(fun.closure, [call[0]].concat(fun.args, call.slice(1)));
    if (!(fun instanceof Closure)) {
      if (!(fun instanceof Thunk)) throw new Error("a value that is no function was applied");
      this.push(applying, call);
      return this.enter(fun);
    }
    const { arity } = fun;
    if (call.length <= arity) return new PartialCall(fun, call.slice(1));
    if (call.length > arity + 1) this.push(applying, [call[0]].concat(call.slice(arity + 1)));
    const frame = frameFor(fun);
    for (let i = 0; i <= arity; i++) frame[i] = call[i];
    return this.jump(fun.code, frame);
  }

  spanAt(site: number, frame: Frame): Span {
    return this.spans[site === noSite ? (frame[0] as number) : site] ?? nowhere;
  }

  fail(code: ProblemCode, message: string, site: number, frame: Frame): never {
    throw new Problem(code, this.spanAt(site, frame), message);
  }

  step(): void {
    if (this.stepsLeft === 0) this.pause();
    this.stepsLeft--;
  }

  private pause(): void {
    if (this.stepsAllowed >= this.maxSteps) this.fail("limit", tooManySteps(this.maxSteps), noSite, this.frame);
    this.onPause();
    this.stepsLeft = Math.min(stepsBetweenPauses, this.maxSteps - this.stepsAllowed);
    this.stepsAllowed += this.stepsLeft;
  }
}

export function newFrame(size: number): Frame {
  return new Array(size);
}

/** It still lacks the site and the arguments. */
export function frameFor({ arity, frameSize, captured }: Closure): Frame {
  const frame = newFrame(frameSize);
  for (let i = 0; i < captured.length; i++) frame[1 + arity + i] = captured[i];
  return frame;
}

/** A call that has not been made yet. */
export function suspendedCall(fun: Value, arg: Value): Thunk {
  return new Thunk(calling, [noSite, fun, arg], { name: undefined, span: nowhere });
}

const calling: Code = (frame, machine) => machine.apply(frame[1], [noSite, frame[2]]);

function blackHole({ origin: { name, span } }: Thunk): Problem {
  return new Problem("runtime", span, needsItself(name));
}
