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

/** The code of a function or thunk, and the slots that it captures from the frame around it. */
export interface Body {
  readonly code: Code;
  readonly frameSize: number;
  readonly captures: readonly number[];
}

// Building

export function slot(index: number): Build {
  return (frame) => frame[index];
}

export function constant(value: Value): Build {
  return () => value;
}

function buildAll(builds: readonly Build[], frame: Frame): Value[] {
  const values = newFrame(builds.length);
  for (let i = 0; i < builds.length; i++) values[i] = builds[i](frame);
  return values;
}

export function construct(con: Constructor, fields: readonly Build[]): Build<Data> {
  return (frame) => new Data(con, buildAll(fields, frame));
}

export function list(items: readonly Build[]): Build<Data> {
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

/** Arithmetic on numbers at hand is cheaper than a thunk for it, and nobody can tell that it was done early. */
export function eagerly(peek: Peek, otherwise: Build): Build {
  return (frame) => peek(frame) ?? otherwise(frame);
}

// Peeking

export function peekSlot(index: number): Peek {
  return (frame) => ifEvaluated(frame[index]);
}

export function peekConstant(value: Value): Peek {
  return value instanceof Thunk ? () => value.value : () => value;
}

/** A `bigint` is left to the machine, since there is no bound on what it may cost. */
export function peekOperation({ run, refusal }: Operation, first: Peek, second: Peek | undefined): Peek {
  return (frame) => {
    const a = first(frame);
    if (a === undefined || typeof a === "bigint") return undefined;
    const b = second === undefined ? a : second(frame);
    if (b === undefined || typeof b === "bigint" || refusal?.(a, b) !== undefined) return undefined;
    return run(a, b);
  };
}

// Running

/** A frame that waits on the stack must not keep alive what it no longer needs. */
function clear(frame: Frame, dead: readonly number[]): void {
  for (let i = 0; i < dead.length; i++) frame[dead[i]] = 0;
}

export function enter(build: Build, dead: readonly number[]): Code {
  return (frame, machine) => {
    const value = build(frame);
    clear(frame, dead);
    return machine.enter(value);
  };
}

export function call(callee: Build, args: readonly Build[], site: number, dead: readonly number[]): Code {
  return (frame, machine) => {
    const unforced = callee(frame);
    const fun = ifEvaluated(unforced) ?? unforced;
    const isExact = fun instanceof Closure && fun.arity === args.length;
    const next = isExact ? frameFor(fun) : newFrame(args.length + 1);
    next[0] = site === noSite ? frame[0] : site;
    for (let i = 0; i < args.length; i++) next[i + 1] = args[i](frame);
    clear(frame, dead);
    return isExact ? machine.jump(fun.code, next) : machine.apply(fun, next);
  };
}

/** Evaluates `code`, and goes on with its value. */
export function andThen(code: Code, peek: Peek | undefined, resume: Resume): Code {
  return (frame, machine) => {
    const value = peek?.(frame);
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
export function bind(first: number, values: readonly Build[], body: Code): Code {
  return (frame, machine) => {
    for (let i = 0; i < values.length; i++) frame[first + i] = values[i](frame);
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
export function unpack(positions: readonly number[], first: number, body: Code): Resume {
  if (positions.length === 0) return body;
  return (frame, machine, value) => {
    const { fields } = value as Data;
    for (let i = 0; i < positions.length; i++) frame[first + i] = fields[positions[i]];
    return body(frame, machine);
  };
}

export function byConstructor(branches: readonly (Resume | undefined)[], otherwise: Resume): Resume {
  return (frame, machine, value) => (branches[(value as Data).con.index] ?? otherwise)(frame, machine, value);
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

export function raise(message: Build, site: number): Code {
  return (frame, machine) => {
    throw new Raised(message(frame), machine.spanAt(site, frame));
  };
}

export function fail(code: ProblemCode, message: string, site: number): Code {
  return (frame, machine) => machine.fail(code, message, site, frame);
}
