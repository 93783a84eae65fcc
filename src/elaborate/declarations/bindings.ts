/** Infers or checks the top-level bindings of a module, and emits them. */
import { Problem, quietly } from "../../core/problem.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Declaration as CoreDeclaration, Expr as CoreExpr } from "../../core/tree.js";
import { hasNode } from "../../core/walk.js";
import { Display } from "../../types/display.js";
import { zonk } from "../../types/substitution.js";
import { Has, type Ty } from "../../types/types.js";
import { solveWithin } from "../constraints/solve.js";
import type { Build, Emitter } from "../emit/emitter.js";
import { TypeEmitter } from "../emit/types.js";
import type { Signature } from "../kinding/read-type.js";
import type { DataConstructor } from "../scope/entities.js";
import { checkAmbiguity } from "../terms/ambiguity.js";
import { checkAgainst } from "../terms/expressions.js";
import { groupsOf, inferGroup, type Unsigned } from "../terms/generalise.js";
import { Inference } from "../terms/inference.js";
import { isPolytype, skolemise } from "../terms/quantifiers.js";
import type { Definition } from "./as-written.js";
import { conclude, reportInconsistencies } from "./conclude.js";
import { leavesInReport } from "./queries.js";
import { Schedule } from "./schedule.js";
import type { Session } from "./session.js";
import type { Global, TopLevel } from "./top-level.js";

export class Bindings {
  private readonly schedule: Schedule;
  private readonly announced = new Map<Global, CoreDeclaration>();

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
    if (this.session.asWritten) for (const each of all) if (each.signature) this.announce(each, each.signature.type);
    const inferred = all
      .filter(({ signature }) => !signature)
      .flatMap((global) => {
        const { variable, value, written, source } = global;
        if (!value || (written && !global.isPartial)) return [];
        return [{ name: variable.name, variable, value, partialType: written, span: source.span, global }];
      });
    for (const { members, isRecursive } of groupsOf(inferred)) this.infer(members, isRecursive);
    for (const global of all) this.check(global);
    for (const con of constructors) this.checkConstructor(con);
    this.schedule.finish();
    if (this.session.options.observe) for (const global of all) this.show(global);
    if (reportsTypes) for (const global of all) this.report(global);
  }

  private infer(members: readonly (Unsigned & { global: Global })[], isRecursive: boolean): void {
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
        const { asWritten } = this.session;
        if (asWritten) for (const [i, { global }] of members.entries()) this.announce(global, types[i]);
        const written = members.map(({ global }) => this.keptAsWritten(global));
        const isKept = !cx.usesBroken && !cx.isAbandoned && written.every((each) => each !== undefined);
        if (isKept) reportInconsistencies(this.session, cx);
        const emitted = isKept
          ? written
          : conclude(this.session, cx, (out) => members.map(({ global }, i) => definition(cx, global, builds[i], out)));
        // What Lint refuses has a type that is only a guess. What it accepts must hold its users to its type.
        if (!emitted || (!isKept && cx.doubt && !emitted.every((each) => asWritten?.accepts(each)))) setBroken(true);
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
    const kept = this.keptAsWritten(global);
    if (kept) {
      this.checkGivens(cx, kept, global, signature);
      this.emit(global, signature.type, kept);
      return;
    }
    let build: Build | undefined;
    try {
      build = checkDefinition(cx, global, signature);
    } catch (thrown) {
      this.session.report(thrown, source.span);
      this.emit(global, signature.type, undefined);
      return;
    }
    this.schedule.add(cx, false, () => {
      const emitted = conclude(this.session, cx, (out) =>
        build && !global.isExtern ? [definition(cx, global, build, out)] : [],
      );
      this.emit(global, signature.type, emitted?.[0]);
    });
  }

  /** Lets Lint know a type, for the definitions that it is asked about. */
  private announce(global: Global, type: Ty): void {
    this.session.attempt(global.span, () => {
      const signature = this.signatureOf(global, type, "Signature");
      this.announced.set(global, signature);
      this.session.output.interfaces.push(signature);
    });
  }

  private keptAsWritten(global: Global): Definition | undefined {
    const { variable, value, source } = global;
    if (!value || !this.announced.has(global)) return undefined;
    return this.session.asWritten?.binding(variable.coreName, value as CoreExpr, source.span);
  }

  /** Lint allows givens that contradict each other. Inference finds those, and has no other say in this binding. */
  private checkGivens(cx: Inference, kept: Definition, { value, span }: Global, signature: Signature): void {
    cx.isAccepted = true;
    quietly(() => {
      if (value && (cx.observe || hasNode(kept, "CoercionBinder"))) checkAgainst(cx, value, signature);
      else openContexts(cx, signature.type, span);
    });
    quietly(() => solveWithin(cx, cx.root));
    reportInconsistencies(this.session, cx);
  }

  private defer(global: Global, type: Ty): void {
    const { session } = this;
    const emit = (): CoreDeclaration[] => {
      const binding =
        global.ready && definition(new Inference(session, nowhere), global, global.ready, session.emitter());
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
      this.schedule.add(cx, false, () => conclude(this.session, cx, () => []));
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

  private signatureOf(global: Global, type: Ty, tag: "Signature" | "Extern"): CoreDeclaration {
    const { variable, span } = global;
    const announced = this.announced.get(global);
    if (announced?.tag === "Signature") return { ...announced, tag };
    return { tag, name: variable.coreName, type: new TypeEmitter(this.session.auxiliaries).typeAt(type, span), span };
  }

  private show({ variable: entity, source: { span } }: Global): void {
    if (!entity.isBroken) this.session.reader().observe?.({ sort: "named", name: entity.name, span, entity });
  }

  private report({ variable, source }: Global): void {
    const isGenerated = this.session.policies.hidesGeneratedNames && variable.name.includes(" ");
    if (source.tag !== "Binding" || variable.isBroken || isGenerated) return;
    this.session.attempt(source.span, () => {
      const result = { name: variable.name, type: new Display(leavesInReport).show(variable.type) };
      this.session.output.bindings.push({ span: source.span, result });
    });
  }
}

function checkDefinition(cx: Inference, global: Global, signature: Signature): Build | undefined {
  const { value, ready, span } = global;
  const { conditions } = cx.env.options;
  if (!value && !ready && !global.isExtern && !global.isUnreadable) {
    const hint = cx.policies.hasPrimitives ? "; a primitive needs `extern`" : "";
    throw new Problem("unbound", span, `\`${global.variable.name}\` has a signature but no definition${hint}`);
  }
  if (global.source.tag === "ClassInstance") cx.instanceHead = underQuantifiers(signature.type);
  // GHC checks an instance for termination or for ambiguity, never for both.
  const isExempt =
    global.source.tag === "StrictFields" || (global.source.tag === "ClassInstance" && conditions !== "none");
  if (span.start >= 0 && !isExempt) checkAmbiguity(cx, signature.type, span);
  if (!value) openContexts(cx, signature.type, span);
  return ready ?? (value && checkAgainst(cx, value, signature));
}

function underQuantifiers(type: Ty): Ty {
  return type.tag === "Forall" || type.tag === "Qualified" ? underQuantifiers(type.body) : type;
}

function definition(cx: Inference, { variable, source: { span } }: Global, value: Build, out: Emitter): Definition {
  return { tag: "Binding", name: variable.coreName, value: out.withSharing(cx.root, span, () => value(out)), span };
}

/** Assumes a type's contexts for the sake of finding them inconsistent. */
function openContexts(cx: Inference, type: Ty, span: Span): void {
  for (let rho = type; isPolytype(rho); rho = skolemise(cx, rho, span, false)) cx.enter("signature", span);
  cx.current = cx.root;
}
