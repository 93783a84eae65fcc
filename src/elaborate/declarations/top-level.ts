/** Gathers what a module says about each of its terms, and reads their signatures. */

import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Expr, Type } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import { boundLevel, forall, Has, Rigid, star, type Ty } from "../../types/types.js";
import type { Build } from "../emit/emitter.js";
import { readSignature, requireKnown, type Signature } from "../kinding/read-type.js";
import { Variable } from "../scope/entities.js";
import type { Session } from "./session.js";
import type { SortedDeclarations } from "./sorted.js";

type Binding = Tagged<Declaration, "Binding">;

/** A top-level name with all that is declared about it. */
export interface Global {
  readonly variable: Variable;
  /** The declaration that its explicit form takes the place of. */
  source: Declaration;
  written: Type | undefined;
  signature: Signature | undefined;
  value: Expr | undefined;
  /** A definition that needs no inference. */
  ready: Build | undefined;
  /** With a `value` too, that is checked and then left out. */
  isExtern: boolean;
  isUnreadable: boolean;
  /** Its signature has a `_`, so it only guides inference. */
  isPartial: boolean;
  /** Where the signature is. */
  span: Span;
}

/** The type of what has an error: it fits anywhere, so that its uses are still checked. */
function anything(): Ty {
  const variable = new Rigid("a", star, boundLevel);
  return forall([variable], variable);
}

export class TopLevel {
  private readonly globals = new Map<string, Global>();
  readonly untyped = anything();

  constructor(private readonly session: Session) {}

  get all(): Global[] {
    return [...this.globals.values()];
  }

  /** Declares a name that is broken until it has a type. */
  declare(name: string, source: Declaration, span: Span = source.span): Global {
    const { terms } = this.session.globals;
    const variable = new Variable(name, this.untyped);
    variable.coreName = terms.declare(name, span, variable);
    variable.isBroken = true;
    variable.isClosed = true;
    const global = {
      variable,
      source,
      written: undefined,
      signature: undefined,
      value: undefined,
      ready: undefined,
      isExtern: false,
      isUnreadable: false,
      isPartial: false,
      span,
    };
    this.globals.set(name, global);
    return global;
  }

  collect({ signatures, bindings, unreadable }: SortedDeclarations): void {
    const { session } = this;
    session.attemptEach(signatures, (each) => {
      const global = this.declare(each.name, each);
      global.written = each.type;
      global.isExtern = each.tag === "Extern";
    });
    session.attemptEach(bindings, (each) => this.collectBinding(each));
    for (const each of unreadable) {
      for (const name of [...(each.signatures ?? []), ...(each.terms ?? [])]) {
        if (!this.globals.has(name) && session.globals.terms.declaresHere(name)) continue;
        const global = this.globals.get(name) ?? this.declare(name, each);
        global.isUnreadable = true;
        global.value = undefined;
      }
    }
  }

  private collectBinding(binding: Binding): void {
    const global = this.globals.get(binding.name) ?? this.declare(binding.name, binding);
    if (global.value || global.isExtern || global.source.tag === "Class")
      throw new Problem("duplicate", binding.span, `\`${binding.name}\` is defined twice`);
    global.value = binding.value;
    global.source = binding;
  }

  readSignatures(): void {
    this.session.attemptEach(this.all, (global) => {
      if (!global.written || global.signature) return;
      const signature = readSignature(this.session.reader(), global.written);
      global.isPartial = global.value !== undefined && (signature.type.flags & Has.meta) !== 0;
      if (global.isPartial) return;
      requireKnown(signature.type, global.span);
      this.setSignature(global, signature);
    });
  }

  setSignature(global: Global, signature: Signature): void {
    global.signature = signature;
    global.variable.type = signature.type;
    global.variable.isBroken = false;
  }
}
