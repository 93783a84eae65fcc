/**
 * The pieces that compiled code is made of, each a JavaScript closure. They see slots and other pieces, never the
 * program, so a top-level value is freed once no code that can still run refers to it.
 */
import type { Code as ProblemCode } from "../core/problem.js";
import { noMatch } from "./failures.js";
import { frameFor, newFrame, noSite, Raised } from "./machine.js";
import type { Operation } from "./primitives/operation.js";
import { showLiteral } from "./show-literal.js";
import {
  Closure,
  type Code,
  type Constructor,
  Data,
  type Evaluated,
  type Frame,
  ifEvaluated,
  listOf,
  type Origin,
  type Resume,
  Thunk,
  type Value,
} from "./values.js";

/** Makes a value, and evaluates nothing that could fail or take long. */
export type Build<Result = Value> = (frame: Frame) => Result;

/** Gives a term's value if it is there to be had without the machine. */
export type Peek = Build<Evaluated | undefined>;

/** Most parts of a term are variables, and reading a slot by its index saves a call for each. */
export type Operand<Make = Build> = number | Make;

/** The code of a function or thunk, and the slots that it captures from the frame around it. */
export interface Body {
  readonly code: Code;
  readonly frameSize: number;
  readonly captures: readonly number[];
}

// Building

function make(operand: Operand, frame: Frame): Value {
  return typeof operand === "number" ? frame[operand] : operand(frame);
}

export function constant(value: Value): Build {
  return () => value;
}

function buildAll(operands: readonly Operand[], frame: Frame): Value[] {
  const values = newFrame(operands.length);
  for (let i = 0; i < operands.length; i++) values[i] = make(operands[i], frame);
  return values;
}

export function construct(con: Constructor, [first, second, ...others]: readonly Operand[]): Build<Data> {
  if (second === undefined) return (frame) => new Data(con, make(first, frame));
  if (others.length === 0) return (frame) => new Data(con, make(first, frame), make(second, frame));
  return (frame) => new Data(con, make(first, frame), make(second, frame), buildAll(others, frame));
}

export function list(items: readonly Operand[]): Build<Data> {
  return (frame) => listOf(buildAll(items, frame));
}

export function closure({ code, frameSize, captures }: Body, arity: number): Build<Closure> {
  return (frame) => {
    const captured = newFrame(captures.length);
    for (let i = 0; i < captures.length; i++) captured[i] = frame[captures[i]];
    return new Closure(code, arity, frameSize, captured);
  };
}

function thunkFrame(size: number, captures: readonly number[], outer: Frame): Frame {
  const frame = newFrame(size);
  frame[0] = outer[0];
  for (let i = 0; i < captures.length; i++) frame[i + 1] = outer[captures[i]];
  return frame;
}

export function thunk({ code, frameSize, captures }: Body, origin: Origin): Build {
  return (frame) => new Thunk(code, thunkFrame(frameSize, captures, frame), origin);
}

/** A delayed call of a function that is at hand starts in that function's frame, and needs none of its own. */
export function delayedCall(
  callee: Operand,
  args: readonly Operand[],
  site: number,
  origin: Origin,
  otherwise: Build,
): Build {
  return (frame) => {
    const fun = ifEvaluated(make(callee, frame));
    if (!(fun instanceof Closure && fun.arity === args.length)) return otherwise(frame);
    return new Thunk(fun.code, withArguments(frameFor(fun), site, args, frame), origin);
  };
}

function withArguments(next: Frame, site: number, args: readonly Operand[], frame: Frame): Frame {
  next[0] = site === noSite ? frame[0] : site;
  for (let i = 0; i < args.length; i++) next[i + 1] = make(args[i], frame);
  return next;
}

/** Arithmetic on numbers at hand is cheaper than a thunk for it, and nobody can tell that it was done early. */
export function eagerly(peek: Operand<Peek>, otherwise: Build): Build {
  return (frame) => look(peek, frame) ?? otherwise(frame);
}

// Peeking

function look(operand: Operand<Peek>, frame: Frame): Evaluated | undefined {
  return typeof operand === "number" ? ifEvaluated(frame[operand]) : operand(frame);
}

export function peekConstant(value: Value): Peek {
  return value instanceof Thunk ? () => value.value : () => value;
}

/** An `Integer` that is a `bigint` is left to the machine, since there is no bound on what it may cost. */
export function peekOperation(
  { run, refusal, isBounded }: Operation,
  first: Operand<Peek>,
  second: Operand<Peek> | undefined,
): Peek {
  return (frame) => {
    const a = look(first, frame);
    const b = second === undefined || a === undefined ? a : look(second, frame);
    if (a === undefined || b === undefined) return undefined;
    if (!isBounded && (typeof a === "bigint" || typeof b === "bigint")) return undefined;
    return refusal?.(a, b) === undefined ? run(a, b) : undefined;
  };
}

// Running

/** A frame that waits on the stack must not keep alive what it no longer needs. */
function clear(frame: Frame, dead: readonly number[]): void {
  for (let i = 0; i < dead.length; i++) frame[dead[i]] = 0;
}

export function enter(operand: Operand, dead: readonly number[]): Code {
  return (frame, machine) => {
    const value = make(operand, frame);
    clear(frame, dead);
    return machine.enter(value);
  };
}

export function call(callee: Operand, args: readonly Operand[], site: number, dead: readonly number[]): Code {
  return (frame, machine) => {
    const unforced = make(callee, frame);
    const fun = ifEvaluated(unforced) ?? unforced;
    const isExact = fun instanceof Closure && fun.arity === args.length;
    const next = withArguments(isExact ? frameFor(fun) : newFrame(args.length + 1), site, args, frame);
    clear(frame, dead);
    return isExact ? machine.jump(fun.code, next) : machine.apply(fun, next);
  };
}

/** Evaluates `code`, and goes on with its value. */
export function andThen(code: Code, peek: Operand<Peek> | undefined, resume: Resume): Code {
  return (frame, machine) => {
    const value = peek === undefined ? undefined : look(peek, frame);
    if (value !== undefined) return resume(frame, machine, value);
    machine.push(resume, frame);
    return code(frame, machine);
  };
}

export function store(index: number, resume: Resume): Resume {
  return (frame, machine, value) => {
    frame[index] = value;
    return resume(frame, machine, value);
  };
}

/** Applies an operation to its last operand, and to the one in the slot `earlier` if it has two. */
export function operate({ run, refusal }: Operation, earlier: number | undefined, site: number): Resume {
  return (frame, machine, last) => {
    const first = earlier === undefined ? last : (frame[earlier] as Evaluated);
    const message = refusal?.(first, last);
    return message === undefined ? run(first, last) : machine.fail("runtime", message, site, frame);
  };
}

/** The values go in order into the slots from `first` on. */
export function bind(first: number, values: readonly Operand[], body: Code): Code {
  return (frame, machine) => {
    for (let i = 0; i < values.length; i++) frame[first + i] = make(values[i], frame);
    return body(frame, machine);
  };
}

export function bindRecursively(first: number, binds: readonly (Body & { origin: Origin })[], body: Code): Code {
  return (frame, machine) => {
    for (let i = 0; i < binds.length; i++) frame[first + i] = new Thunk(binds[i].code, undefined, binds[i].origin);
    for (let i = 0; i < binds.length; i++)
      (frame[first + i] as Thunk).frame = thunkFrame(binds[i].frameSize, binds[i].captures, frame);
    return body(frame, machine);
  };
}

/** The fields at `positions` go into the slots from `first` on. */
export interface Unpacking {
  readonly positions: readonly number[];
  readonly first: number;
  readonly body: Code;
}

export function byConstructor(branches: readonly (Unpacking | undefined)[], otherwise: Resume): Resume {
  return (frame, machine, value) => {
    const { index } = (value as Data).con;
    const branch = index < branches.length ? branches[index] : undefined;
    if (branch === undefined) return otherwise(frame, machine, value);
    const { positions, first } = branch;
    for (let i = 0; i < positions.length; i++) frame[first + i] = (value as Data).field(positions[i]);
    return branch.body(frame, machine);
  };
}

export function byLiteral(branches: ReadonlyMap<Evaluated, Code>, otherwise: Resume): Resume {
  return (frame, machine, value) => (branches.get(value) ?? otherwise)(frame, machine, value);
}

export function unmatched(site: number): Resume {
  return (frame, machine, value) => {
    const shown = value instanceof Data ? value.con.name : showLiteral(value);
    return machine.fail("runtime", noMatch(shown), site, frame);
  };
}

export function raise(message: Operand, site: number): Code {
  return (frame, machine) => {
    throw new Raised(make(message, frame), machine.spanAt(site, frame));
  };
}

export function fail(code: ProblemCode, message: string, site: number): Code {
  return (frame, machine) => machine.fail(code, message, site, frame);
}
