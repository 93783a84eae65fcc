/** Prints a value as Haskell's derived `show` would, while it is evaluated, so that an infinite one streams. */
import { isOperator, listName, tupleSize } from "../core/names.js";
import type { Declarations } from "./declarations.js";
import type { Machine } from "./machine.js";
import type { Output } from "./output.js";
import { double, single } from "./primitives/floating.js";
import { continuesEscape, escaped, showLiteral } from "./show-literal.js";
import { type Shape, type Types, unknown } from "./types.js";
import { actions, cons, Data, nil, type Value } from "./values.js";

/** What is left to print, last first. */
export type Task =
  | string
  | { readonly tag: "Value"; readonly value: Value; readonly type: Shape; readonly isArgument: boolean }
  | { readonly tag: "Items"; readonly rest: Value; readonly type: Shape }
  | { readonly tag: "Characters"; readonly rest: Value; readonly before: string };

const actionConstructors: readonly unknown[] = Object.values(actions);

export class Printer {
  /** Whether a function or an action was met, which the text does not tell from any other. */
  isOpaque = false;

  constructor(
    private readonly pending: Task[],
    private readonly machine: Machine,
    private readonly output: Output,
    private readonly declarations: Declarations,
    private readonly types: Types,
  ) {}

  print(): void {
    while (this.pending.length > 0) this.step();
  }

  private step(): void {
    const task = this.pending.pop() as Task;
    if (typeof task === "string") this.output.write(task);
    else if (task.tag === "Value") this.value(task.value, this.types.outermost(task.type), task.isArgument);
    else if (task.tag === "Items") this.items(",", this.machine.force(task.rest) as Data, task.type);
    else this.characters(this.machine.force(task.rest) as Data, task.before);
  }

  private value(unforced: Value, type: Shape, isArgument: boolean): void {
    const value = this.machine.force(unforced);
    const unwrapped = this.types.unwrap(type);
    if (unwrapped?.con !== undefined) this.constructed(unwrapped.con, [value], [unwrapped.inner], isArgument);
    else if (unwrapped) this.pending.push({ tag: "Value", value, type: unwrapped.inner, isArgument });
    else if (value instanceof Data && !actionConstructors.includes(value.con)) this.data(value, type, isArgument);
    else {
      const isSingle = typeof type.head === "string" && this.declarations.abstractName(type.head) === "Float";
      const text = showLiteral(value, isSingle ? single : double);
      this.isOpaque ||= text === undefined;
      if (text === undefined) this.output.write(value instanceof Data ? "<action>" : "<function>");
      else this.output.write(isArgument && text[0] === "-" ? `(${text})` : text);
    }
  }

  private data(value: Data, type: Shape, isArgument: boolean): void {
    const { con, fields } = value;
    if (con.name === cons.name || con.name === nil.con.name) {
      this.list(value, type.head === listName ? this.types.outermost(type.args[0]) : unknown());
      return;
    }
    const types = fields.length === 0 ? [] : this.types.fields(this.declarations.dataConstructor(con.name), type);
    if (!tupleSize(con.name)) {
      this.constructed(this.declarations.writtenName("constructors", con.name), fields, types, isArgument);
      return;
    }
    this.pending.push(")");
    for (let i = fields.length - 1; i >= 0; i--)
      this.pending.push({ tag: "Value", value: fields[i], type: types[i], isArgument: false }, i === 0 ? "(" : ",");
  }

  private constructed(name: string, fields: readonly Value[], types: readonly Shape[], isArgument: boolean): void {
    const needsBrackets = isArgument && fields.length > 0;
    this.output.write(`${needsBrackets ? "(" : ""}${isOperator(name) ? `(${name})` : name}`);
    if (needsBrackets) this.pending.push(")");
    for (let i = fields.length - 1; i >= 0; i--)
      this.pending.push({ tag: "Value", value: fields[i], type: types[i], isArgument: true }, " ");
  }

  /** Where the type does not tell whether it is a string, its first item does. */
  private list(cell: Data, item: Shape): void {
    const isEmpty = cell.fields.length === 0;
    const mayBeChar = !isEmpty && !this.types.unwrap(item);
    if (item.head === "Char" || (mayBeChar && typeof this.machine.force(cell.fields[0]) === "string")) {
      this.output.write('"');
      this.characters(cell, "");
    } else if (isEmpty) this.output.write("[]");
    else this.items("[", cell, item);
  }

  private items(separator: string, { fields: [value, rest] }: Data, type: Shape): void {
    this.output.write(value === undefined ? "]" : separator);
    if (value !== undefined)
      this.pending.push({ tag: "Items", rest, type }, { tag: "Value", value, type, isArgument: false });
  }

  private characters({ fields: [first, rest] }: Data, before: string): void {
    if (first === undefined) {
      this.output.write('"');
      return;
    }
    const char = this.machine.force(first) as string;
    const text = escaped(char, '"');
    this.output.write(continuesEscape(before, char) ? `\\&${text}` : text);
    this.pending.push({ tag: "Characters", rest, before: text });
  }
}
