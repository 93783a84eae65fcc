/** The terms that classes and instances declare: method selectors and dictionaries. */
import { lambda, typeBinder } from "../../core/build.js";
import { components } from "../../core/graph.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, RepeatedArgument } from "../../core/sugar.js";
import type { Binder, Tagged } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import { showType } from "../../types/display.js";
import { headOf, spine } from "../../types/inspect.js";
import { occurrences } from "../../types/substitution.js";
import {
  apps,
  arrow,
  type Con,
  forall,
  Has,
  isEquation,
  type Predicate,
  qualified,
  star,
  type Ty,
} from "../../types/types.js";
import { identify } from "../constraints/identify.js";
import type { Build } from "../emit/emitter.js";
import { TypeContext } from "../kinding/context.js";
import { bindTypeVariable, readSignature, readType } from "../kinding/read-type.js";
import type { ClassInstance } from "../scope/class-instances.js";
import { type DataConstructor, Variable } from "../scope/entities.js";
import { declareDependencies, requireConsistency, requireCoverage } from "./dependencies.js";
import { derivedType, inferDerivedContexts } from "./deriving.js";
import type { Session } from "./session.js";
import type { SortedDeclarations } from "./sorted.js";
import type { Global, TopLevel } from "./top-level.js";

export function declareClassTerms(
  session: Session,
  topLevel: TopLevel,
  { classes, instances }: SortedDeclarations,
  isChecked: boolean,
): void {
  session.attemptEach(classes, (each) => declareMethods(session, topLevel, each));
  const derived: [ClassInstance, Global, Tagged<Declaration, "ClassInstance">][] = [];
  for (const each of instances) {
    const declared = session.attempt(each.span, () => declareInstance(session, topLevel, each, isChecked));
    if (declared && each.derived?.infersContext) derived.push([...declared, each]);
    if (!declared) markIncomplete(session, each);
  }
  if (derived.length === 0) return;
  inferDerivedContexts(session, new Map(derived.map(([instance, , written]) => [instance, written])));
  for (const [instance, global] of derived) {
    const { parameters, context, head, span } = instance;
    topLevel.setSignature(global, { type: forall(parameters, qualified(context, head)), bindsVariables: true, span });
  }
}

/** A dictionary would have to contain itself. */
export function refuseSuperclassCycles(session: Session): void {
  const { classes } = session.globals;
  const supers = (con: Con): Con[] =>
    (classes.get(con)?.classes ?? []).map((each) => headOf(each) as Con).filter((each) => classes.has(each));
  for (const [first, ...others] of components([...classes.keys()], supers)) {
    if (others.length === 0 && !supers(first).includes(first)) continue;
    session.problems.push(
      new Problem(
        "bad-declaration",
        (classes.get(first) as DataConstructor).span,
        `\`${first.name}\` is its own superclass`,
      ),
    );
    for (const con of [first, ...others]) {
      classes.delete(con);
      session.globals.incomplete.add(con);
    }
  }
}

function declareMethods(session: Session, topLevel: TopLevel, declaration: Tagged<Declaration, "Class">): void {
  const globals = declaration.methods.map(({ name, span }) =>
    session.attempt(span, () => topLevel.declare(name, declaration, span)),
  );
  const con = session.globals.classes.get(
    session.globals.types.get(declaration.dictionary.name, declaration.span) as Con,
  );
  // A second class of the same name finds the dictionary of the first.
  if (con?.span.start !== declaration.span.start) return;
  declareDependencies(session.globals, con, declaration);
  const constraint = apps(con.data, con.universals);
  for (const [index, global] of globals.entries()) {
    if (!global) continue;
    const { span } = global;
    topLevel.setSignature(global, {
      type: forall(con.universals, qualified([constraint], con.fields[index])),
      bindsVariables: false,
      span,
    });
    global.ready = selector(con, constraint, index, span);
  }
}

function selector(con: DataConstructor, constraint: Ty, index: number, span: Span): Build {
  return (out) => {
    const [dictionary, method] = [new Variable("dictionary", constraint), new Variable("method", con.fields[index])];
    const types = out.bindTypes(con.universals, span);
    const parameter: Binder = {
      tag: "TermBinder",
      name: out.bindTerm(dictionary),
      type: out.typeAt(constraint, span),
      span,
    };
    const binders = [
      ...con.equalities.map((): Binder => ({ tag: "CoercionBinder", name: undefined, span })),
      ...con.classes.map((): Binder => ({ tag: "TermBinder", name: undefined, span })),
      ...con.fields.map(
        (_, i): Binder => ({ tag: "TermBinder", name: i === index ? out.bindTerm(method) : undefined, span }),
      ),
    ];
    const alternatives = [
      {
        pattern: { tag: "ConPattern", name: con.coreName, binders, span } as const,
        body: out.reference(method, span),
        span,
      },
    ];
    return lambda(
      [...types, parameter],
      { tag: "Case", scrutinee: out.reference(dictionary, span), alternatives, span },
      span,
    );
  };
}

function declareInstance(
  session: Session,
  topLevel: TopLevel,
  declaration: Tagged<Declaration, "ClassInstance">,
  isChecked: boolean,
): [ClassInstance, Global] {
  const { name, value, derived } = declaration;
  const type = derived?.infersContext ? derivedType(session, declaration) : declaration.type;
  const signature = readSignature(session.reader(), type);
  const parameters = signature.type.tag === "Forall" ? signature.type.binders : [];
  const context: Predicate[] = [];
  let head = signature.type.tag === "Forall" ? signature.type.body : signature.type;
  for (; head.tag === "Qualified"; head = head.body) context.push(head.predicate);
  if (head.flags & Has.family)
    throw new Problem(
      "bad-declaration",
      type.span,
      `the head of an instance cannot mention a family, as \`${showType(head)}\` does`,
    );
  if (!isChecked && session.options.conditions !== "none") requireSmaller(context, head, parameters, type.span);
  const global = topLevel.declare(name, declaration, type.span);
  const instance = { parameters, context, head, dictionary: global.variable, span: type.span };
  if (!isChecked) {
    session.globals.instances.requireNew(instance);
    if (!derived?.infersContext) requireCoverage(session, instance);
    requireConsistency(session.globals, instance);
  }
  session.globals.instances.add(instance);
  topLevel.setSignature(global, signature);
  global.value = value;
  global.isExtern = !value;
  for (const each of declaration.repeated ?? [])
    session.attempt(each.written.span, () => requireRepeated(session, each));
  return [instance, global];
}

function requireRepeated(session: Session, { written, inHead }: RepeatedArgument): void {
  const cx = new TypeContext(session, written.span);
  const ofHead = namesIn(inHead, "Var");
  for (const name of namesIn([written, inHead], "Var")) {
    // A generated variable was written as `_`.
    if (name.includes(" ") && !ofHead.has(name)) cx.types.bind(name, cx.newMeta(cx.newKind()));
    else bindTypeVariable(cx, typeBinder(name, written.span), 0);
  }
  const expected = readType(cx, inHead);
  if (identify(cx, readType(cx, written), expected)) return;
  const message = `this argument must be \`${showType(expected)}\`, as in the head of the instance`;
  throw new Problem("bad-axiom", written.span, message);
}

/** GHC's conditions for instance search to end. */
function requireSmaller(context: readonly Predicate[], head: Ty, parameters: readonly Ty[], span: Span): void {
  for (const constraint of context) {
    if (isEquation(constraint)) continue;
    const repeated = parameters.some((variable) => occurrences(variable, constraint) > occurrences(variable, head));
    const flaw =
      constraint.flags & Has.family
        ? "mentions a family"
        : repeated
          ? "has a variable more often than the head"
          : "is no smaller than the head";
    if (constraint.flags & Has.family || repeated || sizeInGhc(withoutKindArguments(constraint)) >= sizeInGhc(head)) {
      throw new Problem("termination", span, `the constraint \`${showType(constraint)}\` ${flaw}`, {
        notes: ["`UndecidableInstances` allows it"],
      });
    }
  }
}

/** There, `*` and `->` each hide an argument. */
function sizeInGhc(type: Ty): number {
  return type.size + occurrences(star, type) + occurrences(arrow, type);
}

/** GHC counts them in the head of an instance, but not in its context. */
function withoutKindArguments(constraint: Ty): Ty {
  const { head, args } = spine(constraint);
  return head.tag === "Con" && head.kindArity > 0 ? apps(head, args.slice(head.kindArity)) : constraint;
}

function markIncomplete(session: Session, { type, span }: Tagged<Declaration, "ClassInstance">): void {
  let head = type;
  while (head.tag !== "Con" && ("body" in head || head.tag === "App")) head = "body" in head ? head.body : head.head;
  const entity = head.tag === "Con" ? session.attempt(span, () => session.globals.types.find(head.name)) : undefined;
  if (entity?.tag === "Con") session.globals.incomplete.add(entity);
}
