/**
 * Which unlisted constructors can reach each `case`, given the `case`s on the way there. A `let` that matches is followed
 * from each of its uses, since that is how one clause of a Haskell function, or a join point, goes on to the next.
 */
import { freeVariables, subterms } from "../core/dependencies.js";
import type { Alternative, Argument, Binder, Expr, Tagged } from "../core/tree.js";
import { type Case, hasDefault, otherLiterals } from "./constructors.js";
import type { Example } from "./examples.js";

/** What is known of a value on the path that is being followed. */
class Value {
  /** The constructors that it may have, once a `case` has looked at it. */
  possible: ReadonlySet<string> | undefined;
  private readonly fields = new Map<string, Value[]>();

  constructor(readonly origin: "variable" | "field" | "term") {}

  mayBe(constructorName: string): boolean {
    return this.possible?.has(constructorName) ?? true;
  }

  field(constructorName: string, index: number): Value {
    const fields = this.fields.get(constructorName) ?? [];
    this.fields.set(constructorName, fields);
    fields[index] ??= new Value("field");
    return fields[index];
  }

  example(): Example | undefined {
    const [name = otherLiterals] = this.possible ?? [];
    if (name === otherLiterals) return undefined;
    return { name, fields: (this.fields.get(name) ?? []).map((field) => field.example()) };
  }
}

export interface Missed {
  readonly names: Set<string>;
  /** For a `case` that others fall through to: what the variables that they test may then be. */
  readonly examples: readonly Example[];
}

interface Scope {
  readonly name: string | undefined;
  readonly value: Value;
  /** The right side of a `let` that is followed from its uses. */
  readonly delayed?: Delayed;
  readonly outer: Scope | undefined;
}

interface Delayed {
  readonly expr: Expr;
  /** The path from which it was last followed. */
  path: number | undefined;
}

/** There may be exponentially many paths. Past this many, a `let` is looked at once, where it stands. */
const mostPaths = 100_000;
class TooManyPaths {}

/** `open` gives the constructors that a `case` does not list, and that its scrutinee's type allows. */
export function missedIn(root: Expr, open: (expr: Case) => readonly string[]): Map<Case, Missed> {
  try {
    return new Walk(open, true).missedIn(root);
  } catch (thrown) {
    if (!(thrown instanceof TooManyPaths)) throw thrown;
    return new Walk(open, false).missedIn(root);
  }
}

class Walk {
  private readonly missed = new Map<Case, Missed>();
  private readonly globals = new Map<string, Value>();
  /** A number for the branch that is being followed, and how many there have been. */
  private path = 0;
  private paths = 0;
  /** What the `case`s on the way have looked at, and how many `let`s are being followed. */
  private readonly tested: Value[] = [];
  private followed = 0;

  constructor(
    private readonly open: (expr: Case) => readonly string[],
    private readonly followsUses: boolean,
  ) {}

  missedIn(root: Expr): Map<Case, Missed> {
    this.visit(root, undefined);
    return this.missed;
  }

  /** Returns what is known of the term's value. */
  private visit(expr: Argument, scope: Scope | undefined): Value {
    switch (expr.tag) {
      case "Var":
        return this.use(expr.name, scope);
      case "Cast":
      case "Annotated":
        return this.visit(expr.expr, scope);
      case "Lambda":
        this.visit(expr.body, binding(expr.binders, scope));
        break;
      case "Let":
        this.let(expr, scope);
        break;
      case "LetRec": {
        const inner = expr.binds.reduce((outer, { name }) => ({ name, value: new Value("variable"), outer }), scope);
        for (const part of [...expr.binds.map(({ value }) => value), expr.body]) this.visit(part, inner);
        break;
      }
      case "Case":
        this.case(expr, scope);
        break;
      default:
        for (const part of subterms(expr) as readonly Argument[]) this.visit(part, scope);
    }
    return new Value("term");
  }

  private use(name: string, scope: Scope | undefined): Value {
    let found = scope;
    while (found && found.name !== name) found = found.outer;
    if (found?.delayed && found.delayed.path !== this.path) {
      if (this.paths++ > mostPaths) throw new TooManyPaths();
      found.delayed.path = this.path;
      this.followed++;
      this.visit(found.delayed.expr, found.outer);
      this.followed--;
    }
    if (!found && !this.globals.has(name)) this.globals.set(name, new Value("variable"));
    return found?.value ?? (this.globals.get(name) as Value);
  }

  private let({ binds, body }: Tagged<Expr, "Let">, outer: Scope | undefined): void {
    let scope = outer;
    const unused: Scope[] = [];
    for (const bind of binds) {
      if (bind.tag !== "TermBind") continue;
      const { name, value: expr } = bind;
      if (this.followsUses && (expr.tag === "Case" || expr.tag === "Let")) {
        scope = { name, value: new Value("term"), delayed: { expr, path: undefined }, outer: scope };
        if (!isUsed(name, binds, body)) unused.push(scope);
      } else scope = { name, value: this.visit(expr, scope), outer: scope };
    }
    for (const each of unused) this.use(each.name as string, each);
    this.visit(body, scope);
  }

  private case(expr: Case, scope: Scope | undefined): void {
    const value = this.visit(expr.scrutinee, scope);
    const { possible } = value;
    const others = new Set(this.open(expr).filter((name) => name === otherLiterals || value.mayBe(name)));
    this.tested.push(value);
    if (others.size > 0 && !hasDefault(expr)) this.miss(expr, value, others);
    const testsNothing = expr.alternatives.every(({ pattern }) => pattern.tag === "TermBinder");
    for (const alternative of expr.alternatives) {
      const { pattern } = alternative;
      if (pattern.tag === "ConPattern") {
        if (value.mayBe(pattern.name)) this.branch(alternative, value, new Set([pattern.name]), scope);
      } else if (pattern.tag === "Literal" || testsNothing) this.branch(alternative, value, possible, scope);
      else if (others.size > 0) this.branch(alternative, value, others, scope);
    }
    this.tested.pop();
  }

  private miss(expr: Case, value: Value, names: ReadonlySet<string>): void {
    const missed = this.missed.get(expr) ?? { names: new Set(), examples: this.examplesWith(value, names) };
    for (const name of names) missed.names.add(name);
    this.missed.set(expr, missed);
  }

  private examplesWith(value: Value, possible: ReadonlySet<string>): Example[] {
    if (this.followed === 0) return [];
    const before = value.possible;
    value.possible = possible;
    const examples = [...new Set(this.tested)].flatMap((each) => (each.origin === "variable" && each.example()) || []);
    value.possible = before;
    return examples;
  }

  private branch(
    { pattern, body }: Alternative,
    value: Value,
    possible: Value["possible"],
    outer: Scope | undefined,
  ): void {
    const before = { possible: value.possible, path: this.path };
    [value.possible, this.path] = [possible, ++this.paths];
    if (pattern.tag === "ConPattern")
      this.visit(
        body,
        binding(pattern.binders, outer, (i) => value.field(pattern.name, i)),
      );
    else this.visit(body, pattern.tag === "Literal" ? outer : binding([pattern], outer, () => value));
    [value.possible, this.path] = [before.possible, before.path];
  }
}

function binding(
  binders: readonly Binder[],
  scope: Scope | undefined,
  valueAt = (_: number): Value => new Value("variable"),
): Scope | undefined {
  const terms = binders.filter(({ tag }) => tag === "TermBinder");
  return terms.reduce((outer, { name }, i) => ({ name, value: valueAt(i), outer }), scope);
}

function isUsed(name: string, binds: Tagged<Expr, "Let">["binds"], body: Expr): boolean {
  const terms = [body, ...binds.flatMap((bind) => (bind.tag === "TermBind" ? bind.value : []))];
  return terms.some((term) => freeVariables(term).has(name));
}
