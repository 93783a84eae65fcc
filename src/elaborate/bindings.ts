/** Infers or checks the top-level bindings of a module, and emits them. */
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Declaration as CoreDeclaration } from "../core/tree.js";
import { Display } from "../types/display.js";
import { zonk } from "../types/substitution.js";
import { Has, type Ty } from "../types/types.js";
import { checkAmbiguity } from "./ambiguity.js";
import { conclude } from "./conclude.js";
import { Emitter } from "./emit/emitter.js";
import { TypeEmitter } from "./emit/types.js";
import type { Build, DataConstructor } from "./entities.js";
import { checkAgainst } from "./expressions.js";
import { type Definition, groupsOf, inferGroup } from "./generalise.js";
import { Inference } from "./inference.js";
import { isPolytype, skolemise } from "./quantifiers.js";
import { leavesInReport } from "./queries.js";
import type { Signature } from "./read-type.js";
import { Schedule } from "./schedule.js";
import type { Session } from "./session.js";
import type { Global, TopLevel } from "./top-level.js";

export class Bindings {
  private readonly schedule: Schedule;

  /** With `defersPrimitives`, what has no definition to check is emitted only if it is used. */
  constructor(
    private readonly session: Session,
    private readonly topLevel: TopLevel,
    private readonly defersPrimitives: boolean,
  ) {
    this.schedule = new Schedule(session);
  }

  elaborate(reportsTypes: boolean, constructors: readonly DataConstructor[]): void {
    const all = this.topLevel.all;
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
        if (isBroken) variable.type = this.topLevel.untyped;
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
      if (binding) output.add(global.source, this.signatureOf(global, type, "Signature"), binding);
      else output.add(global.source, this.signatureOf(global, type, "Extern"));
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
