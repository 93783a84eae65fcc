/** Gives each variable a slot in a frame, and turns terms into code. A closure captures only the variables that it uses. */
import { nowhere, type Span } from "../core/span.js";
import type { Tagged } from "../core/tree.js";
import type { Body, Build, Operand, Peek, Unpacking } from "./code.js";
import * as code from "./code.js";
import { newFrame, noSite } from "./machine.js";
import { bodiesOf, type Case, FreeVariables, type Global, type Term, type Variable } from "./terms.js";
import { type Code, type Evaluated, type Origin, type Resume, Thunk } from "./values.js";

/** The layout of one frame. Variables that are never in scope together share a slot. */
class Layout {
  size = 1;
  /** The first free slot. */
  next = 1;
  private readonly slots = new Map<Variable, number>();

  slotOf(variable: Variable): number {
    return this.slots.get(variable) as number;
  }

  add(variable: Variable): void {
    this.slots.set(variable, this.next++);
    this.size = Math.max(this.size, this.next);
  }

  /** `work` is given the slot of the first of the variables. */
  with<Result>(variables: readonly Variable[], work: (first: number) => Result): Result {
    const first = this.next;
    for (const variable of variables) this.add(variable);
    const result = work(first);
    for (const variable of variables) this.slots.delete(variable);
    this.next = first;
    return result;
  }

  deadSlots(live: Live): number[] {
    if (!live) return [];
    const kept = new Set([...live].map(this.slotOf, this));
    return Array.from({ length: this.next - 1 }, (_, i) => i + 1).filter((slot) => !kept.has(slot));
  }
}

/** The variables that the frame needs after a term has its value. In tail position, the frame is not needed at all. */
type Live = ReadonlySet<Variable> | undefined;

/** Deeper arithmetic is peeked at in pieces, so that a failed attempt wastes little. */
const deepestPeek = 3;

export interface Compiled {
  readonly entry: Thunk;
  /** The places that the code refers to by their index. */
  readonly spans: readonly Span[];
}

/** Compiles all that `entry` can reach. */
export function compile(entry: Global, erase: (global: Global) => Term): Compiled {
  const compiler = new Compiler();
  const thunk = compiler.thunkOf(entry);
  for (const [global, thunk] of compiler.globals) compiler.fill(thunk, erase(global));
  return { entry: thunk, spans: compiler.spans };
}

class Compiler {
  readonly globals = new Map<Global, Thunk>();
  readonly spans: Span[] = [];
  private readonly free = new FreeVariables();
  private layout = new Layout();

  thunkOf(global: Global): Thunk {
    const thunk = this.globals.get(global) ?? new Thunk(undefined, undefined, { name: global.name, span: global.span });
    this.globals.set(global, thunk);
    return thunk;
  }

  fill(thunk: Thunk, closed: Term): Thunk {
    const body = this.body([], closed);
    thunk.code = body.code;
    thunk.frame = newFrame(body.frameSize);
    thunk.frame[0] = this.site(thunk.origin.span);
    return thunk;
  }

  private site(span: Span): number {
    return span.start < 0 ? noSite : this.spans.push(span) - 1;
  }

  private body(parameters: readonly Variable[], term: Term): Body {
    const [outer, inner] = [this.layout, new Layout()];
    const captured = [...this.free.of(term)].filter((variable) => !parameters.includes(variable));
    for (const variable of [...parameters, ...captured]) inner.add(variable);
    this.layout = inner;
    const compiled = this.run(term, undefined);
    this.layout = outer;
    return { code: compiled, frameSize: inner.size, captures: captured.map(outer.slotOf, outer) };
  }

  /** Code that evaluates a term. */
  private run(term: Term, live: Live): Code {
    switch (term.tag) {
      case "Local":
      case "Global":
      case "Shared":
      case "Constant":
        return code.enter(this.build(term), this.layout.deadSlots(live));
      case "Lambda":
      case "Construct":
      case "List":
        return this.allocate(term);
      case "Call": {
        const args = term.args.map((arg) => this.build(arg));
        return code.call(this.build(term.callee), args, this.site(term.span), this.layout.deadSlots(live));
      }
      case "Operation":
        return this.operation(term, live);
      case "Let":
        return this.let(term, live);
      case "Case":
        return this.andThen(term.scrutinee, this.needed(live, bodiesOf(term)), this.alternatives(term, live));
      case "Raise":
        return code.raise(this.build(term.message), this.site(term.span));
      case "Fail":
        return code.fail(term.code, term.message, this.site(term.span));
    }
  }

  /** Code that makes a term's value without evaluating it. */
  private build(term: Term, origin: Origin = originOf(term)): Operand {
    switch (term.tag) {
      case "Local":
        return this.layout.slotOf(term.variable);
      case "Global":
        return code.constant(this.thunkOf(term.global));
      case "Shared":
        return code.constant(this.fill(new Thunk(undefined, undefined, originOf(term)), term.term));
      case "Constant":
        return code.constant(term.value);
      case "Lambda":
      case "Construct":
      case "List":
        return this.allocate(term);
      default:
        return this.delay(term, origin);
    }
  }

  private delay(term: Term, origin: Origin): Build {
    const [peek, thunk] = [this.peek(term), code.thunk(this.body([], term), origin)];
    if (peek !== undefined) return code.eagerly(peek, thunk);
    if (term.tag !== "Call" || ![term.callee, ...term.args].every(isAtom)) return thunk;
    const args = term.args.map((arg) => this.build(arg));
    return code.delayedCall(this.build(term.callee), args, this.site(term.span), origin, thunk);
  }

  private allocate(term: Tagged<Term, "Lambda" | "Construct" | "List">): Build<Evaluated> {
    if (term.tag === "Lambda") return code.closure(this.body(term.parameters, term.body), term.parameters.length);
    const parts = term.args.map((arg) => this.build(arg));
    return term.tag === "List" ? code.list(parts) : code.construct(term.con, parts);
  }

  private peek(term: Term, depth = 0): Operand<Peek> | undefined {
    if (term.tag === "Local") return this.layout.slotOf(term.variable);
    if (term.tag === "Constant") return code.peekConstant(term.value);
    if (term.tag === "Global") return code.peekConstant(this.thunkOf(term.global));
    if (term.tag !== "Operation" || depth === deepestPeek) return undefined;
    const operands = term.args.map((arg) => this.peek(arg, depth + 1));
    const [first, second] = operands;
    return first === undefined || operands.includes(undefined)
      ? undefined
      : code.peekOperation(term.operation, first, second);
  }

  private andThen(term: Term, live: Live, resume: Resume): Code {
    return code.andThen(this.run(term, live), this.peek(term), resume);
  }

  private needed(live: Live, later: readonly Term[]): Set<Variable> {
    return new Set([...(live ?? []), ...later.flatMap((term) => [...this.free.of(term)])]);
  }

  private operation({ operation, args, span }: Tagged<Term, "Operation">, live: Live): Code {
    const site = this.site(span);
    if (args.length === 1) return this.andThen(args[0], live ?? new Set(), code.operate(operation, undefined, site));
    const earlier: Variable = { name: undefined };
    const second = this.layout.with([earlier], (slot) =>
      code.store(slot, this.andThen(args[1], new Set(live).add(earlier), code.operate(operation, slot, site))),
    );
    return this.andThen(args[0], this.needed(live, [args[1]]), second);
  }

  private let({ binds, isRecursive, body }: Tagged<Term, "Let">, live: Live): Code {
    const variables = binds.map(({ variable }) => variable);
    const origins = binds.map(({ variable, span }) => ({ name: variable.name, span }));
    return this.layout.with(variables, (first) => {
      if (isRecursive) {
        const thunks = binds.map(({ value }, i) => ({ ...this.body([], value), origin: origins[i] }));
        return code.bindRecursively(first, thunks, this.run(body, live));
      }
      const values = binds.map(({ value }, i) => this.build(value, origins[i]));
      return code.bind(first, values, this.run(body, live));
    });
  }

  private alternatives(term: Case, live: Live): Resume {
    const { binder } = term;
    if (!binder || !bodiesOf(term).some((body) => this.free.of(body).has(binder))) return this.choice(term, live);
    return this.layout.with([binder], (slot) => code.store(slot, this.choice(term, live)));
  }

  private choice({ branches = [], literals = [], otherwise, span }: Case, live: Live): Resume {
    const fallback = otherwise ? this.run(otherwise, live) : code.unmatched(this.site(span));
    if (literals.length > 0) {
      const entries = literals.map(({ literal, body }) => [literal, this.run(body, live)] as const);
      return code.byLiteral(new Map(entries.reverse()), fallback);
    }
    if (branches.length === 0) return fallback;
    const byIndex: Unpacking[] = [];
    for (const { con, fields, body } of branches) {
      const used = fields.filter((field) => this.free.of(body).has(field));
      const positions = used.map((field) => fields.indexOf(field));
      byIndex[con.index] ??= this.layout.with(used, (first) => ({ positions, first, body: this.run(body, live) }));
    }
    return code.byConstructor(byIndex, fallback);
  }
}

function isAtom({ tag }: Term): boolean {
  return tag === "Local" || tag === "Global" || tag === "Constant";
}

function originOf(term: Term): Origin {
  return { name: undefined, span: "span" in term ? term.span : nowhere };
}
