/**
 * Writes types out. A large type that is needed again gets a name, so the text is as small as the graph: by `let` in
 * the scope of its innermost variable, or by a top-level synonym where there is no such place.
 */

import { typeCon } from "../../core/build.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Equality, SharingBind, Tagged, Type, TypeBinder } from "../../core/tree.js";
import { isFunction } from "../../types/inspect.js";
import { defaultKind } from "../../types/kinds.js";
import { MetaRewriter, partsWith } from "../../types/substitution.js";
import { TypeTrees } from "../../types/type-tree.js";
import type { Kind } from "../../types/types.js";
import { type Con, type Equation, Has, type Meta, type Rigid, type Ty } from "../../types/types.js";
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
    type.solution = type.solution ? this.apply(type.solution) : this.auxiliaries.anyTypeOf(type.kind);
    return type.solution;
  }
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

  protected kind(kind: Kind): Type {
    const known = this.finalise(defaultKind(kind));
    return known.flags === 0 && known.size <= largestWithoutSynonym ? this.inFull(known) : this.type(known);
  }

  private inFull(kind: Kind): Type {
    if (!isFunction(kind)) return this.spelt(kind);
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

  private nameBySynonym(type: Ty): Type {
    const parts = [...partsWith(Has.rigid | Has.bound, [type])];
    const boundInside = new Set(parts.flatMap((part): readonly Ty[] => (part.tag === "Forall" ? part.binders : [])));
    const parameters = parts.filter((part): part is Rigid => part.tag === "Rigid" && !boundInside.has(part));
    let name = this.auxiliaries.synonyms.get(type);
    if (name === undefined) {
      const inner = new TypeEmitter(this.auxiliaries, this.timesWritten);
      const binders = inner.bindTypes(parameters, nowhere);
      const definition = inner.definition(type);
      name = this.auxiliaries.freshTypeName("Shared");
      this.auxiliaries.synonyms.set(type, name);
      this.auxiliaries.declarations.push({ tag: "Synonym", name, binders, type: definition, span: nowhere });
    }
    return typeCon(
      name,
      parameters.map((parameter) => this.variable(parameter)),
      this.span,
    );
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
