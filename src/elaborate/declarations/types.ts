/** Data types, synonyms, families and classes. Kinds are inferred for one group of mutually recursive ones at a time. */

import { typeNamesIn } from "../../core/dependencies.js";
import { requireDistinct } from "../../core/distinct.js";
import { components } from "../../core/graph.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Sugar } from "../../core/sugar.js";
import type { Constructor, Declaration as CoreDeclaration, Tagged, TypeBinder } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import { kindOf } from "../../types/kinds.js";
import { zonk } from "../../types/substitution.js";
import type { Kind } from "../../types/types.js";
import { boundLevel, Con, Family, forall, funs, Rigid, star } from "../../types/types.js";
import { TypeEmitter } from "../emit/types.js";
import { requireKind } from "../kinding/apply-type.js";
import type { TypeContext } from "../kinding/context.js";
import { bindTypeVariable, defaultKinds, readKind, readType, requireClosed } from "../kinding/read-type.js";
import type { DataConstructor } from "../scope/entities.js";
import { inEqualityForm, readConstructor } from "./constructors.js";
import type { Session } from "./session.js";
import type { SortedDeclarations } from "./sorted.js";

type Data = Tagged<Declaration, "Data">;
type Head = Tagged<Declaration, "Data" | "Synonym" | "Family">;

/** A declaration, and the type names that it declares. */
interface Member {
  readonly source: Declaration;
  readonly heads: readonly { readonly head: Head; readonly coreName: string }[];
}

export function headsOf(declaration: Head | Tagged<Declaration, "Class">): readonly Head[] {
  return declaration.tag === "Class" ? [declaration.dictionary, ...declaration.families] : [declaration];
}

export function elaborateTypeDeclarations(session: Session, declarations: SortedDeclarations): void {
  const { types, constructors } = session.globals;
  const members: Member[] = [];
  const byName = new Map<string, Member>();
  const constructorNames = new Map<Constructor<Sugar>, string | undefined>();
  for (const source of declarations.types) {
    const all = headsOf(source);
    const heads = session.attempt(source.span, () =>
      all.map((head) => ({ head, coreName: types.declare(head.name, head.span) })),
    );
    if (all[0].tag === "Data")
      session.attemptEach(all[0].constructors, (con) => {
        if (heads || !constructors.declaresHere(con.name))
          constructorNames.set(con, constructors.declare(con.name, con.span));
      });
    if (!heads) continue;
    const member = { source, heads };
    members.push(member);
    for (const { name } of all) byName.set(name, member);
  }
  for (const source of declarations.unreadable) {
    for (const name of source.types ?? []) if (!types.declaresHere(name)) types.define(name, "broken");
    for (const name of source.constructors ?? [])
      if (!constructors.declaresHere(name) && !constructors.has(name)) constructors.define(name, "broken");
  }
  const uses = ({ source }: Member): readonly Member[] => typesUsedBy(source).flatMap((name) => byName.get(name) ?? []);
  for (const group of components(members, uses)) new Group(session, constructorNames).elaborate(group, uses);
}

function typesUsedBy(source: Declaration): readonly string[] {
  if (source.tag === "Class") return typesUsedBy(source.dictionary).concat([...namesIn(source.defaults, "Con")]);
  if (source.tag === "Synonym") return typeNamesIn([source.type], "Con");
  if (source.tag !== "Data") return [];
  const types = source.constructors.flatMap((con) => (con.tag === "Fields" ? con.fields : [con.type]));
  return typeNamesIn(types, "Con");
}

class Group {
  private readonly cx: TypeContext;
  /** The readings of constructors, which need all the types of the group to be in scope. */
  private readonly bodies: (() => void)[] = [];
  /** What can be done only when the kinds are known. */
  private readonly finishers: (() => void)[] = [];

  constructor(
    private readonly session: Session,
    private readonly constructorNames: ReadonlyMap<Constructor<Sugar>, string | undefined>,
  ) {
    this.cx = session.reader();
  }

  elaborate(members: readonly Member[], uses: (member: Member) => readonly Member[]): void {
    const synonyms: Member[] = [];
    for (const member of members) {
      if (member.source.tag === "Synonym") synonyms.push(member);
      else this.attempt(member.source, () => this.declare(member));
    }
    if (synonyms.length > 0) this.defineSynonyms(new Set(synonyms), uses);
    for (const read of this.bodies) read();
    defaultKinds(this.cx);
    for (const finish of this.finishers) finish();
  }

  private defineSynonyms(synonyms: ReadonlySet<Member>, uses: (member: Member) => readonly Member[]): void {
    const usedSynonyms = (member: Member): Member[] => uses(member).filter((used) => synonyms.has(used));
    for (const [first, ...others] of components([...synonyms], usedSynonyms)) {
      this.attempt(first.source, () =>
        this.defineSynonym(first, others.length > 0 || usedSynonyms(first).includes(first)),
      );
    }
  }

  private attempt<Result>(at: Pick<Declaration, "span">, work: () => Result): Result | undefined {
    const result = this.session.attempt(at.span, work);
    this.cx.types.restore(0);
    return result;
  }

  private bindParameters(binders: readonly TypeBinder[]): Rigid[] {
    requireDistinct(binders);
    return binders.map((binder) => bindTypeVariable(this.cx, binder, boundLevel));
  }

  /** Gives a data type, family or class its kind. */
  private declare({ source, heads }: Member): void {
    const { head, coreName } = heads[0];
    if (head.tag !== "Data") {
      this.defineFamily(source, heads[0]);
      return;
    }
    const parameters = this.bindParameters(head.binders);
    const kind = funs(
      parameters.map((parameter) => parameter.kind),
      head.kind ? readKind(this.cx, head.kind) : star,
    );
    const data = new Con(head.name, kind, coreName);
    for (const family of heads.slice(1)) this.defineFamily(source, family);
    this.session.globals.types.define(head.name, data);
    this.bodies.push(() => this.readConstructors(source, head, data, parameters));
  }

  /** A parameter has kind `*` unless it is annotated or is one of the enclosing class. */
  private defineFamily(source: Declaration, { head, coreName }: Member["heads"][number]): void {
    const { name, binders, span } = head;
    requireDistinct(binders);
    const kindOfParameter = (binder: TypeBinder): Kind => {
      const ofClass = this.cx.types.get(binder.name);
      const written = binder.kind && readKind(this.cx, binder.kind);
      return ofClass ? kindOf(requireKind(ofClass, written ?? kindOf(ofClass), binder.span)) : (written ?? star);
    };
    const written = head.tag === "Family" ? head.kind : undefined;
    const family = new Family(
      name,
      binders.map(kindOfParameter),
      written ? readKind(this.cx, written) : star,
      coreName,
    );
    this.session.globals.types.define(name, { tag: "Family", family });
    this.finishers.push(() => {
      const out = new TypeEmitter(this.session.auxiliaries);
      const typed = binders.map(({ name, span }, i) =>
        out.bindType(new Rigid(name, family.parameters[i], boundLevel), span),
      );
      this.session.output.addInterface(source, { tag: "Family", name: coreName, binders: typed, kind: written, span });
    });
  }

  private defineSynonym({ source, heads: [{ coreName }] }: Member, isRecursive: boolean): void {
    const { name, binders, type, span } = source as Tagged<Declaration, "Synonym">;
    if (isRecursive) throw new Problem("kind", span, `the synonym \`${name}\` is defined in terms of itself`);
    const parameters = this.bindParameters(binders);
    const body = requireClosed(readType(this.cx, type), span);
    this.session.globals.types.define(name, { tag: "Synonym", coreName, parameters, body });
    this.finishers.push(() => {
      this.session.globals.types.define(name, { tag: "Synonym", coreName, parameters, body: zonk(body) });
      const out = new TypeEmitter(this.session.auxiliaries);
      const typed = out.bindTypes(parameters, span);
      this.session.output.addInterface(source, {
        tag: "Synonym",
        name: coreName,
        binders: typed,
        type: out.typeAt(body, span),
        span,
      });
    });
  }

  private readConstructors(source: Declaration, head: Data, data: Con, parameters: readonly Rigid[]): void {
    const { globals, output } = this.session;
    const read = head.constructors.map((con) =>
      this.attempt(con, () => {
        if (source.tag === "Class") for (const parameter of parameters) this.cx.types.bind(parameter.name, parameter);
        const type = readConstructor(this.cx, data, parameters, con);
        return source.tag === "Class" ? forall(parameters, type) : type;
      }),
    );
    this.finishers.push(() => {
      data.kind = zonk(data.kind);
      const constructors: DataConstructor[] = [];
      for (const [i, con] of head.constructors.entries()) {
        const type = read[i];
        const coreName = this.constructorNames.get(con);
        if (!type || coreName === undefined) continue;
        const defined = this.attempt(con, () => inEqualityForm(data, parameters, con, coreName, zonk(type)));
        if (!defined) continue;
        constructors.push(defined);
        globals.constructors.define(con.name, defined);
      }
      if (constructors.length > 0) globals.constructorsOf.set(data, constructors);
      if (source.tag === "Class" && constructors[0]) globals.classes.set(data, constructors[0]);
      output.addInterface(source, this.emitData(head, data, parameters, constructors));
    });
  }

  private emitData(
    { kind, span, constructors: written }: Data,
    data: Con,
    parameters: readonly Rigid[],
    constructors: readonly DataConstructor[],
  ): CoreDeclaration {
    const out = new TypeEmitter(this.session.auxiliaries);
    const binders = out.bindTypes(parameters, span);
    const byFields = written.every((con) => con.tag === "Fields");
    const emitted = constructors.map(({ coreName: name, fields, type, span }): Constructor => {
      if (byFields) return { tag: "Fields", name, fields: out.typesAt(fields, span), span };
      return { tag: "Signature", name, type: new TypeEmitter(this.session.auxiliaries).typeAt(type, span), span };
    });
    return { tag: "Data", name: data.coreName, binders, kind, constructors: emitted, span };
  }
}
