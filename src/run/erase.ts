/**
 * Drops types, casts and evidence. An abstraction over a coercion stays a function, of a dummy argument: its body may
 * make sense only under its equality, so forcing it must not run that.
 */
import { tupleName } from "../core/names.js";
import { ScopedMap } from "../core/scoped-map.js";
import { nowhere, type Span } from "../core/span.js";
import type { Bind, Binder, Expr, Pattern, Tagged } from "../core/tree.js";
import type { Declarations } from "./declarations.js";
import { meaningOf } from "./externs.js";
import { unknownExtern } from "./failures.js";
import { bare, isIdentity, type Known, spineOf } from "./known.js";
import { caseOver, literalValue, type Test } from "./literals.js";
import { conditional, type Primitive } from "./primitives/table.js";
import { type Branch, constant, type Global, local, type Term, type Variable } from "./terms.js";
import { equalityHeads, type Types } from "./types.js";
import { type Constructor, Data, type Evaluated, unit } from "./values.js";

/** What is compiled in place where it has all of its arguments: a constructor or a primitive. */
interface Inlined {
  readonly arity: number;
  readonly applied: Primitive["applied"];
}

export class Eraser {
  private readonly locals = new ScopedMap<Variable>();
  private readonly externs = new Map<string, Inlined>();
  private readonly constructors = new Map<string, Inlined & { readonly con: Constructor }>();

  constructor(
    private readonly declarations: Declarations,
    private readonly types: Types,
    private readonly known: Known,
    private readonly constants: ReadonlyMap<string, Evaluated>,
  ) {}

  /** The fields of a constructor are the very globals that a selector is known to give, so they are evaluated once. */
  global(global: Global): Term {
    const fields = this.known.fieldsOf(global)?.values();
    if (!fields) return this.term(global.expr);
    const { head, args } = spineOf(global.expr);
    const erased = args.map(
      ({ tag }): Term =>
        tag === "CoercionArgument" ? constant(unit) : { tag: "Global", global: fields.next().value as Global },
    );
    return this.application(head, erased, global.span);
  }

  private term(written: Expr): Term {
    const expr = bare(written);
    switch (expr.tag) {
      case "Literal":
        return constant(literalValue(expr));
      case "Lambda":
        return this.scoped(() => this.lambda(expr));
      case "Let":
      case "LetRec":
        return this.scoped(() => this.let(expr));
      case "Case":
        return this.case(expr);
      case "If":
        return conditional(
          this.term(expr.condition),
          this.term(expr.consequent),
          this.term(expr.alternative),
          expr.span,
        );
      case "Tuple":
        return this.dataConstructor(tupleName(expr.items.length)).applied(expr.items.map(this.term, this), expr.span);
      case "List":
        return { tag: "List", args: expr.items.map(this.term, this) };
      default: {
        const { head, args } = spineOf(expr);
        const erased = args.map((arg) => (arg.tag === "CoercionArgument" ? constant(unit) : this.term(arg)));
        return this.application(head, erased, expr.span);
      }
    }
  }

  private application(head: Expr, args: readonly Term[], span: Span): Term {
    if (head.tag === "Con") return inline(this.dataConstructor(head.name), args, span);
    if (head.tag !== "Var") return call(this.term(head), args, span);
    const variable = this.locals.get(head.name);
    if (variable) return call(local(variable), args, span);
    const global = this.known.global(head.name);
    return global ? this.callGlobal(global, args, span) : inline(this.extern(head.name), args, span);
  }

  private callGlobal(global: Global, args: readonly Term[], span: Span): Term {
    const [first] = args;
    const method = first?.tag === "Global" && this.known.selected(global, first.global);
    if (method) return this.callGlobal(method, args.slice(1), span);
    const name = this.known.externOf(global);
    const extern = name === undefined ? undefined : this.extern(name);
    // The place of a failing constant is its definition, unless that is in Haskell's prelude.
    if (extern && (extern.arity > 0 || global.span.start < 0)) return inline(extern, args, span);
    if (first && isIdentity(global)) return call(first, args.slice(1), span);
    const term = call({ tag: "Global", global }, args, span);
    return args.length === 1 && isFraction(global, first) ? { tag: "Shared", term, span } : term;
  }

  private extern(name: string): Inlined {
    if (!this.externs.has(name)) this.externs.set(name, this.meaning(name));
    return this.externs.get(name) as Inlined;
  }

  private meaning(name: string): Inlined {
    const [primitive, value] = [meaningOf(name, this.declarations, this.types), this.constants.get(name)];
    if (primitive) return { arity: primitive.type.length - 1, applied: primitive.applied };
    if (value !== undefined) return { arity: 0, applied: () => constant(value) };
    return {
      arity: 0,
      applied: (_, span) => ({ tag: "Fail", code: "unsupported", message: unknownExtern(name), span }),
    };
  }

  private dataConstructor(name: string): Inlined & { readonly con: Constructor } {
    let inlined = this.constructors.get(name);
    if (!inlined) {
      const declared = this.declarations.dataConstructor(name);
      const parameters = this.types.ofConstructor(declared).slice(0, -1);
      const coercions = parameters.filter(({ head }) => equalityHeads.includes(head)).length;
      const con = { name, index: declared.index };
      const applied = (args: readonly Term[]): Term =>
        args.length === coercions ? constant(new Data(con)) : { tag: "Construct", con, args: args.slice(coercions) };
      inlined = { con, arity: parameters.length, applied };
      this.constructors.set(name, inlined);
    }
    return inlined;
  }

  private scoped<Result>(work: () => Result): Result {
    const { mark } = this.locals;
    const result = work();
    this.locals.restore(mark);
    return result;
  }

  private bind(
    { tag, name }: Pick<Binder, "name"> & { readonly tag: string },
    variable: Variable = { name },
  ): Variable {
    if (name !== undefined && tag !== "CoercionBinder") this.locals.bind(name, variable);
    return variable;
  }

  private lambda({ binders, body }: Tagged<Expr, "Lambda">): Term {
    const parameters = binders.filter(({ tag }) => tag !== "TypeBinder").map((binder) => this.bind(binder));
    const inner = this.term(body);
    return inner.tag === "Lambda"
      ? { ...inner, parameters: [...parameters, ...inner.parameters] }
      : { tag: "Lambda", parameters, body: inner };
  }

  private let(expr: Tagged<Expr, "Let" | "LetRec">): Term {
    const isRecursive = expr.tag === "LetRec";
    const written = (expr.binds as readonly Bind[]).filter((bind) => bind.tag === "TermBind");
    const early = isRecursive ? written.map((bind) => this.bind(bind)) : [];
    const binds = written.map((bind, i) => {
      const value = this.term(bind.value);
      return { variable: early[i] ?? this.bind(bind), value, span: bind.span };
    });
    return { tag: "Let", binds, isRecursive, body: this.term(expr.body) };
  }

  private case({ scrutinee: written, alternatives, span }: Tagged<Expr, "Case">): Term {
    const [scrutinee, binder]: [Term, Variable] = [this.term(written), { name: undefined }];
    const tests: Test[] = [];
    let otherwise: Term | undefined;
    for (const { pattern, body } of alternatives) {
      if (pattern.tag === "TermBinder") {
        otherwise = this.scoped(() => {
          this.bind(pattern, binder);
          return this.term(body);
        });
        break;
      }
      tests.push(pattern.tag === "Literal" ? { literal: pattern, body: this.term(body) } : this.branch(pattern, body));
    }
    return caseOver(scrutinee, binder, tests, otherwise, span);
  }

  private branch({ name, binders }: Tagged<Pattern, "ConPattern">, body: Expr): Branch {
    return this.scoped(() => {
      const fields = binders.filter(({ tag }) => tag === "TermBinder").map((binder) => this.bind(binder));
      return { con: this.dataConstructor(name).con, fields, body: this.term(body) };
    });
  }
}

/** Haskell's `0.5` is `fromRational (rational' "0.5")`. Both calls are too slow to make at every use. */
function isFraction({ name }: Global, arg: Term): boolean {
  if (name === "rational'") return arg.tag === "Constant";
  return arg.tag === "Shared" && arg.term.tag === "Call" && arg.term.args[0].tag === "Constant";
}

function call(callee: Term, args: readonly Term[], span: Span): Term {
  return args.length === 0 ? callee : { tag: "Call", callee, args, span };
}

function inline({ arity, applied }: Inlined, args: readonly Term[], span: Span): Term {
  if (args.length >= arity) return call(applied(args.slice(0, arity), span), args.slice(arity), span);
  const parameters = Array.from({ length: arity }, (): Variable => ({ name: undefined }));
  return call({ tag: "Lambda", parameters, body: applied(parameters.map(local), span) }, args, nowhere);
}
