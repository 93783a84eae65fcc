/** What a running program holds. Each value says what it is, so that one of an unknown type can still be printed. */
import { consName, listName } from "../core/names.js";
import type { Code as ProblemCode } from "../core/problem.js";
import type { Span } from "../core/span.js";

/** An `Int`, `Word` or `Integer`. It is a `bigint` only if a `number` would round it, so `===` compares two. */
export type Whole = number | bigint;

/** A value in weak head normal form. A `string` is one `Char`. */
export type Evaluated = Whole | string | Floating | Data | Closure | PartialCall;
export type Value = Evaluated | Thunk;

/** The variables of one call or thunk. The first is its site: where the user's program called into the code that runs. */
export type Frame = Value[];

/** Gives its result, or else tells the machine where to go on and gives nothing. */
export type Code = (frame: Frame, machine: Control) => Evaluated | undefined;

/** Code that was waiting for a value. */
export type Resume = (frame: Frame, machine: Control, value: Evaluated) => Evaluated | undefined;

/** What code may ask of the machine. A site is an index into its spans. */
export interface Control {
  push(resume: Resume, frame: Frame): void;
  jump(code: Code, frame: Frame): undefined;
  enter(value: Value): Evaluated | undefined;
  /** `call` has the site and then any number of arguments. */
  apply(fun: Value, call: Frame): Evaluated | undefined;
  /** The place of `site`, or else of the call that made `frame`. */
  spanAt(site: number, frame: Frame): Span;
  fail(code: ProblemCode, message: string, site: number, frame: Frame): never;
}

export class Floating {
  constructor(readonly value: number) {}
}

export interface Constructor {
  readonly name: string;
  /** Its position among those of its type. */
  readonly index: number;
}

/** Two fields are held directly, which makes a list cell one object and not three. */
export class Data {
  constructor(
    readonly con: Constructor,
    readonly first: Value | undefined = undefined,
    readonly second: Value | undefined = undefined,
    readonly others: readonly Value[] | undefined = undefined,
  ) {}

  field(position: number): Value {
    return (position === 0 ? this.first : position === 1 ? this.second : this.others?.[position - 2]) as Value;
  }

  get fields(): readonly Value[] {
    const { first, second, others = [] } = this;
    return first === undefined ? [] : second === undefined ? [first] : [first, second, ...others];
  }
}

/** A call's frame has the site, the arguments, what was captured, and room for the locals. */
export class Closure {
  constructor(
    readonly code: Code,
    readonly arity: number,
    readonly frameSize: number,
    readonly captured: readonly Value[],
  ) {}
}

export class PartialCall {
  constructor(
    readonly closure: Closure,
    readonly args: readonly Value[],
  ) {}
}

/** What to blame if a thunk needs its own value. */
export interface Origin {
  readonly name: string | undefined;
  readonly span: Span;
}

/** It lets go of its code and frame as it starts to run. With neither those nor a value, it is a black hole. */
export class Thunk {
  value: Evaluated | undefined = undefined;

  constructor(
    public code: Code | undefined,
    public frame: Frame | undefined,
    readonly origin: Origin,
  ) {}
}

export function ifEvaluated(value: Value): Evaluated | undefined {
  return value instanceof Thunk ? value.value : value;
}

export const nil: Data = new Data({ name: listName, index: 0 });
export const cons: Constructor = { name: consName, index: 1 };
export const unit: Data = new Data({ name: "()", index: 0 });
export const falsity: Data = new Data({ name: "False", index: 0 });
export const truth: Data = new Data({ name: "True", index: 1 });

export function listOf(items: readonly Value[]): Data {
  return items.reduceRight<Data>((rest, item) => new Data(cons, item, rest), nil);
}

export function stringOf(text: string): Data {
  return listOf([...text]);
}

/** An `IO` action is data, which `perform` interprets. */
export const actions = {
  return: { name: "return", index: 0 },
  bind: { name: "bind", index: 1 },
  write: { name: "write", index: 2 },
} as const satisfies Record<string, Constructor>;
