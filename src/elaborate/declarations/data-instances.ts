/**
 * `data instance D p̄ = …` becomes a new data type over the variables of p̄, and an axiom that makes it the representation
 * of `D p̄`. A `newtype instance` becomes the axiom alone.
 */
import { Problem } from "../../core/problem.js";
import type { DataInstance, Sugar } from "../../core/sugar.js";
import type { Constructor } from "../../core/tree.js";
import { applyAxiom } from "../../types/axioms.js";
import { Display, showType } from "../../types/display.js";
import type { Representation } from "../../types/evidence.js";
import { headOf, resolve } from "../../types/inspect.js";
import { kindOf } from "../../types/kinds.js";
import { substitute, zonk } from "../../types/substitution.js";
import { apps, Con, forall, funs, type Rigid, star, type Ty } from "../../types/types.js";
import { splitKindVariables } from "../../types/variables.js";
import { identify } from "../constraints/identify.js";
import { emitConstructors, emitHead } from "../emit/declarations.js";
import { TypeEmitter } from "../emit/types.js";
import { requireKind } from "../kinding/apply-type.js";
import { defaultKinds } from "../kinding/open-kinds.js";
import { requireKnown } from "../kinding/read-type.js";
import type { DataConstructor } from "../scope/entities.js";
import { generalised, inEqualityForm, readConstructor, type Shape, typeOfConstructor } from "./constructors.js";
import { badAxiom, closeLeft, matchedParameters, readLeft, requirePatterns } from "./read-axiom.js";
import { missingArguments, type Representations } from "./representations.js";
import type { Session } from "./session.js";

type Written = Constructor<Sugar>;

/** The instance without its right side, and the fields of the constructors that are given by them. */
interface Instance {
  readonly axiom: Omit<Representation, "right">;
  readonly fields: ReadonlyMap<Written, readonly Ty[]>;
}

export function elaborateDataInstance(
  session: Session,
  representations: Representations,
  source: DataInstance,
  axiomNames: Pick<Representation, "name" | "coreName">,
  names: ReadonlyMap<Written, string>,
): void {
  const instance = readInstance(session, source, axiomNames);
  const declare = source.tag === "NewtypeInstance" ? declareNewtype : declareData;
  const constructors = declare(session, representations, source, instance, names);
  const family = headOf(instance.axiom.left) as Con;
  for (const con of constructors) session.globals.constructors.define(con.name, con);
  if (constructors.length < source.constructors.length) session.globals.incomplete.add(family);
  session.globals.instancesOf.set(family, session.globals.instancesOf.get(family) ?? []);
  session.globals.instancesOf
    .get(family)
    ?.push({ left: instance.axiom.left, parameters: instance.axiom.parameters, constructors });
}

function readInstance(
  session: Session,
  source: DataInstance,
  names: Pick<Representation, "name" | "coreName">,
): Instance {
  const [cx, { span }] = [session.reader(), source];
  const open = readLeft(cx, source);
  const head = headOf(open.left);
  if (head.tag !== "Con" || head.sort !== "data family") {
    const name = head.tag === "FamilyApp" ? head.family.name : showType(head);
    throw badAxiom(span, `\`${name}\` is no data family, so it has no such instance`);
  }
  const byFields = source.constructors.filter((con) => con.tag === "Fields");
  if (byFields.length > 0 || cx.policies.hasGhcRepresentations || resolve(kindOf(open.left)).tag === "Meta")
    requireKind(cx, open.left, star, source.left.span);
  const fields = new Map<Written, readonly Ty[]>();
  session.attemptEach(byFields, (con) => {
    const { mark } = cx.types;
    try {
      fields.set(con, readConstructor(cx, con, () => open.left).fields);
    } finally {
      cx.types.restore(mark);
    }
  });
  const patterns = closeLeft(cx, source, open);
  requirePatterns(patterns, [], span);
  const users = cx.policies.forgetsUnmatchedVariables ? [...fields.values()].flat() : undefined;
  const missing = missingArguments(patterns.left, span);
  const { kindVariables, parameters } = splitKindVariables(
    [...matchedParameters(patterns, users, span), ...missing],
    star,
  );
  const left = apps(patterns.left, missing);
  return {
    axiom: { ...names, span, role: "representational", parameters: [...kindVariables, ...parameters], left },
    fields,
  };
}

function declareNewtype(
  session: Session,
  representations: Representations,
  source: DataInstance,
  { axiom, fields }: Instance,
  names: ReadonlyMap<Written, string>,
): DataConstructor[] {
  const written: Written = source.constructors[0];
  const signed = written.tag === "Signature" ? withSignature(session, written, axiom) : undefined;
  const [field, coreName] = [signed?.field ?? fields.get(written)?.[0], names.get(written)];
  if (!field || coreName === undefined) return [];
  const representation = { ...axiom, right: requireKnown(field, written.span) };
  representations.declare(source, representation);
  const { parameters, left, right } = representation;
  const variables = { universals: parameters, written: signed?.written ?? parameters, existentials: [] };
  const { name, span } = written;
  session.globals.newtypeInstances.set(axiom.coreName, name);
  const con = {
    name,
    coreName,
    span,
    data: headOf(left) as Con,
    ...variables,
    equalities: [],
    classes: [],
    fields: [right],
  };
  return [{ ...con, type: typeOfConstructor(con, left), representation, isCast: true }];
}

/** Haskell lets a newtype's constructor have a signature, whose result only renames the variables of the instance. */
function withSignature(session: Session, con: Written, axiom: Instance["axiom"]): { field: Ty; written: Rigid[] } {
  const { shape, args } = readSignatureOf(session, con, axiom);
  const restate = (type: Ty): Ty => substitute(zonk(type), args, axiom.parameters);
  if (new Set(args.filter(({ tag }) => tag === "Rigid")).size < args.length)
    throw new Problem("bad-declaration", con.span, "a `newtype` cannot have a refined result");
  return { field: restate(shape.fields[0]), written: shape.written.map(restate) as Rigid[] };
}

function declareData(
  session: Session,
  representations: Representations,
  source: DataInstance,
  { axiom, fields }: Instance,
  names: ReadonlyMap<Written, string>,
): DataConstructor[] {
  const { auxiliaries, output } = session;
  const { kindVariables, parameters } = splitKindVariables(axiom.parameters, star);
  const name = auxiliaries.freshTypeName(axiom.coreName.replace(/^ax/, "Rep"));
  const kind = forall(
    kindVariables,
    funs(
      parameters.map(({ kind }) => kind),
      star,
    ),
  );
  const data = new Con(name, kind, name, "data type", kindVariables.length);
  const representation = { ...axiom, right: apps(data, axiom.parameters) };
  representations.declare(source, representation);
  const constructors: DataConstructor[] = [];
  session.attemptEach(source.constructors, (con) => {
    const [coreName, known] = [names.get(con), fields.get(con)];
    const shape =
      con.tag === "Signature"
        ? returningRepresentation(session, con, representation)
        : known && {
            written: axiom.parameters,
            equalities: [],
            classes: [],
            fields: known,
            result: representation.right,
          };
    if (shape && coreName !== undefined) constructors.push(inEqualityForm(data, parameters, con, coreName, shape));
  });
  representations.roles.addInstance(source, data, constructors);
  const out = new TypeEmitter(auxiliaries);
  const head = emitHead(out, name, { kindVariables, parameters, result: star }, source);
  const byFields = source.constructors.every((con) => con.tag === "Fields");
  output.addInterface(source, {
    tag: "Data",
    ...head,
    constructors: emitConstructors(out, auxiliaries, constructors, byFields),
  });
  return constructors.map((con) => ({
    ...con,
    type: typeOfConstructor(con, applyAxiom(representation, con.universals).left),
    representation,
  }));
}

function returningRepresentation(session: Session, con: Written, representation: Representation): Shape {
  const { shape, args } = readSignatureOf(session, con, representation);
  return { ...shape, result: substitute(representation.right, representation.parameters, args) };
}

/** The constructor returns an instance of the left side, which has `args` for its variables. */
function readSignatureOf(
  session: Session,
  con: Written,
  { parameters, left }: Instance["axiom"],
): { shape: Shape; args: Ty[] } {
  const cx = session.reader();
  const shape = readConstructor(cx, con, () => left);
  const args = cx.unknownsFor(parameters);
  if (!identify(cx, substitute(left, parameters, args), shape.result)) {
    const message = `the constructor \`${con.name}\` must return an instance of \`${showType(left)}\`, not \`${new Display().show(shape.result)}\``;
    throw new Problem("type-mismatch", con.span, message);
  }
  const closed = generalised(cx, shape, false);
  defaultKinds(cx);
  return { shape: closed, args: args.map(zonk) };
}
