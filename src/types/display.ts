/** Types in messages: under the user's names, and short however large they are. */

import { typeCon, typeVar } from "../core/build.js";
import { NameSupply, namesakeNote } from "../core/names.js";
import { printEquality, printType } from "../core/print-type.js";
import type { Type } from "../core/tree.js";
import { mapEquation, metasOf, substitute, zonk } from "./substitution.js";
import { TypeTrees } from "./type-tree.js";
import type { Kind } from "./types.js";
import { boundLevel, type Con, type Equation, isEquation, type Meta, type Rigid, star, type Ty } from "./types.js";

/** Gives different things different names, for as long as one message lasts. */
export class Display extends TypeTrees {
  private readonly names = new Map<Ty, string>();
  private readonly supply = new NameSupply();
  private leavesLeft = 0;
  /** Says which things had to be renamed. */
  readonly notes: string[] = [];

  /** Beyond `maxLeaves`, parts are shown as `…`. */
  constructor(private readonly maxLeaves: number = 40) {
    super();
  }

  tree(type: Ty): Type {
    this.leavesLeft = this.maxLeaves;
    return this.type(zonk(type));
  }

  show(type: Ty): string {
    return printType(this.tree(type));
  }

  showEquation(equation: Equation): string {
    const { left, right, role } = mapEquation(equation, zonk);
    return printEquality({ left: this.tree(left), right: this.tree(right), role });
  }

  showKind(kind: Kind): string {
    return printType(this.kind(kind));
  }

  /** What is still open in a kind is shown as the `*` that it would become. */
  protected kind(kind: Kind): Type {
    const { leavesLeft } = this;
    const open = metasOf([zonk(kind)]);
    const stars = open.map(() => star);
    const tree = this.tree(substitute(zonk(kind), open, stars));
    this.leavesLeft = leavesLeft;
    return tree;
  }

  type(type: Ty): Type {
    if (type.size === 1) this.leavesLeft--;
    return type.size > 1 && this.leavesLeft <= 0 ? typeCon("…") : this.spelt(type);
  }

  protected constant(con: Con): Type {
    return con === star ? con.tree : ({ ...con.tree, name: this.constructorName(con) } as Type);
  }

  constructorName(con: Con): string {
    const known = this.names.get(con);
    if (known !== undefined) return known;
    // Its tick tells a promoted constructor from a type of the same name.
    if (con.sort === "promoted constructor") return con.name;
    const name = this.nameOf(con, con.name);
    if (name !== con.name) this.notes.push(namesakeNote(name, con.name));
    return name;
  }

  protected variable(variable: Rigid | Meta): Type {
    if (variable.tag === "Meta") return typeVar(this.nameOf(variable, `?${variable.name}`));
    const name = this.nameOf(variable, variable.name);
    const note = name !== variable.name && variable.level !== boundLevel && namesakeNote(name, variable.name);
    if (note && !this.notes.includes(note)) this.notes.push(note);
    return typeVar(name);
  }

  bind(variable: Rigid): string {
    this.leavesLeft--;
    return this.nameOf(variable, variable.name);
  }

  unbind(variable: Rigid): void {
    this.supply.release(this.nameOf(variable, variable.name));
    this.names.delete(variable);
  }

  /** FC has no notation for a class context, so its text stands where a type's name would. */
  protected classContext(constraint: Ty, body: Ty): Type {
    const context = [printType(this.type(constraint))];
    let rest = body;
    for (; rest.tag === "Qualified"; rest = rest.body) {
      const { predicate } = rest;
      context.push(isEquation(predicate) ? printEquality(this.equality(predicate)) : printType(this.type(predicate)));
    }
    const text = `${context.length > 1 ? `(${context.join(", ")})` : context[0]} => ${printType(this.type(rest))}`;
    return typeVar(text);
  }

  private nameOf(type: Ty, preferred: string): string {
    let name = this.names.get(type);
    if (name === undefined) {
      name = this.supply.fresh(preferred);
      this.names.set(type, name);
    }
    return name;
  }
}

export function showType(type: Ty): string {
  return new Display().show(type);
}

export function showKind(kind: Kind): string {
  return new Display().showKind(kind);
}

export function showEquation(equation: Equation): string {
  return new Display().showEquation(equation);
}
