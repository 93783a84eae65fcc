/** What the text of a program tells before it runs: which names stand for others, and which method a dictionary gives. */
import type { Span } from "../core/span.js";
import type { Binder, Expr, Tagged } from "../core/tree.js";
import type { Declarations } from "./declarations.js";
import type { Global } from "./terms.js";

export type ValueArgument = Exclude<Tagged<Expr, "App">["args"][number], { tag: "TypeArgument" }>;

const isForValue = ({ tag }: Binder): boolean => tag !== "TypeBinder";

/** Without the casts, annotations and type abstractions around it. */
export function bare(expr: Expr): Expr {
  let inner = expr;
  for (;;) {
    if (inner.tag === "Cast" || inner.tag === "Annotated") inner = inner.expr;
    else if (inner.tag === "App" && inner.args.every(({ tag }) => tag === "TypeArgument")) inner = inner.head;
    else if (inner.tag === "Lambda" && !inner.binders.some(isForValue)) inner = inner.body;
    else if (inner.tag === "Let" && inner.binds.every(({ tag }) => tag !== "TermBind")) inner = inner.body;
    else return inner;
  }
}

export function spineOf(expr: Expr): { head: Expr; args: ValueArgument[] } {
  const groups: ValueArgument[][] = [];
  let head = bare(expr);
  for (; head.tag === "App"; head = bare(head.head)) groups.push(head.args.filter((arg) => arg.tag !== "TypeArgument"));
  return { head, args: groups.reverse().flat() };
}

export function isIdentity({ expr }: Global): boolean {
  const lambda = bare(expr);
  if (lambda.tag !== "Lambda") return false;
  const [[parameter, ...others], body] = [lambda.binders.filter(isForValue), bare(lambda.body)];
  return others.length === 0 && parameter.tag === "TermBinder" && body.tag === "Var" && body.name === parameter.name;
}

export class Known {
  private readonly globals = new Map<string, Global>();
  private readonly fields = new Map<Global, readonly Global[] | undefined>();

  constructor(private readonly declarations: Declarations) {}

  global(name: string): Global | undefined {
    const binding = this.declarations.bindings.get(name);
    if (binding && !this.globals.has(name))
      this.globals.set(name, {
        name: this.declarations.writtenName("terms", name),
        expr: binding.value,
        span: binding.span,
      });
    return this.globals.get(name);
  }

  /** The name of the `extern` that a global is defined as. */
  externOf({ expr }: Global): string | undefined {
    const value = bare(expr);
    return value.tag === "Var" && !this.declarations.bindings.has(value.name) ? value.name : undefined;
  }

  /** A global for each field, if this one is a constructor applied to terms. */
  fieldsOf(global: Global): readonly Global[] | undefined {
    if (!this.fields.has(global)) {
      const { head, args } = spineOf(global.expr);
      const terms = args.filter((arg) => arg.tag !== "CoercionArgument");
      this.fields.set(global, head.tag === "Con" ? terms.map((expr) => this.field(expr, expr.span)) : undefined);
    }
    return this.fields.get(global);
  }

  private field(expr: Expr, span: Span): Global {
    const value = bare(expr);
    return (value.tag === "Var" && this.global(value.name)) || { name: undefined, expr, span };
  }

  /** The field that `selector` takes from `record`, if the first is a plain selector and the second a constructor. */
  selected(selector: Global, record: Global): Global | undefined {
    const lambda = bare(selector.expr);
    if (lambda.tag !== "Lambda") return undefined;
    const [parameters, body] = [lambda.binders.filter(isForValue), bare(lambda.body)];
    if (parameters.length !== 1 || parameters[0].tag !== "TermBinder" || body.tag !== "Case") return undefined;
    const [scrutinee, [first], { head }] = [bare(body.scrutinee), body.alternatives, spineOf(record.expr)];
    if (scrutinee.tag !== "Var" || scrutinee.name !== parameters[0].name) return undefined;
    if (first?.pattern.tag !== "ConPattern" || head.tag !== "Con" || head.name !== first.pattern.name) return undefined;
    const [result, binders] = [bare(first.body), first.pattern.binders.filter(({ tag }) => tag === "TermBinder")];
    if (result.tag !== "Var") return undefined;
    return this.fieldsOf(record)?.[binders.findIndex(({ name }) => name === result.name)];
  }
}
