/** Lint's types as the user wrote them. Nothing here decides a verdict. */
import { forallType, star as starTree, typeApp, typeBinder, typeCon, typeVar } from "../core/build.js";
import { consName, listName, NameSupply, namesakeNote } from "../core/names.js";
import { printSign, printType } from "../core/print-type.js";
import { nowhere } from "../core/span.js";
import type { Equality, Role, Type, TypeBinder } from "../core/tree.js";
import {
  allArguments,
  arrow,
  type Con,
  children,
  type Equation,
  type LintType,
  parts,
  type Sides,
  spine,
  star,
  type Variable,
} from "./types.js";

/** Gives different things different names, for as long as one message lasts. */
export class Display {
  private readonly names = new Map<LintType, string>();
  private readonly supply = new NameSupply();
  private readonly promotedSupply = new NameSupply();
  /** Says which things had to be renamed. */
  readonly notes: string[] = [];
  private leavesLeft = 0;

  /** Beyond `maxLeaves`, parts are shown as `…`. */
  constructor(private readonly maxLeaves: number = 40) {}

  /** Of two variables with one name the outer keeps it, whichever the message shows first. */
  static forMessage(describe: (show: Display) => string): Display {
    const [draft, show] = [new Display(), new Display()];
    describe(draft);
    const variables = [...draft.names.keys()].filter((each) => each.tag === "Variable");
    for (const variable of variables.sort((a, b) => a.id - b.id))
      if (!show.supply.has(variable.name)) show.name(variable);
    return show;
  }

  type(type: LintType): string {
    return printType(this.tree(type));
  }

  equation(equation: Equation): string {
    const equality = this.equality(equation);
    const sign = equation.role === "phantom" ? "~P#" : printSign(equality);
    return `${printType(equality.left, "operand")} ${sign} ${printType(equality.right, "operand")}`;
  }

  /** No program can state a phantom equality, so only `equation` tells it from a representational one. */
  equality({ left, right, role }: Equation): Equality {
    return { left: this.tree(left), right: this.tree(right), role: written(role), span: nowhere };
  }

  tree(type: LintType): Type {
    this.leavesLeft = this.maxLeaves;
    return this.convert(type, []);
  }

  name(type: Con | Variable): string {
    let name = this.names.get(type);
    if (name === undefined) {
      name = (isPromoted(type) ? this.promotedSupply : this.supply).fresh(type.name);
      this.names.set(type, name);
      if (name !== type.name) this.notes.push(namesakeNote(name, type.name));
    }
    return name;
  }

  private convert(type: LintType, bound: string[]): Type {
    if (this.leavesLeft <= 0 && type.size > 1) return typeCon("…");
    switch (type.tag) {
      case "Con":
        this.leavesLeft--;
        if (type === star) return starTree;
        return { tag: isPromoted(type) ? "Promoted" : "Con", name: this.name(type), span: nowhere };
      case "Variable":
        this.leavesLeft--;
        return typeVar(this.name(type));
      case "Bound":
        this.leavesLeft--;
        return typeVar(bound.at(-1 - type.index) ?? "_");
      case "App":
      case "KindApp":
        return this.convertApplication(type, bound);
      case "Forall":
        return this.convertForall(type, bound);
      case "Qualified": {
        const [left, right, body] = children(type).map((part) => this.convert(part, bound));
        const context = [{ left, right, role: written(type.role), span: nowhere }];
        return body.tag === "Qualified"
          ? { ...body, context: [...context, ...body.context] }
          : { tag: "Qualified", context, body, span: nowhere };
      }
    }
  }

  private convertApplication(type: LintType, bound: string[]): Type {
    const converted = (types: readonly LintType[]): Type[] => types.map((part) => this.convert(part, bound));
    const items = promotedItems(type);
    if (items?.length) return { tag: "PromotedList", items: converted(items), span: nowhere };
    const { head, kinds, args } = spine(type);
    const name = this.convert(head, bound);
    if (head === arrow && args.length === 2) {
      const [from, to] = converted(args);
      return { tag: "Fun", from, to, span: nowhere };
    }
    const instantiated = kinds.length > 0 ? ({ ...name, kindArgs: converted(kinds) } as Type) : name;
    return typeApp(instantiated, converted(args), nowhere);
  }

  private convertForall(type: LintType, bound: string[]): Type {
    const binders: TypeBinder[] = [];
    const names = new NameSupply(new Set([...bound, ...this.freeNames(type)]));
    const inScope = [...bound];
    let body = type;
    for (; body.tag === "Forall" && this.leavesLeft-- > 0; body = body.body) {
      const kind = body.binderKind === star ? undefined : this.convert(body.binderKind, inScope);
      inScope.push(names.fresh(body.name));
      binders.push(typeBinder(inScope[inScope.length - 1], nowhere, kind));
    }
    return forallType(binders, this.convert(body, inScope));
  }

  private freeNames(type: LintType): string[] {
    return parts([type]).flatMap((part) => (part.tag === "Variable" ? [this.name(part)] : []));
  }
}

function written(role: Role): Equality["role"] {
  return role === "nominal" ? undefined : "representational";
}

function isPromoted(type: LintType): type is Con & { sort: "promoted constructor" } {
  return type.tag === "Con" && type.sort === "promoted constructor";
}

/** The items of a promoted list whose end is known. */
function promotedItems(type: LintType): LintType[] | undefined {
  const items: LintType[] = [];
  for (let { head, args } = spine(type); isPromoted(head); { head, args } = spine(args[1])) {
    if (head.name === listName) return items;
    if (head.name !== consName || args.length !== 2) break;
    items.push(args[0]);
  }
  return undefined;
}

/** The first place, from the left, at which two different types part ways. */
export function firstDifference(left: LintType, right: LintType): Sides {
  const [a, b] = [spine(left), spine(right)];
  const [ours, theirs] = [allArguments(left), allArguments(right)];
  const index = a.head === b.head && ours.length === theirs.length ? ours.findIndex((arg, i) => arg !== theirs[i]) : -1;
  return index < 0 ? { left, right } : firstDifference(ours[index], theirs[index]);
}
