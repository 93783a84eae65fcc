/** Lint's types as the user wrote them. Nothing here decides a verdict. */
import { forallType, typeApp, typeBinder, typeCon, typeVar } from "../core/build.js";
import { NameSupply } from "../core/names.js";
import { printEquality, printType } from "../core/print-type.js";
import { nowhere } from "../core/span.js";
import type { Equality, Type, TypeBinder } from "../core/tree.js";
import { type Con, children, type Equation, type LintType, parts, spine, type Variable } from "./types.js";

/** Gives different things different names, for as long as one message lasts. */
export class Display {
  private readonly names = new Map<LintType, string>();
  private readonly supply = new NameSupply();
  /** Says which things had to be renamed. */
  readonly notes: string[] = [];
  private leavesLeft = 0;

  /** Beyond `maxLeaves`, parts are shown as `…`. */
  constructor(private readonly maxLeaves: number = 40) {}

  type(type: LintType): string {
    return printType(this.tree(type));
  }

  equation(equation: Equation): string {
    return printEquality(this.equality(equation));
  }

  equality({ left, right }: Equation): Equality {
    return { left: this.tree(left), right: this.tree(right), span: nowhere };
  }

  tree(type: LintType): Type {
    this.leavesLeft = this.maxLeaves;
    return this.convert(type, []);
  }

  name(type: Con | Variable): string {
    let name = this.names.get(type);
    if (name === undefined) {
      name = this.supply.fresh(type.name);
      this.names.set(type, name);
      if (name !== type.name) this.notes.push(`\`${name}\` is another \`${type.name}\`: one shadows the other`);
    }
    return name;
  }

  private convert(type: LintType, bound: string[]): Type {
    if (this.leavesLeft <= 0 && type.size > 1) return typeCon("…");
    switch (type.tag) {
      case "Con":
        this.leavesLeft--;
        return typeCon(this.name(type));
      case "Variable":
        this.leavesLeft--;
        return typeVar(this.name(type));
      case "Bound":
        this.leavesLeft--;
        return typeVar(bound.at(-1 - type.index) ?? "_");
      case "App": {
        const { head, args } = spine(type);
        const converted = [head, ...args].map((part) => this.convert(part, bound));
        return typeApp(converted[0], converted.slice(1), nowhere);
      }
      case "Forall":
        return this.convertForall(type, bound);
      case "Qualified": {
        const [left, right, body] = children(type).map((part) => this.convert(part, bound));
        const context = [{ left, right, span: nowhere }];
        return body.tag === "Qualified"
          ? { ...body, context: [...context, ...body.context] }
          : { tag: "Qualified", context, body, span: nowhere };
      }
    }
  }

  private convertForall(type: LintType, bound: string[]): Type {
    const binders: TypeBinder[] = [];
    const names = new NameSupply(new Set([...bound, ...this.freeNames(type)]));
    let body = type;
    for (; body.tag === "Forall" && this.leavesLeft-- > 0; body = body.body) {
      const kind = body.binderKind.tag === "Star" ? undefined : body.binderKind;
      binders.push(typeBinder(names.fresh(body.name), nowhere, kind));
    }
    const converted = this.convert(body, [...bound, ...binders.map((binder) => binder.name)]);

    return forallType(binders, converted);
  }

  private freeNames(type: LintType): string[] {
    return parts(type).flatMap((part) => (part.tag === "Variable" ? [this.name(part)] : []));
  }
}

/** The first place, from the left, at which two different types part ways. */
export function firstDifference(left: LintType, right: LintType): Equation {
  const [a, b] = [spine(left), spine(right)];
  const index = a.head === b.head ? a.args.findIndex((arg, i) => arg !== b.args[i]) : -1;
  return index < 0 || a.args.length !== b.args.length ? { left, right } : firstDifference(a.args[index], b.args[index]);
}
