/**
 * Infers the kinds of a group of declarations, and reads their constructors. If a head turns out to have kind variables
 * that its group could not know of, the group is read a second time, with its kinds known.
 */
import { Problem, quietly } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Sugar } from "../../core/sugar.js";
import type { Constructor, Tagged } from "../../core/tree.js";
import { kindVariablesIn } from "../../core/walk.js";
import { showKind } from "../../types/display.js";
import { defaultKind } from "../../types/kinds.js";
import { partsWith, zonk } from "../../types/substitution.js";
import { apps, boundLevel, type Con, Has, Rigid, type Ty } from "../../types/types.js";
import { freeVariablesOf } from "../../types/variables.js";
import { requireKind } from "../kinding/apply-type.js";
import type { TypeContext } from "../kinding/context.js";
import { defaultKinds } from "../kinding/open-kinds.js";
import { readKind, readType, requireClosed, requireKnown } from "../kinding/read-type.js";
import type { TypeEntity } from "../scope/entities.js";
import { generalised, inEqualityForm, readConstructor, type Shape } from "./constructors.js";
import {
  entityOf,
  type HeadKinds,
  hasCompleteKind,
  hasOpenKinds,
  kindStandIn,
  kindsOf,
  readAssociatedHead,
  readHead,
  restateKinds,
  settleKinds,
  standInsFor,
  variablesOf,
} from "./heads.js";
import { readSides } from "./read-axiom.js";
import type { Session } from "./session.js";
import { type Declared, informativeEquations, type Part, type TypeOrder } from "./type-order.js";

type ConstructorNames = ReadonlyMap<Constructor<Sugar>, string>;

export function inferGroup(session: Session, order: TypeOrder, parts: readonly Part[], names: ConstructorNames): void {
  const first = new Reading(session, order, parts, "infer");
  if (first.settleKinds()) first.finish(names);
  else new Reading(session, order, first.withoutRefused(parts), "check").finish(names);
}

interface ReadConstructor {
  readonly of: Declared;
  readonly con: Constructor<Sugar>;
  readonly shape: Shape;
}

class Reading {
  private readonly cx: TypeContext;
  private readonly heads: readonly Declared[];
  private readonly standIns = new Map<Declared, readonly Ty[]>();
  private readonly constructors: ReadConstructor[] = [];
  /** The errors of constructors. In FC they count only if this reading is the last. */
  private readonly failures = new Map<Constructor<Sugar>, unknown>();
  private isFinal = true;

  constructor(
    private readonly session: Session,
    order: TypeOrder,
    parts: readonly Part[],
    private readonly purpose: "infer" | "check",
  ) {
    this.cx = session.reader();
    this.heads = parts.filter(({ of, body }) => !body && (purpose === "infer" || of.kinds)).map(({ of }) => of);
    for (const each of this.heads) if (each.head.tag !== "Synonym") this.orBreak(each, () => this.declare(each));
    for (const { of, isRecursive } of order.synonyms(parts))
      if (purpose === "infer" || of.kinds) this.orBreak(of, () => this.defineSynonym(of, isRecursive));
    if (parts.length > 0) this.keepGeneral(parts[0].of.head.span);
    const waits = this.infersPolymorphicKinds && !this.heads.every(({ head }) => hasCompleteKind(head));
    for (const { of, body } of parts) {
      if (!of.kinds || !body) continue;
      // A definition with a complete kind says nothing of the kinds of the others.
      if (waits && hasCompleteKind(of.head)) this.isFinal = false;
      else if (body !== "equations") this.readConstructor(of, body);
      else if (purpose === "infer") this.readEquations(of);
    }
  }

  /** Whether this is the first of Haskell's two readings under `PolyKinds`. */
  private get infersPolymorphicKinds(): boolean {
    const { infersGroupsAtOnce, generalisesKinds } = this.cx.policies;
    return this.purpose === "infer" && infersGroupsAtOnce && generalisesKinds;
  }

  /** Returns whether what has been read still stands. */
  settleKinds(): boolean {
    const heads = this.heads.filter(({ kinds }) => kinds);
    for (const each of heads) {
      const restated = restateKinds(this.cx, each.kinds as HeadKinds, this.standIns.get(each) ?? []);
      if (restated) [each.kinds, this.isFinal] = [restated, false];
    }
    for (const each of heads) {
      this.orBreak(each, () => {
        const before = each.kinds as HeadKinds;
        each.kinds = settleKinds(this.cx, each.head, before);
        this.isFinal &&= each.kinds.kindVariables.every((variable, i) => variable === before.kindVariables[i]);
      });
      this.isFinal &&= each.kinds !== undefined;
    }
    return this.isFinal;
  }

  /** Reports the constructors that Haskell does not read again, as they do not fit the one kind that their group has. */
  withoutRefused(parts: readonly Part[]): readonly Part[] {
    if (!this.cx.policies.infersGroupsAtOnce) return parts;
    this.reportFailures();
    return parts.filter(({ body }) => typeof body !== "object" || !this.failures.has(body));
  }

  private reportFailures(): void {
    for (const [{ span }, thrown] of this.failures) this.session.report(thrown, span);
  }

  finish(names: ConstructorNames): void {
    const { cx, session } = this;
    this.reportFailures();
    for (const each of this.heads) if (each.kinds) this.orBreak(each, () => this.finishHead(each));
    const shapes = this.constructors.map(({ of, shape }) => generalised(cx, shape, of.source.tag === "Class"));
    defaultKinds(cx);
    for (const [i, { of, con }] of this.constructors.entries()) {
      const [coreName, { kinds, entity }] = [names.get(con), of];
      if (coreName === undefined || !kinds) continue;
      session.attempt(con.span, () => {
        const defined = inEqualityForm(entity as Con, kinds.parameters, con, coreName, shapes[i]);
        const mustBePlain = of.head.tag === "Newtype" || (con.tag === "Fields" && !cx.policies.allowsExistentialKinds);
        if (mustBePlain && defined.existentials.length > 0)
          throw new Problem(
            "bad-declaration",
            con.span,
            `a field of \`${con.name}\` has a kind that nothing determines`,
          );
        of.constructors.set(con, defined);
        session.globals.constructors.define(con.name, defined);
        if (session.options.observe)
          session.reader().observe?.({ sort: "named", name: con.name, span: con.span, entity: defined });
      });
    }
  }

  /** While its kind is inferred, a head's kind variables must stay distinct variables. */
  private keepGeneral(span: Span): void {
    if (!this.cx.policies.infersGroupsAtOnce) return;
    for (const each of this.standIns.keys()) if (each.kinds) this.orBreak(each, () => this.requireGeneral(each, span));
  }

  private requireGeneral(declared: Declared, at: Span): void {
    const { kindVariables } = declared.kinds as HeadKinds;
    const found = (this.standIns.get(declared) ?? []).slice(0, kindVariables.length).map(zonk);
    const index = found.findIndex(
      (kind, i) => (kind.tag !== "Meta" && kind.tag !== "Rigid") || found.indexOf(kind) < i,
    );
    if (index < 0) return;
    const { name, span } = declared.head;
    const message = `the definition of \`${name}\` needs \`${kindVariables[index].name}\` to be \`${showKind(found[index])}\``;
    // Two names for one kind are a fault of the head.
    throw new Problem("kind", found[index].tag === "Meta" ? span : at, message, {
      notes: ["it can be used at other kinds only if its head gives every kind, and binds every kind variable"],
    });
  }

  /** A head with an error is broken, and so are the associated types of a class. */
  private orBreak(declared: Declared, work: () => void): void {
    try {
      work();
    } catch (thrown) {
      this.session.report(thrown, declared.source.span);
      for (const each of [declared, ...declared.families]) {
        each.kinds = each.entity = undefined;
        this.session.globals.types.define(each.head.name, "broken");
      }
    }
    this.cx.types.restore(0);
  }

  private define(declared: Declared, entity: TypeEntity): void {
    declared.entity = entity;
    this.session.globals.types.define(declared.head.name, entity);
  }

  /** Brings a head's variables into scope, and returns what they stand for. */
  private enter(declared: Declared): readonly Ty[] {
    const variables = variablesOf(declared.kinds as HeadKinds);
    const types = this.standIns.get(declared) ?? variables;
    for (const [i, { name, isInferred }] of variables.entries()) if (!isInferred) this.cx.types.bind(name, types[i]);
    return types;
  }

  private declare(declared: Declared): void {
    const { cx } = this;
    const kinds = declared.kinds ?? readHead(cx, declared.head);
    const entity = entityOf(declared.head, declared.coreName, kinds);
    declared.kinds = kinds;
    this.define(declared, entity);
    for (const family of declared.families) {
      cx.types.restore(0);
      this.enter(declared);
      family.kinds = readAssociatedHead(cx, family.head);
      this.define(family, entityOf(family.head, family.coreName, family.kinds));
    }
    if (
      this.infersPolymorphicKinds
        ? !hasCompleteKind(declared.head)
        : hasOpenKinds(kinds) && kinds.kindVariables.length > 0
    )
      this.useAtOneKind(declared, kinds);
  }

  /** Until its kind is known, a head and its associated types are used at their own kind variables. */
  private useAtOneKind(declared: Declared, kinds: HeadKinds): void {
    const { cx } = this;
    const { kindVariables } = kinds;
    if (kindVariables.length > 0) this.standIns.set(declared, standInsFor(cx, kinds));
    const standIns = this.standIns.get(declared) ?? [];
    cx.monomorphic ??= new Map();
    for (const { entity, kinds } of [declared, ...declared.families]) {
      const args = kinds?.kindVariables.map((variable) => standIns[kindVariables.indexOf(variable)] ?? variable);
      if (!args?.length) continue;
      cx.monomorphic.set(entity as TypeEntity, args);
      this.isFinal = false;
    }
  }

  private defineSynonym(declared: Declared, isRecursive: boolean): void {
    const { name, type, span } = declared.head as Tagged<Declaration, "Synonym">;
    if (isRecursive) throw new Problem("kind", span, `the synonym \`${name}\` is defined in terms of itself`);
    declared.kinds ??= readHead(this.cx, declared.head);
    this.enter(declared);
    const { kindVariables, parameters, result } = declared.kinds;
    const body = zonk(requireKind(this.cx, requireClosed(readType(this.cx, type), span), result, type.span));
    for (const variable of variablesOf(declared.kinds)) variable.kind = zonk(variable.kind);
    if (kindVariables.length > 0 && hasOpenKinds(declared.kinds)) this.isFinal = false;
    this.define(declared, { tag: "Synonym", coreName: declared.coreName, kindVariables, parameters, body });
  }

  private readConstructor(of: Declared, con: Constructor<Sugar>): void {
    const { cx } = this;
    const isInside = con.tag === "Fields" || of.source.tag === "Class";
    try {
      const types = isInside ? this.enter(of) : [];
      const shape = readConstructor(cx, isInside ? con : this.withKindsOpened(con), () =>
        apps(of.entity as Con, types),
      );
      if (this.infersPolymorphicKinds) this.refuseEscape(shape, con.span);
      const written = isInside ? (types as readonly Rigid[]).concat(shape.written) : shape.written;
      this.constructors.push({ of, con, shape: { ...shape, written } });
    } catch (thrown) {
      this.failures.set(con, thrown);
    }
    cx.types.restore(0);
    this.keepGeneral(con.span);
  }

  /** The kind of a head cannot mention what a `forall` in a field binds. */
  private refuseEscape({ fields }: Shape, span: Span): void {
    const local = [...partsWith(Has.polytype, fields)].flatMap((part) => (part.tag === "Forall" ? part.binders : []));
    if (local.length === 0) return;
    const mentioned = freeVariablesOf(this.heads.flatMap(({ kinds }) => (kinds ? kindsOf(kinds).map(zonk) : [])));
    const escapee = local.find((variable) => mentioned.includes(variable));
    if (escapee)
      throw new Problem(
        "kind",
        span,
        `the kind variable \`${escapee.name}\` would escape into the kind of a type that is being declared`,
      );
  }

  /** While Haskell infers a group, a constructor's kind variables may be other names for those of the others. */
  private withKindsOpened(con: Constructor<Sugar>): Constructor<Sugar> {
    const { cx } = this;
    if (!this.infersPolymorphicKinds || con.tag !== "Signature" || con.type.tag !== "Forall") return con;
    const { binders, body } = con.type;
    const inKinds = kindVariablesIn(con.type);
    if (!binders.some(({ name }) => inKinds.has(name))) return con;
    for (const { name, kind } of binders) {
      const own = kind ? readKind(cx, kind) : cx.newKind();
      cx.types.bind(name, inKinds.has(name) ? kindStandIn(cx, name, own) : new Rigid(name, own, boundLevel));
    }
    this.isFinal = false;
    return { ...con, type: body };
  }

  /** Only for what they say of kinds. They are read again with the other axioms, and most errors are reported then. */
  private readEquations(of: Declared): void {
    const { cx } = this;
    for (const equation of informativeEquations(of.head)) {
      // Haskell uses the family at one kind here, which the second reading would not notice.
      const mustFit = cx.policies.infersGroupsAtOnce && kindVariablesIn(equation).size === 0;
      if (mustFit) this.orBreak(of, () => readSides(cx, equation));
      else quietly(() => readSides(cx, equation));
      cx.types.restore(0);
      cx.readWildcard = undefined;
      this.keepGeneral(equation.span);
    }
  }

  /** Puts the kinds into their final form. */
  private finishHead(declared: Declared): void {
    for (const each of [declared, ...declared.families]) {
      const entity = each.entity as TypeEntity;
      if (entity.tag === "Con") entity.kind = defaultKind(entity.kind);
      else if (entity.tag === "Synonym")
        this.define(each, { ...entity, body: requireKnown(defaultKind(entity.body), each.head.span) });
      else {
        const { family } = entity;
        [family.parameters, family.result] = [family.parameters.map(defaultKind), defaultKind(family.result)];
        family.key.kind = zonk(family.key.kind);
      }
    }
  }
}
