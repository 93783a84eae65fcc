/** Which instances can be derived, and how. A derived one is checked as if it had been written. */
import { forallType, typeCon, typeVar } from "../../core/build.js";
import { sameItems } from "../../core/lists.js";
import { tupleSize } from "../../core/names.js";
import { count, Problem } from "../../core/problem.js";
import type { Declaration, Equation, Expr, Sugar, Type } from "../../core/sugar.js";
import { namesIn } from "../../core/walk.js";
import { desugaredSpine } from "../desugared-types.js";
import { dataInstancesIn } from "../scope/collect.js";
import type { Context } from "../scope/context.js";
import type { ConstructorInfo } from "../scope/exports.js";
import { splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { writtenHead } from "../syntax/type-parts.js";
import { unsupported } from "../syntax/unsupported.js";
import { bindTypeVariables, type InstanceHead, readInstanceHead, spineOf, TypeReader } from "../types.js";
import { type DerivedConstructor, derivable, type MethodsFor } from "./derived-methods.js";
import { dictionaryName, dictionaryOf, typeHeadName } from "./dictionaries.js";
import { readPatterns, sharedArguments } from "./families.js";
import type { Head } from "./heads.js";
import { missingInstance } from "./remains.js";

/** The declaration that an instance is derived from. */
interface Origin {
  readonly constructors: readonly DerivedConstructor[];
  readonly isNewtype: boolean;
  /** Whether it is by a clause, which leaves the context to be inferred. */
  readonly isClause: boolean;
  /** The field of a newtype with a clause, if that is written in the variables of its head. */
  readonly field?: hs.Type | undefined;
}

/** GHC writes their methods itself under an extension, which is `Derive` and the name. */
const functorClasses = ["Functor", "Foldable", "Traversable"];
/** Those that are never derived through a newtype, and those for which it would make no difference. */
const ownClasses = ["Show", "Read", "Traversable", "Eq", "Ord", "Bounded"];

export function derivingClauses(
  cx: Context,
  data: hs.Data | hs.DataInstance,
  { variables, self }: Pick<Head, "variables" | "self">,
): Declaration[] {
  if (data.deriving.length === 0 || isRedeclared(cx, data)) return [];
  const names = data.constructors.map(({ name }) => name);
  const [first] = data.constructors;
  const field = data.isNewtype && !first.result ? first.fields[0].type : undefined;
  const origin = { constructors: constructorsNamed(cx, names), isNewtype: data.isNewtype, isClause: true, field };
  const classes = data.deriving.flatMap((clause) => {
    const { head, args } = spineOf(cx, clause);
    return head.tag === "Con" && tupleSize(head.name) === args.length ? args : [clause];
  });
  return classes.flatMap(
    (written) =>
      cx.attempt(written.span, () => {
        const { span } = written;
        if (written.tag === "Var")
          throw new Problem("kind", span, `\`${written.name}\` is a type variable, and only a class can be derived`);
        bindTypeVariables(cx, variables);
        const reader = new TypeReader(cx, true);
        const { of, args: given } = reader.classConstraint(written);
        const [args, all] = [
          [...given, { ...self, span }],
          [...variables, ...reader.implicit],
        ];
        const type = forallType<Sugar>(all, typeCon<Sugar>(of.name, args, span), span);
        return derive(cx, { type, variables: all, args, of, span }, origin);
      }) ?? missingInstance(written, written.span),
  );
}

/** Whether its name, or a constructor's, means an earlier declaration. The elaborator reports that. */
function isRedeclared({ names: { own } }: Context, data: hs.Data | hs.DataInstance): boolean {
  const names = data.constructors.map((con) => con.name);
  if (data.tag === "DataInstance")
    return names.some((name) => !sameItems((own.exports.constructors.get(name) as ConstructorInfo).siblings, names));
  const first = own.exports.types.get(data.name);
  return first?.sort !== "data" || !sameItems(first.constructors, names);
}

export function standaloneDeriving(cx: Context, type: hs.Type, module: readonly hs.Declaration[]): Declaration[] {
  const head = readInstanceHead(cx, type);
  const subject = head.args.at(-1);
  if (!subject) throw new Problem("kind", type.span, "an instance is derived for a type, and this names none");
  return derive(cx, head, { ...originOf(cx, subject, module), isClause: false });
}

function originOf(cx: Context, type: Type, module: readonly hs.Declaration[]): Omit<Origin, "isClause"> {
  const { names, isPrimitive } = cx;
  const [name, span] = [behindSynonyms(typeHeadName(type) ?? "", module), type.span];
  if (isPrimitive && tupleSize(name) !== undefined)
    return { constructors: [{ ...names.dataConstructor({ name, span }).info, name }], isNewtype: false };
  const info = names.own.exports.types.get(name);
  if (info?.sort === "data")
    return { constructors: constructorsNamed(cx, info.constructors), isNewtype: info.isNewtype === true };
  const instances = dataInstancesIn(module);
  const instance = instances.find((each) =>
    matches(
      cx.scoped(() => readPatterns(cx, each, undefined).left),
      type,
    ),
  );
  if (instance) {
    const constructors = instance.constructors.map((con) => con.name);
    return { constructors: constructorsNamed(cx, constructors), isNewtype: instance.isNewtype };
  }
  const isSynonym = (each: string): boolean => names.desugaredType(each)?.sort === "synonym";
  const mayBeHidden = [...namesIn([type, instances.map(({ left }) => left)], "Con")].some(isSynonym);
  const sort = names.desugaredType(name)?.sort;
  if (type.tag === "Var" || type.tag === "Fun" || sort === "family" || sort === "closed family")
    throw new Problem("bad-declaration", span, "an instance can be derived only for a data type or a newtype");
  if (info?.sort === "data family" && !mayBeHidden)
    throw new Problem("bad-declaration", span, `\`${name}\` has no instance that covers this type`);
  throw unsupported(span, "deriving for anything but a data type of this module");
}

/** The name at the head of a synonym's expansion. A family is left behind its synonym, as its arguments matter. */
function behindSynonyms(name: string, module: readonly hs.Declaration[], seen: readonly string[] = []): string {
  const declaration = module.find((each) => (each.tag === "Synonym" || each.tag === "Data") && each.name === name);
  if (declaration?.tag === "Data") return name;
  const next = declaration?.tag === "Synonym" && !seen.includes(name) ? writtenHead(declaration.type) : undefined;
  return next === undefined ? (seen[0] ?? name) : behindSynonyms(next, module, [...seen, name]);
}

/** Whether a type has the constructors of a pattern. It may lack its last arguments. */
function matches(pattern: Type, type: Type): boolean {
  const [general, special] = [desugaredSpine(pattern), desugaredSpine(type)];
  const [mine, theirs] = [general.head, special.head];
  if (mine.tag === "Var" || mine.tag === "Wildcard") return true;
  if (mine.tag === "Fun") return theirs.tag === "Fun" && matches(mine.from, theirs.from) && matches(mine.to, theirs.to);
  if (mine.tag === "PromotedList")
    return (
      theirs.tag === mine.tag &&
      mine.items.length === theirs.items.length &&
      mine.items.every((item, i) => matches(item, theirs.items[i]))
    );
  const sameName = !("name" in mine) || ("name" in theirs && mine.name === theirs.name);
  return (
    mine.tag === theirs.tag &&
    sameName &&
    special.args.every((arg, i) => !general.args[i] || matches(general.args[i], arg))
  );
}

function constructorsNamed({ names }: Context, all: readonly string[]): DerivedConstructor[] {
  return all.map((name) => ({ name, ...(names.own.exports.constructors.get(name) as ConstructorInfo) }));
}

function derive(cx: Context, head: InstanceHead, origin: Origin): Declaration[] {
  const { of, args, span } = head;
  const className = splitQualifier(of.name).name;
  const standard = of.provider === cx.names.standard ? className : "";
  const refuse = (reason: string): never => {
    throw new Problem("bad-declaration", span, `\`${className}\` cannot be derived: ${reason}`);
  };
  if (args.length !== of.info.parameters.length)
    throw new Problem(
      "kind",
      span,
      `\`${className}\` takes ${count(of.info.parameters.length, "argument")}, the last of which is the type that derives it`,
    );
  const { has } = cx.extensions;
  const mayGoThrough = origin.isNewtype && !ownClasses.includes(standard);
  if (has("DeriveAnyClass") && !derivable.has(standard)) throw unsupported(span, `deriving \`${className}\``);
  if (mayGoThrough && has("GeneralizedNewtypeDeriving"))
    return [...associatedEquations(cx, head, origin, refuse), throughNewtype(cx, head, origin)];
  if (derivable.has(standard)) return [byConstructors(cx, head, origin, refuse)];
  const isFunctorClass = functorClasses.includes(standard);
  if (isFunctorClass && has(`Derive${standard}`)) throw unsupported(span, `deriving \`${className}\``);
  if (isFunctorClass) refuse(`that needs \`Derive${standard}\``);
  return refuse(
    mayGoThrough ? "that needs `GeneralizedNewtypeDeriving`" : "it is no standard class, and the type is no newtype",
  );
}

type Refuse = (reason: string) => never;

function byConstructors(
  cx: Context,
  head: InstanceHead,
  { constructors, isNewtype, isClause }: Origin,
  refuse: Refuse,
): Declaration {
  const { of, args, type, span } = head;
  const className = splitQualifier(of.name).name;
  const isEnumeration =
    constructors.length > 0 && constructors.every(({ fields, isOrdinary }) => fields.length === 0 && isOrdinary);
  if (isClause && constructors.some(({ isOrdinary }) => !isOrdinary))
    refuse("a constructor has existentials or a context; use `deriving instance`");
  if (className === "Enum" && !isEnumeration) refuse("the type is not an enumeration");
  if (className === "Bounded" && !isEnumeration && constructors.length !== 1)
    refuse("the type is neither an enumeration nor has one constructor");
  const name = dictionaryName(cx, head);
  const methodsFor = derivable.get(className) as MethodsFor;
  const { methods, helpers: binds = [] } = methodsFor({ cx, type: args[0], constructors, isNewtype, span });
  const body = dictionaryOf(cx, head, new Map(Object.entries(methods)));
  const value: Expr = binds.length === 0 ? body : { tag: "Let", binds, body, span };
  const derived = { infersContext: isClause, constructors: constructors.map((con) => con.name) };
  return { tag: "ClassInstance", name, type, value, derived, span };
}

/** An associated type of the newtype is that of its field. */
function associatedEquations(cx: Context, head: InstanceHead, { field }: Origin, refuse: Refuse): Equation[] {
  const { of, args, span } = head;
  const { families, parameters } = of.info;
  if (families.length === 0) return [];
  if (families.some(({ isData }) => isData)) refuse("the class has an associated data type");
  const last = parameters[parameters.length - 1];
  const stranger = families.find((family) => !family.parameters.includes(last));
  if (stranger) refuse(`its associated type \`${stranger.name}\` does not take \`${last}\``);
  const representation = field && new TypeReader(cx, false).read(field);
  // Only kind inference could tell whether the class takes such a newtype with its last argument.
  if (!representation || endsAlike(args[args.length - 1], representation))
    throw unsupported(span, "deriving a class with an associated type in this form");
  return families.map((family): Equation => {
    const name = cx.names.within(of.provider, family.name);
    const patterns = sharedArguments(head, family).map((type) => type ?? typeVar(cx.names.fresh("t"), span));
    const right = typeCon<Sugar>(name, patterns.with(family.parameters.indexOf(last), representation), span);
    return { tag: "Instance", left: typeCon<Sugar>(name, patterns, span), right, owner: head.type, span };
  });
}

/** Whether the last argument of the first type has a variable that the last argument of the second has too. */
function endsAlike(first: Type, second: Type): boolean {
  const [mine, theirs] = [first, second].map((type) =>
    namesIn(type.tag === "Fun" ? [type.to] : desugaredSpine(type).args.slice(-1), "Var"),
  );
  return [...mine].some((name) => theirs.has(name));
}

function throughNewtype(cx: Context, head: InstanceHead, origin: Origin): Declaration {
  const { of, type, span } = head;
  const constructors = origin.constructors.map(({ name }) => name);
  const methods = of.info.methods.map(({ name }) => cx.names.within(of.provider, name));
  const value: Expr = { tag: "ThroughNewtype", con: constructors[0], methods, span };
  const derived = { infersContext: origin.isClause, constructors };
  return { tag: "ClassInstance", name: dictionaryName(cx, head), type, value, derived, span };
}
