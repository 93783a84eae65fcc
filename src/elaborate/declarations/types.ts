/** Data types, newtypes, synonyms, families and classes: their names are declared, their kinds inferred, and they are emitted. */

import { append } from "../../core/lists.js";
import { newtypeAxiomName } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Sugar } from "../../core/sugar.js";
import type { Constructor, Declaration as CoreDeclaration, Tagged } from "../../core/tree.js";
import { substitute } from "../../types/substitution.js";
import { apps, type Con } from "../../types/types.js";
import { emitConstructors, emitHead } from "../emit/declarations.js";
import { TypeEmitter } from "../emit/types.js";
import type { DataConstructor, Synonym } from "../scope/entities.js";
import { type Head, type HeadKinds, variablesOf } from "./heads.js";
import type { Representations } from "./representations.js";
import type { Session } from "./session.js";
import type { SortedDeclarations } from "./sorted.js";
import { inferGroup } from "./type-group.js";
import { constructorsOf, type Declared, type Part, TypeOrder } from "./type-order.js";

export function headsOf(declaration: Head | Tagged<Declaration, "Class">): readonly Head[] {
  return declaration.tag === "Class" ? [declaration.dictionary, ...declaration.families] : [declaration];
}

export class TypeDeclarations {
  readonly declared = new Map<Declaration, Declared>();
  /** The core names of the constructors, those of data instances included. */
  readonly constructorNames = new Map<Constructor<Sugar>, string>();

  constructor(
    private readonly session: Session,
    private readonly representations: Representations,
    readonly isLibrary: boolean,
  ) {}

  elaborate(declarations: SortedDeclarations): void {
    const { session } = this;
    const { infersGroupsAtOnce } = session.policies;
    this.declareNames(declarations);
    const order = new TypeOrder([...this.declared.values()], (name) => session.globals.types.has(name));
    for (const group of order.declarations()) {
      for (const { parts, knotted } of order.steps(group, infersGroupsAtOnce)) {
        if (knotted.length > 0)
          append(session.problems, infersGroupsAtOnce ? knotted.map(inOwnGroup) : [circular(parts[0])]);
        else inferGroup(session, order, parts, this.constructorNames);
      }
      for (const each of group) if (each.kinds) session.attempt(each.source.span, () => this.finish(each));
    }
  }

  private declareNames(declarations: SortedDeclarations): void {
    const { session } = this;
    const { types, constructors, instanceConstructors } = session.globals;
    for (const source of declarations.types) {
      const [head, ...families] = headsOf(source);
      const declared = session.attempt(source.span, () => this.declareHead(source, head, families));
      if (declared) this.declared.set(source, declared);
      for (const con of constructorsOf(head))
        if ((declared || !constructors.declaresHere(con.name)) && this.declareConstructor(con))
          instanceConstructors.delete(con.name);
    }
    for (const source of declarations.equations)
      if (source.tag === "DataInstance" || source.tag === "NewtypeInstance")
        for (const con of source.constructors) if (this.declareConstructor(con)) instanceConstructors.add(con.name);
    for (const source of declarations.unreadable) {
      for (const name of source.types ?? []) if (!types.declaresHere(name)) types.define(name, "broken");
      for (const name of source.constructors ?? [])
        if (!constructors.declaresHere(name) && !constructors.has(name)) constructors.define(name, "broken");
    }
  }

  private declareConstructor(con: Constructor<Sugar>): boolean {
    const { session, constructorNames } = this;
    session.attempt(con.span, () =>
      constructorNames.set(con, session.globals.constructors.declare(con.name, con.span)),
    );
    return constructorNames.has(con);
  }

  private declareHead(source: Declaration, head: Head, associated: readonly Head[]): Declared {
    const { types, axiomNames } = this.session.globals;
    let coreName = types.declare(head.name, head.span);
    if (head.tag === "Newtype" && head.constructors.length > 0) {
      // The axiom is named for its newtype, in the explicit program too.
      const axiom = newtypeAxiomName(head.name);
      while (!axiomNames.claim(axiom, newtypeAxiomName(coreName))) coreName = types.respell(head.name);
      axiomNames.declare(axiom, head.span);
    }
    const families = associated.map((family) => this.declareHead(source, family, []));
    return { source, head, coreName, families, kinds: undefined, entity: undefined, constructors: new Map() };
  }

  /** A closed family is emitted later, with its equations. */
  private finish(declared: Declared): void {
    const { source, head, families } = declared;
    const { globals, output } = this.session;
    for (const family of families) output.addInterface(source, this.emit(family, []));
    if (head.tag === "Family" && head.equations) return;
    const data = declared.entity as Con;
    const constructors = constructorsOf(head).flatMap((con) => declared.constructors.get(con) ?? []);
    if (head.tag === "Data" || head.tag === "Newtype") {
      // A library's types may have more in them than their constructors show.
      const asGhc = source.tag === "Class" ? "nominal" : this.isLibrary ? "representational" : "phantom";
      const contents = head.tag === "Data" ? constructors : [];
      this.representations.roles.addType(
        source,
        data,
        contents,
        this.session.policies.infersRolesAsGhc ? asGhc : "representational",
      );
    }
    if (head.tag === "Newtype" && constructors[0]) constructors[0] = this.asCast(constructors[0]);
    if (head.tag === "Newtype" && constructors.length < head.constructors.length) globals.incomplete.add(data);
    if (constructors.length > 0) globals.constructorsOf.set(data, constructors);
    if (source.tag === "Class" && constructors[0]) globals.classes.set(data, constructors[0]);
    output.addInterface(source, this.emit(declared, constructors));
  }

  private asCast(con: DataConstructor): DataConstructor {
    const { data, universals, fields, span } = con;
    const representation = {
      name: newtypeAxiomName(data.name),
      coreName: newtypeAxiomName(data.coreName),
      parameters: universals,
      left: apps(data, universals),
      right: fields[0],
      role: "representational",
      span,
    } as const;
    this.representations.add(representation);
    // The constructor may have been promoted already, so it stays the one object.
    return Object.assign(con, { representation, isCast: true });
  }

  private emit({ head, coreName, kinds, entity }: Declared, constructors: readonly DataConstructor[]): CoreDeclaration {
    const { auxiliaries } = this.session;
    const out = new TypeEmitter(auxiliaries);
    const emitted = emitHead(out, coreName, kinds as HeadKinds, head);
    const { tag, span } = head;
    if (tag === "Synonym") return { tag, ...emitted, type: out.typeAt((entity as Synonym).body, span) };
    if (tag === "Family" || tag === "DataFamily") return { tag, ...emitted };
    // A kind that a field leaves open may have become an existential.
    const hasExistentials = constructors.some(({ existentials }) => existentials.length > 0);
    const byFields = !hasExistentials && head.constructors.every((con) => con.tag === "Fields");
    if (tag === "Newtype" && !byFields) {
      // Only Haskell lets a newtype's constructor have a signature.
      const own = variablesOf(kinds as HeadKinds);
      const restated = constructors.map((con) => ({
        ...con,
        fields: [substitute(con.fields[0], con.universals, own)],
      }));
      return { tag, ...emitted, constructors: emitConstructors(out, auxiliaries, restated, true) } as CoreDeclaration;
    }
    return {
      tag,
      ...emitted,
      constructors: emitConstructors(out, auxiliaries, constructors, byFields),
    } as CoreDeclaration;
  }
}

function circular({ of, body }: Part): Problem {
  const { name, span } = typeof body === "object" ? body : of.head;
  return new Problem("kind", span, `the kind of \`${name}\` depends on itself`);
}

function inOwnGroup({ of, body }: Part): Problem {
  const { name, span } = typeof body === "object" ? body : of.head;
  const message = `\`${name.replace(/^Mk /, "")}\` uses a kind or a promoted constructor that is declared in its own recursive group`;
  return new Problem("kind", span, message);
}
