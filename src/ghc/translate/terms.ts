/** GHC's terms as FC's. Every type that Core writes down is kept as an annotation, so Lint checks it. */
import { application, lambda, typeVar } from "../../core/build.js";
import { Problem } from "../../core/problem.js";
import { ScopedMap } from "../../core/scoped-map.js";
import type { Alternative, Argument, Bind, Binder, Expr, Pattern, Tagged, TermBind } from "../../core/tree.js";
import { isEquality, isEvidenceSelector } from "../core/known.js";
import type {
  Alt,
  Binding,
  Constructor,
  CoreExpr,
  CoreType,
  CoVar,
  Id,
  Lit,
  SourcePlace,
  Variable,
} from "../core/tree.js";
import { telescopeOf } from "../core/types.js";
import { type CoercionScope, translateCoercion } from "./coercions.js";
import type { Places } from "./places.js";
import type { Scope } from "./scope.js";
import { inUniversalOrder, translateBinder, translateEquality, translateType } from "./types.js";
import { unsupported } from "./unsupported.js";

interface Local {
  readonly binder: Variable;
  isUsed: boolean;
}

interface TermScope extends CoercionScope {
  readonly places: Places;
  readonly locals: ScopedMap<Local>;
  /** The binder of each of the module's bindings, and the first occurrence of each import. */
  readonly globals: ReadonlyMap<string, Variable>;
}

export function translateValue(
  outer: Scope & Pick<TermScope, "places" | "globals" | "span">,
  { binder, value }: Binding,
): Expr {
  const locals = new ScopedMap<Local>();
  const nameOfGiven = (variable: CoVar): string => {
    const local = locals.get(variable.unique);
    if (local) local.isUsed = true;
    else if (outer.globals.has(variable.unique)) unsupported("coercionValue");
    return outer.names.of(variable);
  };
  return translateTerm({ ...outer, locals, nameOfGiven, shared: new Map() }, value, binder.type);
}

function at(scope: TermScope, place: SourcePlace | null): TermScope {
  return place === null ? scope : { ...scope, span: scope.places.spanOf(place) };
}

/** Lint already checks the term against `checked`, so that type need not be written again. */
function translateTerm(scope: TermScope, expr: CoreExpr, checked?: CoreType): Expr {
  const { span } = scope;
  switch (expr.tag) {
    case "LocalId":
    case "GlobalId":
      return translateOccurrence(scope, expr);
    case "Constructor":
      return translateConstruction(scope, expr, []);
    case "Lit":
      return translateLiteral(scope, expr);
    case "App": {
      const args = expr.args.map((arg) => translateArgument(scope, arg));
      if (expr.head.tag === "Constructor") return translateConstruction(scope, expr.head, args);
      return application(translateTerm(scope, expr.head), args, span);
    }
    case "Lam":
      return within(scope, () => {
        const binders = expr.binders.map((binder) => bindVariable(scope, binder));
        return lambda(binders, translateTerm(scope, expr.body), span);
      });
    case "Let":
      return within(scope, () => translateLets(scope, expr, checked));
    case "LetRec":
      return within(scope, () => {
        for (const { binder } of expr.bindings) enter(scope, binder);
        const binds = expr.bindings.map((binding) => translateTermBind(scope, binding));
        return { tag: "LetRec", binds, body: translateTerm(scope, expr.body, checked), span };
      });
    case "Case":
      return annotated(scope, translateCase(scope, expr), expr.type, checked);
    case "Cast": {
      const inner = translateTerm(scope, expr.expr);
      return { tag: "Cast", expr: inner, coercion: translateCoercion(scope, expr.coercion), span };
    }
    case "Tick":
      return translateTerm(at(scope, expr.place), expr.expr, checked);
    case "CoVar":
    case "Coercion":
      return unsupported("coercionValue");
    case "TyVar":
    case "Type":
      throw new Problem("type-mismatch", span, "a type stands where a term is needed");
  }
}

function annotated(scope: TermScope, expr: Expr, type: CoreType, checked?: CoreType): Expr {
  return type === checked ? expr : { tag: "Annotated", expr, type: translateType(scope, type), span: scope.span };
}

function within<Result>({ locals }: TermScope, translate: () => Result): Result {
  const { mark } = locals;
  const result = translate();
  locals.restore(mark);
  return result;
}

function enter(scope: TermScope, binder: Variable): Local {
  const local = { binder, isUsed: false };
  scope.locals.bind(binder.unique, local);
  return local;
}

function bindVariable(scope: TermScope, binder: Variable): Binder {
  const { span } = scope;
  if (binder.tag === "TyVar") return translateBinder(scope, binder);
  enter(scope, binder);
  const { type } = binder;
  const name = scope.names.of(binder);
  if (isEquality(type)) return { tag: "CoercionBinder", name, equality: translateEquality(scope, type), span };
  return { tag: "TermBinder", name, type: translateType(scope, type), span };
}

/** A variable that nothing binds gets a name that nothing has, and Lint says so. */
function translateOccurrence(scope: TermScope, variable: Id): Expr {
  if (isEquality(variable.type)) unsupported("coercionValue");
  const local = scope.locals.get(variable.unique);
  if (local) local.isUsed = true;
  const global = local ? undefined : scope.globals.get(variable.unique);
  const name = global ? scope.declare.value(global) : scope.names.of(variable);
  return annotated(scope, { tag: "Var", name, span: scope.span }, variable.type, (local?.binder ?? global)?.type);
}

function translateLiteral(scope: TermScope, literal: Lit): Expr {
  const { type, text } = literal;
  if (type.tag === "TyConApp" && type.head.tag === "TyCon")
    return { tag: "Con", name: scope.declare.literal(literal, type.head), span: scope.span };
  const constant = { tag: "GlobalId", unique: `literal ${text}`, name: text, module: null, place: null, type } as const;
  return { tag: "Var", name: scope.declare.value(constant), span: scope.span };
}

function translateArgument(scope: TermScope, arg: CoreExpr): Argument {
  const { span } = scope;
  if (arg.tag === "Type") return { tag: "TypeArgument", type: translateType(scope, arg.type), span };
  if (arg.tag !== "Coercion") return translateTerm(scope, arg);
  return { tag: "CoercionArgument", coercion: translateCoercion(scope, arg.coercion), span };
}

function translateConstruction(scope: TermScope, con: Constructor, args: readonly Argument[]): Expr {
  const { span } = scope;
  const head = { tag: "Con", name: scope.declare.dataConstructor(con), span } as const;
  const { tyCon } = con.siblings;
  const moved = telescopeOf(tyCon.kind).dependentUpTo;
  if (args.length >= moved) return application(head, inUniversalOrder(tyCon, args), span);
  const variables = telescopeOf(con.type)
    .parameters.slice(0, moved)
    .flatMap(({ binder }) => (binder ? translateBinder(scope, binder) : []));
  const passed = variables.map(({ name }) => ({ tag: "TypeArgument", type: typeVar(name), span }) as const);
  return application(lambda(variables, application(head, inUniversalOrder(tyCon, passed), span), span), args, span);
}

function translateLets(scope: TermScope, first: CoreExpr, checked: CoreType | undefined): Expr {
  const binds: Bind[] = [];
  let rest = first;
  for (; rest.tag === "Let"; rest = rest.body) {
    binds.push(translateBind(scope, rest.binding));
    enter(scope, rest.binding.binder);
  }
  return { tag: "Let", binds, body: translateTerm(scope, rest, checked), span: scope.span };
}

function translateBind(scope: TermScope, binding: Binding): Bind {
  const { binder, value } = binding;
  const { span } = scope;
  if (binder.tag === "TyVar" && value.tag === "Type")
    return { tag: "TypeBind", name: scope.names.of(binder), type: translateType(scope, value.type), span };
  if (value.tag !== "Coercion" || !isEquality(binder.type)) return translateTermBind(scope, binding);
  const [coercion, equality] = [translateCoercion(scope, value.coercion), translateEquality(scope, binder.type)];
  return {
    tag: "CoercionBind",
    name: scope.names.of(binder),
    coercion: { tag: "Annotated", coercion, equality, span },
    span,
  };
}

function translateTermBind(outer: TermScope, { binder, value }: Binding): TermBind {
  const scope = at(outer, binder.place);
  const [name, type] = [scope.names.of(binder), translateType(scope, binder.type)];
  return { tag: "TermBind", name, type, value: translateTerm(scope, value, binder.type), span: scope.span };
}

type Case = Tagged<CoreExpr, "Case">;

/** FC's `case` has no binder of its own, so a `let` names the scrutinee if an alternative needs it. */
function translateCase(scope: TermScope, expr: Case): Expr {
  const { binder, alts, type } = expr;
  if (isEquality(binder.type)) return within(scope, () => translateCaseOnCoercion(scope, expr));
  const { span } = scope;
  const onlyEvaluates = alts.length === 1 && alts[0].matches === null && alts[0].binders.length === 0;
  const value = translateTerm(scope, expr.scrutinee, onlyEvaluates ? undefined : binder.type);
  return within(scope, () => {
    if (onlyEvaluates) {
      const pattern = bindVariable(scope, binder) as Pattern;
      const body = translateTerm(scope, alts[0].body, type);
      return { tag: "Case", scrutinee: value, alternatives: [{ pattern, body, span }], span };
    }
    const local = enter(scope, binder);
    // GHC puts the default first, and FC tries the alternatives in order.
    const inOrder = alts[0]?.matches === null ? [...alts.slice(1), alts[0]] : alts;
    const alternatives = inOrder.map((alt) => within(scope, () => translateAlternative(scope, alt, type)));
    if (!local.isUsed) {
      const known = expr.scrutinee.tag === "LocalId" ? expr.scrutinee.type : undefined;
      return { tag: "Case", scrutinee: annotated(scope, value, binder.type, known), alternatives, span };
    }
    const name = scope.names.of(binder);
    const binds = [{ tag: "TermBind", name, type: translateType(scope, binder.type), value, span } as const];
    return {
      tag: "Let",
      binds,
      body: { tag: "Case", scrutinee: { tag: "Var", name, span }, alternatives, span },
      span,
    };
  });
}

function translateAlternative(scope: TermScope, { matches, binders, body }: Alt, type: CoreType): Alternative {
  const { span } = scope;
  // GHC gives every wildcard one unique, and FC wants the names in a pattern to differ.
  const last = new Map(binders.map(({ unique }, i) => [unique, i]));
  const bound = binders.map((binder, i): Binder => {
    const translated = bindVariable(scope, binder);
    return translated.tag === "TypeBinder" || last.get(binder.unique) === i
      ? translated
      : { ...translated, name: undefined };
  });
  const head = matches?.tag === "Lit" ? translateLiteral(scope, matches) : undefined;
  const name =
    matches?.tag === "Constructor" ? scope.declare.dataConstructor(matches) : head?.tag === "Con" && head.name;
  if (!name && (matches || bound.length > 0)) throw new Problem("type-mismatch", span, "this pattern is ill-formed");
  const pattern: Pattern = name
    ? { tag: "ConPattern", name, binders: bound, span }
    : { tag: "TermBinder", name: undefined, span };
  return { pattern, body: translateTerm(scope, body, type), span };
}

function translateCaseOnCoercion(outer: TermScope, { scrutinee: ticked, binder, alts, type }: Case): Expr {
  let [scope, scrutinee] = [outer, ticked];
  for (; scrutinee.tag === "Tick"; scrutinee = scrutinee.expr) scope = at(scope, scrutinee.place);
  const { span } = scope;
  if (alts.length !== 1 || alts[0].matches !== null) return unsupported("coercionValue");
  const { body } = alts[0];
  if (scrutinee.tag === "Coercion")
    return translateLets(scope, { tag: "Let", binding: { tag: "Binding", binder, value: scrutinee }, body }, type);
  const opened = openedDictionary(scrutinee);
  if (!opened) {
    // A heterogeneous equality is the better cause, if it is one.
    bindVariable(scope, binder);
    return unsupported("coercionValue");
  }
  const dictionary = annotated(scope, translateTerm(scope, opened.dictionary, opened.type), opened.type);
  const alternative = translateAlternative(scope, { tag: "Alt", matches: opened.con, binders: [binder], body }, type);
  return { tag: "Case", scrutinee: dictionary, alternatives: [alternative], span };
}

/** In `eq_sel @k @a @b d`: the dictionary, the type that it must have, and its constructor. */
function openedDictionary(expr: CoreExpr): { dictionary: CoreExpr; type: CoreType; con: Constructor } | undefined {
  if (expr.tag !== "App" || expr.head.tag !== "GlobalId" || !isEvidenceSelector(expr.head)) return undefined;
  const general = telescopeOf(expr.head.type).parameters.at(3)?.kind;
  const args = expr.args.slice(0, 3).flatMap((arg) => (arg.tag === "Type" ? arg.type : []));
  if (expr.args.length !== 4 || args.length !== 3 || general?.tag !== "TyConApp") return undefined;
  const con = general.head.tag === "TyCon" ? general.head.dictionary?.all[0] : undefined;
  return con && { dictionary: expr.args[3], type: { ...general, args }, con };
}
