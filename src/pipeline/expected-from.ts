/** Says where the type that a term should have had comes from. It reads the program as written, so it serves every checker. */
import type { Problem, Related } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Binder, Declaration, Expr, Module, Sugar } from "../core/sugar.js";
import type { Bind } from "../core/tree.js";

/** The local variables, innermost first, each with its type if that is written. */
type Locals =
  { readonly name: string | undefined; readonly type: Span | undefined; readonly outer: Locals } | undefined;

interface Place {
  readonly expr: Expr;
  readonly origin: Related | undefined;
  readonly locals: Locals;
}

const keyOf = ({ start, end }: Span): string => `${start} ${end}`;
const isMismatch = ({ message }: Problem): boolean => message.startsWith("expected type ");

/** The last of `modules` is the file, which may use the others. */
export function withOrigins(problems: readonly Problem[], modules: readonly Module[]): readonly Problem[] {
  const wanted = new Set(problems.filter(isMismatch).map(({ span }) => keyOf(span)));
  if (wanted.size === 0) return problems;
  const origins = new Map<string, Related | undefined>();
  const globals = new Map(modules.flatMap(({ declarations }) => declarations.flatMap(typesGiven)));
  const pending = modules[modules.length - 1].declarations.flatMap((each): Place[] => {
    if (each.tag !== "Binding") return [];
    return [{ expr: each.value, origin: because("this signature", globals.get(each.name)), locals: undefined }];
  });
  for (let place = pending.pop(); place; place = pending.pop()) {
    const key = keyOf(place.expr.span);
    // Desugaring gives several terms one place. The innermost is the one that was written.
    if (wanted.has(key)) origins.set(key, place.origin ?? origins.get(key));
    for (const part of partsOf(place, globals)) pending.push(part);
  }
  return problems.map((problem) => {
    const origin = isMismatch(problem) ? origins.get(keyOf(problem.span)) : undefined;
    return origin && keyOf(origin.span) !== keyOf(problem.span) ? problem.with({ related: [origin] }) : problem;
  });
}

function because(cause: string, span: Span | undefined): Related | undefined {
  return span && { label: `expected because of ${cause}`, span };
}

function typesGiven(declaration: Declaration): [name: string, type: Span | undefined][] {
  if (declaration.tag === "Signature" || declaration.tag === "Extern")
    return [[declaration.name, declaration.type.span]];
  if (declaration.tag === "Class") return declaration.methods.map(({ name, span }) => [name, span]);
  if (declaration.tag === "Unreadable" || !("constructors" in declaration)) return [];
  return declaration.constructors.map(({ name, span }) => [name, span]);
}

function partsOf({ expr, origin, locals }: Place, globals: ReadonlyMap<string, Span | undefined>): Place[] {
  const part = (expr: Expr, origin?: Related, inner = locals): Place => ({ expr, origin, locals: inner });
  const alike = (parts: readonly Place[], sort: string): Place[] =>
    parts.map((each, i) => ({ ...each, origin: origin ?? because(sort, i > 0 ? result(parts[0].expr) : undefined) }));
  switch (expr.tag) {
    case "Annotated":
      return [part(expr.expr, because("this annotation", expr.type.span))];
    case "Lambda":
      return [part(expr.body, origin, binding(expr.binders, locals))];
    case "Let":
    case "LetRec": {
      const binds = (expr.binds as readonly Bind<Sugar>[]).filter((bind) => bind.tag === "TermBind");
      let inner = expr.tag === "LetRec" ? binding(binds, locals) : locals;
      const values = binds.map((bind) => {
        const value = part(bind.value, because("this signature", bind.type?.span), inner);
        if (expr.tag === "Let") inner = binding([bind], inner);
        return value;
      });
      return [...values, part(expr.body, origin, inner)];
    }
    case "Case": {
      const branches = expr.alternatives.map(({ pattern, body }) =>
        part(body, undefined, binding(pattern.tag === "ConPattern" ? pattern.binders : [pattern], locals)),
      );
      return [part(expr.scrutinee), ...alike(branches, "this other branch")];
    }
    case "If":
      return [part(expr.condition), ...alike([part(expr.consequent), part(expr.alternative)], "this other branch")];
    case "Fallback":
      return alike([part(expr.first), part(expr.second)], "this other branch");
    case "List":
      return alike(
        expr.items.map((item) => part(item)),
        "this other item",
      );
    case "Tuple":
      return expr.items.map((item) => part(item, origin));
    case "App": {
      const callee = typeOfCallee(expr.head, locals, globals);
      const terms = expr.args.filter((arg) => arg.tag !== "TypeArgument" && arg.tag !== "CoercionArgument");
      return [part(expr.head), ...terms.map((arg) => part(arg, callee))];
    }
    case "Cast":
      return [part(expr.expr)];
    case "Force":
      return [part(expr.subject), part(expr.body, origin)];
    case "Alias":
      return [part(expr.body, origin, { name: expr.name, type: expr.type?.span, outer: locals })];
    default:
      return "expr" in expr ? [part(expr.expr, origin)] : [];
  }
}

/** The part of a branch that gives it its type. */
function result(branch: Expr): Span {
  if (branch.tag === "Case" && branch.alternatives.length > 0) return result(branch.alternatives[0].body);
  if (branch.tag === "Fallback") return result(branch.first);
  if (branch.tag === "Unforced") return result(branch.expr);
  return branch.tag !== "Lambda" && "body" in branch ? result(branch.body) : branch.span;
}

type Bound = Pick<Binder, "span"> & { readonly tag: string; readonly name?: string; readonly type?: { span: Span } };

function binding(binders: readonly Bound[], outer: Locals): Locals {
  return binders
    .filter(({ tag }) => tag === "TermBinder" || tag === "TermBind")
    .reduce<Locals>((outer, { name, type }) => ({ name, type: type?.span, outer }), outer);
}

function typeOfCallee(head: Expr, locals: Locals, globals: ReadonlyMap<string, Span | undefined>): Related | undefined {
  if (head.tag === "App") return typeOfCallee(head.head, locals, globals);
  if (head.tag !== "Var" && head.tag !== "Con") return undefined;
  let local = locals;
  while (local && local.name !== head.name) local = local.outer;
  const sort = head.tag === "Con" ? "constructor" : "function";
  return because(`the type of this ${sort}`, local ? local.type : globals.get(head.name));
}
