/** Top-level signatures, externs and bindings. */

import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Declaration as CoreDeclaration, Tagged } from "../core/tree.js";
import { Display } from "../solve/display.js";
import { star } from "../solve/kinds.js";
import { zonk } from "../solve/substitution.js";
import { boundLevel, forall, Has, Rigid, type Ty } from "../solve/types.js";
import { checkAmbiguity } from "./ambiguity.js";
import { conclude } from "./conclude.js";
import { Emitter } from "./emit/emitter.js";
import { TypeEmitter } from "./emit/types.js";
import { type Build, type DataConstructor, Variable } from "./entities.js";
import { checkAgainst } from "./expressions.js";
import { type Definition, groupsOf, inferGroup } from "./generalise.js";
import { Inference } from "./inference.js";
import { isPolytype, skolemise } from "./quantifiers.js";
import { leavesInReport } from "./queries.js";
import { readSignature, requireClosed, type Signature } from "./read-type.js";
import { Schedule } from "./schedule.js";
import type { Session } from "./session.js";
import type { SortedDeclarations } from "./sorted.js";
import type { Declaration, Expr, Type } from "./sugar.js";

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

export class Bindings {
  private readonly globals = new Map<string, Global>();
  private readonly schedule: Schedule;
  private readonly untyped = anything();

  /** With `defersPrimitives`, what has no definition to check is emitted only if it is used. */
  constructor(
    private readonly session: Session,
    private readonly defersPrimitives: boolean,
  ) {
    this.schedule = new Schedule(session);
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
    this.session.attemptEach([...this.globals.values()], (global) => {
      if (!global.written || global.signature) return;
      const signature = readSignature(this.session.reader(), global.written);
      global.isPartial = global.value !== undefined && (signature.type.flags & Has.meta) !== 0;
      if (global.isPartial) return;
      requireClosed(signature.type, global.span);
      this.setSignature(global, signature);
    });
  }

  setSignature(global: Global, signature: Signature): void {
    global.signature = signature;
    global.variable.type = signature.type;
    global.variable.isBroken = false;
  }

  elaborate(reportsTypes: boolean, constructors: readonly DataConstructor[]): void {
    const all = [...this.globals.values()];
    const inferred = all
      .filter(({ signature }) => !signature)
      .flatMap((global) => {
        const { variable, value, written, source } = global;
        if (!value || (written && !global.isPartial)) return [];
        return [{ name: variable.name, variable, value, partialType: written, span: source.span, global }];
      });
    for (const { members, isRecursive } of groupsOf(inferred)) this.infer(members, isRecursive);
    all.forEach(this.check, this);
    for (const con of constructors) this.checkConstructor(con);
    this.schedule.finish();
    if (reportsTypes) all.forEach(this.report, this);
  }

  private infer(members: readonly (Definition & { global: Global })[], isRecursive: boolean): void {
    const cx = new Inference(this.session, { start: members[0].span.start, end: members[members.length - 1].span.end });
    const setBroken = (isBroken: boolean): void => {
      for (const { variable } of members) {
        variable.isBroken = isBroken;
        variable.recursiveUse = undefined;
        if (isBroken) variable.type = this.untyped;
      }
    };
    setBroken(false);
    const builds = this.session.attempt(members[0].span, () => inferGroup(cx, members, isRecursive, true));
    if (!builds) {
      setBroken(true);
      return;
    }
    const types = members.map(({ variable }) => zonk(variable.type));
    this.schedule.add(
      cx,
      types.some((type) => type.flags & Has.meta),
      () => {
        const emitted = conclude(cx, (out) => members.map(({ global }, i) => definition(cx, global, builds[i], out)));
        if (cx.doubt || !emitted) setBroken(true);
        for (const [i, binding] of emitted?.entries() ?? []) this.emit(members[i].global, types[i], binding);
        if (!emitted && this.schedule.isPostponing)
          for (const [i, { global }] of members.entries()) this.emit(global, types[i], undefined);
      },
    );
  }

  private check(global: Global): void {
    const { signature, source } = global;
    if (!signature) return;
    if (this.defersPrimitives && !global.value) {
      this.defer(global, signature.type);
      return;
    }
    const cx = new Inference(this.session, source.span);
    let build: Build | undefined;
    try {
      build = checkDefinition(cx, global, signature);
    } catch (thrown) {
      this.session.report(thrown, source.span);
      this.emit(global, signature.type, undefined);
      return;
    }
    this.schedule.add(cx, false, () => {
      const emitted = conclude(cx, (out) => (build && !global.isExtern ? [definition(cx, global, build, out)] : []));
      this.emit(global, signature.type, emitted?.[0]);
    });
  }

  private defer(global: Global, type: Ty): void {
    const { session } = this;
    const emit = (): CoreDeclaration[] => {
      const binding = global.ready && definition(session.reader(), global, global.ready, new Emitter(session));
      return binding
        ? [this.signatureOf(global, type, "Signature"), binding]
        : [this.signatureOf(global, type, "Extern")];
    };
    session.output.add(global.source, { tag: "Deferred", name: global.variable.coreName, emit });
  }

  private checkConstructor({ type, span }: DataConstructor): void {
    const cx = new Inference(this.session, span);
    this.session.attempt(span, () => {
      checkAmbiguity(cx, type, span);
      this.schedule.add(cx, false, () => conclude(cx, () => []));
    });
  }

  /** Without a definition the name is `extern`, so that the rest of the program can still be linted. */
  private emit(global: Global, type: Ty, binding: CoreDeclaration | undefined): void {
    const { output } = this.session;
    this.session.attempt(global.span, () => {
      output.add(global.source, this.signatureOf(global, type, binding ? "Signature" : "Extern"));
      if (binding) output.add(global.source, binding);
    });
  }

  private signatureOf({ variable, span }: Global, type: Ty, tag: "Signature" | "Extern"): CoreDeclaration {
    return { tag, name: variable.coreName, type: new TypeEmitter(this.session.auxiliaries).typeAt(type, span), span };
  }

  private report({ variable, source }: Global): void {
    const isGenerated = this.session.options.dialect.isHaskell && variable.name.includes(" ");
    if (source.tag !== "Binding" || variable.isBroken || isGenerated) return;
    this.session.attempt(source.span, () => {
      const result = { name: variable.name, type: new Display(leavesInReport).show(variable.type) };
      this.session.output.bindings.push({ span: source.span, result });
    });
  }
}

function checkDefinition(cx: Inference, global: Global, signature: Signature): Build | undefined {
  const { value, ready, span } = global;
  const { dialect, conditions } = cx.session.options;
  if (!value && !ready && !global.isExtern && !global.isUnreadable) {
    const hint = dialect.isHaskell ? "" : "; a primitive needs `extern`";
    throw new Problem("unbound", span, `\`${global.variable.name}\` has a signature but no definition${hint}`);
  }
  // GHC checks an instance for termination or for ambiguity, never for both.
  const isExempt = global.source.tag === "ClassInstance" && conditions !== "none";
  if (span.start >= 0 && !isExempt) checkAmbiguity(cx, signature.type, span);
  if (!value) openContexts(cx, signature.type, span);
  return ready ?? (value && checkAgainst(cx, value, signature));
}

function definition(
  cx: Inference,
  { variable, source: { span } }: Global,
  value: Build,
  out: Emitter,
): CoreDeclaration {
  return { tag: "Binding", name: variable.coreName, value: out.withSharing(cx.root, span, () => value(out)), span };
}

/** Assumes a type's contexts for the sake of finding them inconsistent. */
function openContexts(cx: Inference, type: Ty, span: Span): void {
  for (let rho = type; isPolytype(rho); rho = skolemise(cx, rho, span, false)) cx.enter("signature", span);
  cx.current = cx.root;
}
