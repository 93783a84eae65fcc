/** A typed reduction for the terminal, a piece at a time. Each step shows the term that it leads to. */
import { count } from "../../core/problem.js";
import type { Start, Step, Trace } from "../../run/steps/trace.js";
import { type Colours, printable } from "../terminal.js";

const margin = " ".repeat(6);

function lines(text: string, paint: (line: string) => string = String): string {
  return text.split("\n").map(printable).map(paint).join(`\n${margin}`);
}

export function startText({ name, type, term }: Start, colours: Colours): string {
  return `${colours.bold(printable(`${name} :: ${type}`))}\n${margin}${lines(term)}\n`;
}

export function stepText(step: Step, number: number, colours: Colours): string {
  const { rule, binding, after, reduct, shared, written } = step;
  const remark = written === undefined ? "" : ` ${printable(JSON.stringify(written))}`;
  const title = `${colours.dim(`${number}.`.padStart(margin.length - 1))} ${colours.magenta(rule)}${remark}`;
  const [start, end] = reduct;
  const term = lines(after.slice(0, start)) + lines(after.slice(start, end), colours.green) + lines(after.slice(end));
  const rows = [
    binding === undefined ? term : `${printable(binding)} = ${term}`,
    ...shared.map((bind) => `${colours.dim("where")} ${lines(bind)}`),
  ];
  return `${title}\n${rows.map((row) => `${margin}${row}\n`).join("")}`;
}

export function endText({ output }: Trace, steps: number, colours: Colours): string {
  const summary = colours.dim(`${count(steps, "step")}${steps > 0 ? ", and Lint found the type kept by each" : ""}`);
  return `${summary}\n${output.split("\n").map(printable).join("\n")}`;
}
