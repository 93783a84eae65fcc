/**
 * A small recursive function, such as `map` or the fold behind a comprehension, is copied to where it is given a lambda.
 * The copy has the lambda's body in place of its call, which saves a call and a frame for each item.
 */
import type { Tagged } from "../core/tree.js";
import { type Global, local, mapParts, partsOf, type Term, type Variable } from "./terms.js";

type Call = Tagged<Term, "Call">;
type Lambda = Tagged<Term, "Lambda">;

/** In terms. */
const largestCopy = 40;

/** A parameter that each recursive call passes on, and that is otherwise only called, once, with `arity` arguments. */
interface Callback {
  readonly position: number;
  readonly arity: number;
}

export class Specialiser {
  private readonly callbacks = new Map<Global, readonly Callback[]>();

  /** Each erasure has variables of its own. */
  constructor(private readonly erase: (global: Global) => Term) {}

  term(written: Term): Term {
    const term = mapParts(written, (part) => this.term(part));
    if (term.tag !== "Call" || term.callee.tag !== "Global" || !term.args.some(({ tag }) => tag === "Lambda"))
      return term;
    const { global } = term.callee;
    if (!this.callbacks.has(global)) this.callbacks.set(global, callbacksOf(global, this.erase(global)));
    const fitting = this.callbacks.get(global)?.find(({ position, arity }) => {
      const arg = term.args[position];
      return arg?.tag === "Lambda" && arg.parameters.length === arity;
    });
    return fitting ? specialised(term, global, this.erase(global) as Lambda, fitting.position) : term;
  }
}

function isUseOf(term: Term | undefined, name: Variable | Global): boolean {
  return (term?.tag === "Local" && term.variable === name) || (term?.tag === "Global" && term.global === name);
}

function callbacksOf(global: Global, definition: Term): Callback[] {
  if (definition.tag !== "Lambda") return [];
  const terms: Term[] = [definition.body];
  for (const term of terms) {
    if (terms.length + partsOf(term).length > largestCopy) return [];
    terms.push(...partsOf(term));
  }
  const usesOf = (name: Variable | Global): number => terms.filter((term) => isUseOf(term, name)).length;
  const callsOf = (name: Variable | Global): Call[] =>
    terms.filter((term): term is Call => term.tag === "Call" && isUseOf(term.callee, name));
  const recursive = callsOf(global);
  if (recursive.length === 0 || recursive.length < usesOf(global) || definition.parameters.length < 2) return [];
  return definition.parameters.flatMap((parameter, position) => {
    const isPassedOn = recursive.every(({ args }) => isUseOf(args[position], parameter));
    const [only] = callsOf(parameter);
    return isPassedOn && only && usesOf(parameter) === recursive.length + 1
      ? { position, arity: only.args.length }
      : [];
  });
}

function specialised({ args, span }: Call, global: Global, { parameters, body }: Lambda, position: number): Term {
  const [copy, lambda]: [Variable, Lambda] = [{ name: global.name }, args[position] as Lambda];
  const callingCopy = (given: readonly Term[], span: Call["span"]): Term =>
    given.length === 1 ? local(copy) : { tag: "Call", callee: local(copy), args: given.toSpliced(position, 1), span };
  const rewritten = (written: Term): Term => {
    const term = mapParts(written, rewritten);
    if (term.tag !== "Call") return term;
    if (isUseOf(term.callee, global)) return callingCopy(term.args, term.span);
    if (!isUseOf(term.callee, parameters[position])) return term;
    const binds = lambda.parameters.map((variable, i) => ({ variable, value: term.args[i], span }));
    return { tag: "Let", binds, isRecursive: false, body: lambda.body };
  };
  const value: Term = { tag: "Lambda", parameters: parameters.toSpliced(position, 1), body: rewritten(body) };
  return { tag: "Let", binds: [{ variable: copy, value, span }], isRecursive: true, body: callingCopy(args, span) };
}
