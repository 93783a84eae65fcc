/** Writes evidence out as a coercion. A step that is used more than once is named by `let`. */
import { transitivity } from "../../core/build.js";
import { arrowName } from "../../core/names.js";
import { phantomCoercion } from "../../core/phantom.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Coercion, SharingBind } from "../../core/tree.js";
import { countUses, type Evidence, type Given, refl, writtenIndex } from "../../types/evidence.js";
import { headOf } from "../../types/inspect.js";
import { needsKindCoercion } from "../../types/kind-coercions.js";
import { isShareable } from "../../types/sharing.js";
import { simplify } from "../../types/simplify.js";
import { isReduction, isTidy } from "../../types/tidy.js";
import type { Con, Equation, Qualified, Rigid } from "../../types/types.js";
import { CoreNames } from "../scope/core-names.js";
import type { Auxiliaries } from "./auxiliaries.js";
import { TypeEmitter } from "./types.js";

export function withLet(binds: readonly SharingBind[], body: Coercion, span: Span): Coercion {
  if (binds.length === 0) return body;
  return body.tag === "Let" ? { ...body, binds: [...binds, ...body.binds], span } : { tag: "Let", binds, body, span };
}

/** A reduction of more steps than this is written for Lint alone: as it was found, and with the least text. */
const longestForReading = 2000;

export class CoercionEmitter extends TypeEmitter {
  readonly coercionNames: CoreNames;
  private readonly givenNames = new Map<Given, string>();

  constructor(
    auxiliaries: Auxiliaries,
    private readonly simplifies: boolean,
  ) {
    super(auxiliaries);
    this.coercionNames = new CoreNames("coercion", auxiliaries.globals.axiomNames.coreNames);
  }

  unbindGiven(given: Given): void {
    this.coercionNames.release(this.nameOfGiven(given));
    this.givenNames.delete(given);
  }

  bindGiven(given: Given): string {
    const name = this.coercionNames.fresh(given.name);

    this.givenNames.set(given, name);
    return name;
  }

  /** A given that is out of scope gets a name that nothing binds, for Lint to refuse. */
  nameOfGiven(given: Given): string {
    return this.givenNames.get(given) ?? `${given.name} (out of scope)`;
  }

  isTrivial({ left, right }: Evidence): boolean {
    return this.finalise(left) === this.finalise(right);
  }

  evidence(evidence: Evidence, span: Span): Coercion {
    if (this.isTrivial(evidence)) return { tag: "Refl", type: this.typeAt(evidence.left, span), span };
    return this.proof(evidence, span);
  }

  coercionForall(variables: readonly Rigid[], body: () => Coercion, span: Span): Coercion {
    const binders = this.bindTypes(variables, span);
    const { binds, built } = this.collectShared(variables[0].level, body);
    for (const variable of variables) this.unbind(variable);
    return { tag: "Forall", binders, body: withLet(binds, built, span), span };
  }

  protected proof(evidence: Evidence, span: Span): Coercion {
    const found = (evidence.tag === "Pending" && evidence.slot.evidence) || evidence;
    if (isTidy(found)) return new CoercionWriter(this, span, undefined).write(found);
    const uses = countUses(evidence);
    if (uses.size > longestForReading && isReduction(uses.keys()))
      return this.namingEveryType(() => withSharedSteps(this, evidence, span, uses));
    return this.simplifies
      ? withSharedSteps(
          this,
          simplify(evidence, (type) => this.finalise(type)),
          span,
        )
      : withSharedSteps(this, evidence, span, uses);
  }
}

interface Sharing {
  readonly uses: ReadonlyMap<Evidence, number>;
  readonly names: Map<Evidence, string>;
  readonly binds: SharingBind[];
}

function withSharedSteps(out: CoercionEmitter, root: Evidence, span: Span, uses = countUses(root)): Coercion {
  const sharing: Sharing = { uses, names: new Map(), binds: [] };
  const body = new CoercionWriter(out, span, sharing).write(root);
  for (const name of sharing.names.values()) out.coercionNames.release(name);
  return withLet(sharing.binds, body, span);
}

/** In a longer chain, all uses of an axiom are one node: unwrapping each of n newtypes to the bottom takes n²/2. */
const longChain = 50;
const placelessAxioms = new WeakMap<object, Coercion>();

class CoercionWriter {
  constructor(
    private readonly out: CoercionEmitter,
    private readonly span: Span,
    private readonly sharing: Sharing | undefined,
  ) {}

  write(step: Evidence): Coercion {
    const { sharing, span } = this;
    if (sharing === undefined || !this.isShared(step)) return this.writeStep(step);
    let name = sharing.names.get(step);
    if (name === undefined) {
      const coercion = this.writeStep(step);
      name = this.out.coercionNames.fresh("h");
      sharing.names.set(step, name);
      sharing.binds.push({ tag: "CoercionBind", name, coercion, span });
    }
    return { tag: "Var", name, span };
  }

  private writeLink(step: Evidence): Coercion {
    if (step.tag !== "Axiom" || step.args.length > 0) return this.write(step);
    const known = placelessAxioms.get(step.axiom);
    if (known) return known;
    const coercion: Coercion = { tag: "Var", name: step.axiom.coreName, span: nowhere };
    placelessAxioms.set(step.axiom, coercion);
    return coercion;
  }

  private isShared(step: Evidence): boolean {
    const { sharing } = this;
    return sharing !== undefined && (sharing.uses.get(step) ?? 1) > 1 && (sharing.names.has(step) || isShareable(step));
  }

  private writeStep(step: Evidence): Coercion {
    const { out, span } = this;
    switch (step.tag) {
      case "Refl":
        return { tag: "Refl", type: out.typeAt(step.left, span), span };
      case "Given":
        return { tag: "Var", name: out.nameOfGiven(step.given), span };
      case "Axiom": {
        const coercion: Coercion = { tag: "Var", name: step.axiom.coreName, span };
        return step.args.length === 0 ? coercion : { tag: "Inst", coercion, types: out.typesAt(step.args, span), span };
      }
      case "Trans":
        return transitivity(step.steps.map(step.steps.length > longChain ? this.writeLink : this.write, this), span);
      case "Family":
        return this.writeCongruence(step.family.key, step.args);
      case "Lift":
        return this.writeCongruence(step.head, step.args);
      case "Phantom":
        return phantomCoercion(out.typesAt([step.left, step.right], span), span);
      case "Inst":
        return { tag: "Inst", coercion: this.write(step.of), types: out.typesAt(step.types, span), span };
      case "App":
        return this.writeApplication(step);
      case "Sym":
      case "Left":
      case "Right":
        return { tag: step.tag, coercion: this.write(step.of), span };
      case "Decomp": {
        const index = writtenIndex(step);
        if (index < 1) throw needsKindCoercion(step, span);
        return { tag: "Decomp", index, coercion: this.write(step.of), span };
      }
      case "Forall":
        return out.coercionForall(step.variables, () => withSharedSteps(out, step.of, span), span);
      case "Qualified": {
        const [left, right] = step.context.map(this.write, this);
        const body = this.write(step.of);
        const { role } = (out.finalise(step.left) as Qualified).predicate as Equation;
        return right
          ? { tag: "Qualified", left, right, ...(role && { role }), body, span }
          : { tag: "Con", name: arrowName, args: [left, body], span };
      }
      case "Pending":
        return step.slot.evidence ? this.write(step.slot.evidence) : { tag: "Hole", span };
    }
  }

  private writeCongruence(head: Con, all: readonly Evidence[]): Coercion {
    const { out, span } = this;
    const kinds = all.slice(0, head.kindArity);
    const changed = kinds.find((kind) => !out.isTrivial(kind));
    if (changed) throw needsKindCoercion(changed, span);
    const tag = head.sort === "promoted constructor" ? "Promoted" : "Con";
    const args = all.slice(kinds.length).map(this.write, this);
    if (kinds.length === 0) return { tag, name: head.coreName, args, span };
    return { tag, name: head.coreName, kindArgs: kinds.map(({ left }) => out.typeAt(left, span)), args, span };
  }

  /** CompT if the head is a data type, else App. */
  private writeApplication(step: Evidence): Coercion {
    const { out, span } = this;
    const args: Evidence[] = [];
    let head = step;
    for (; head.tag === "App" && (head === step || !this.isShared(head)); head = head.fun) args.push(head.arg);
    let fixed = out.isTrivial(head) ? out.finalise(head.left) : undefined;
    if (fixed && headOf(fixed).tag === "Con") {
      for (; fixed.tag === "App"; fixed = fixed.fun) args.push(refl(fixed.arg));
      return this.writeCongruence(fixed as Con, args.reverse());
    }
    let coercion = this.write(head);
    for (const arg of args.reverse()) coercion = { tag: "App", fun: coercion, arg: this.write(arg), span };
    return coercion;
  }
}
