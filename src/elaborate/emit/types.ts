/**
 * Writes types out. A large type that is needed again gets a name, so the text is as small as the graph: by `let` in
 * the scope of its innermost variable, or by a top-level synonym where there is no such place.
 */

import { typeApp } from "../../core/build.js";
import { starName } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Equality, SharingBind, Tagged, Type, TypeBinder } from "../../core/tree.js";
import { headOf, isFunction } from "../../types/inspect.js";
import { defaultKind, kindOf } from "../../types/kinds.js";
import { MetaRewriter } from "../../types/substitution.js";
import { TypeTrees } from "../../types/type-tree.js";
import type { Kind } from "../../types/types.js";
import { type Con, type Equation, Has, type Meta, type Rigid, star, type Ty } from "../../types/types.js";
import { closedUnderKinds, freeVariablesOf, splitKindVariables } from "../../types/variables.js";
import { CoreNames } from "../scope/core-names.js";
import type { Auxiliaries } from "./auxiliaries.js";

/** Types with no more leaves than this stay inline, for the reader. */
const largestInline = 12;
/** A synonym is further from its use than a `let`, so it has to save more. */
const largestWithoutSynonym = 100;

/** Zonks, and solves what is still unknown with an arbitrary type. */
class Finaliser extends MetaRewriter {
  constructor(private readonly auxiliaries: Auxiliaries) {
    super();
  }

  protected override binderKind(kind: Kind): Kind {
    return this.apply(defaultKind(kind));
  }

  protected replace(type: Ty): Ty | undefined {
    if (type.tag !== "Meta") return undefined;
    type.solution = type.solution ? this.apply(type.solution) : this.arbitrary(type);
    return type.solution;
  }

  private arbitrary({ kind, isKind }: Meta): Ty {
    const known = this.apply(defaultKind(kind));
    return isKind && known === star ? star : this.auxiliaries.anyTypeOf(known);
  }
}

function hasHeadNamed(type: Ty, coreName: string): boolean {
  const head = headOf(type);
  const con = head.tag === "FamilyApp" ? head.family.key : head;
  return con.tag === "Con" && con.coreName === coreName && con.sort !== "promoted constructor";
}

interface Frame {
  readonly binds: SharingBind[];
  readonly types: Ty[];
}

export class TypeEmitter extends TypeTrees {
  private readonly finaliser: Finaliser;
  private readonly supply = new CoreNames("typeVariable");
  /** The variables in scope, and the types that `let` has named. All uses of a name are one node, without a place. */
  private readonly names = new Map<Ty, Tagged<Type, "Var">>();
  private readonly frames: (Frame | undefined)[] = [];
  private definitionDepth = 0;
  private inlineSize = largestInline;
  private kindDepth = 0;

  constructor(
    private readonly auxiliaries: Auxiliaries,
    private readonly timesWritten = new Map<Ty, number>(),
  ) {
    super();
    this.finaliser = new Finaliser(auxiliaries);
  }

  finalise(type: Ty): Ty {
    return this.finaliser.apply(type);
  }

  typeAt(type: Ty, span: Span): Type {
    this.span = span;
    return this.type(this.finalise(type));
  }

  typesAt(types: readonly Ty[], span: Span): Type[] {
    return types.map((type) => this.typeAt(type, span));
  }

  equalityAt({ left, right, role }: Equation, span: Span): Equality {
    return { left: this.typeAt(left, span), right: this.typeAt(right, span), ...(role && { role }), span };
  }

  bindType(variable: Rigid, span: Span): TypeBinder {
    this.span = span;
    return this.binder(variable);
  }

  kind(kind: Kind): Type {
    if (kind === star) return star.tree;
    const known = this.finalise(defaultKind(kind));
    const escapee = freeVariablesOf([known]).find((variable) => !this.names.has(variable));
    if (escapee)
      throw new Problem("kind", this.span, `an inferred kind mentions \`${escapee.name}\` outside its scope`);
    this.kindDepth++;
    const tree = known.flags === 0 && known.size <= largestWithoutSynonym ? this.inFull(known) : this.type(known);
    this.kindDepth--;
    return tree;
  }

  private inFull(kind: Kind): Type {
    if (!isFunction(kind)) return this.type(kind);
    return { tag: "Fun", from: this.inFull(kind.fun.arg), to: this.inFull(kind.arg), span: nowhere };
  }

  bindTypes(variables: readonly Rigid[], span: Span): TypeBinder[] {
    return variables.map((variable) => this.bindType(variable, span));
  }

  /** Runs `work` with a place for the types of this level, and returns the `let`s to put around its result. */
  collectShared<Result>(level: number, work: () => Result): { binds: SharingBind[]; built: Result } {
    const outer = this.frames[level];
    const frame: Frame = { binds: [], types: [] };
    this.frames[level] = frame;
    const built = work();
    this.frames[level] = outer;
    for (const type of frame.types) this.unbind(type);
    return { binds: frame.binds, built };
  }

  /** Runs `work` with even the small types named when they are needed again. */
  protected namingEveryType<Result>(work: () => Result): Result {
    const { inlineSize } = this;
    this.inlineSize = 1;
    const result = work();
    this.inlineSize = inlineSize;
    return result;
  }

  type(type: Ty): Type {
    // In a kind the word `Type` is `*`, so there a type of that name goes by a synonym.
    if (this.kindDepth > 0 && hasHeadNamed(type, starName)) return this.nameBySynonym(type, "OwnType");
    if (type.size <= this.inlineSize) return this.spelt(type);
    const named = this.names.get(type);
    if (named) return named;
    const times = this.timesWritten.get(type) ?? 0;
    this.timesWritten.set(type, times + 1);
    // The parts of a definition were written once already, with the whole; that alone does not earn them a name.
    if (times < (this.definitionDepth > 0 ? 2 : 1)) return this.spelt(type);
    const frame = type.flags & Has.bound ? undefined : this.frames[type.level];
    if (frame) return this.nameByLet(type, frame);
    return type.size > largestWithoutSynonym ? this.nameBySynonym(type) : this.spelt(type);
  }

  private nameByLet(type: Ty, frame: Frame): Type {
    const definition = this.definition(type);
    const named = this.name(type, "t");
    frame.binds.push({ tag: "TypeBind", name: named.name, type: definition, span: this.span });
    frame.types.push(type);
    return named;
  }

  private nameBySynonym(type: Ty, preferred = "Shared"): Type {
    const variables = closedUnderKinds(freeVariablesOf([type])) as Rigid[];
    const { kindVariables, parameters } = splitKindVariables(variables, kindOf(type));
    const [kindArgs, args] = [kindVariables, parameters].map((each) => each.map((variable) => this.variable(variable)));
    let name = this.auxiliaries.synonyms.get(type);
    if (name === undefined) {
      const inner = new TypeEmitter(this.auxiliaries, this.timesWritten);
      const [kindBinders, binders] = [kindVariables, parameters].map((each) => inner.bindTypes(each, nowhere));
      const head = { ...(kindArgs.length > 0 && { kindBinders }), binders };
      const definition = inner.definition(type);
      name = this.auxiliaries.freshTypeName(preferred);
      this.auxiliaries.synonyms.set(type, name);
      this.auxiliaries.declarations.push({ tag: "Synonym", name, ...head, type: definition, span: nowhere });
    }
    return typeApp({ tag: "Con", name, ...(kindArgs.length > 0 && { kindArgs }), span: this.span }, args, this.span);
  }

  private definition(type: Ty): Type {
    this.definitionDepth++;
    const tree = this.spelt(type);
    this.definitionDepth--;
    return tree;
  }

  protected constant(con: Con): Type {
    return con.tree;
  }

  /** A variable that is out of scope gets a name that nothing binds, for Lint to refuse. */
  protected variable(variable: Rigid | Meta): Type {
    return this.names.get(variable) ?? { tag: "Var", name: `${variable.name} (out of scope)`, span: this.span };
  }

  bind(variable: Rigid): string {
    return this.name(variable, variable.name).name;
  }

  private name(type: Ty, preferred: string): Tagged<Type, "Var"> {
    const named = { tag: "Var", name: this.supply.fresh(preferred), span: nowhere } as const;
    this.names.set(type, named);
    return named;
  }

  unbind(type: Ty): void {
    this.supply.release(this.names.get(type)?.name ?? "");
    this.names.delete(type);
  }

  /** A class constraint is a dictionary argument. */
  protected classContext(constraint: Ty, body: Ty): Type {
    return { tag: "Fun", from: this.type(constraint), to: this.type(body), span: this.span };
  }
}
