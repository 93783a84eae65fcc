/** The options that commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { choices, defaults, type Language, type Options } from "../pipeline/options.js";
import { defaultLimits, type Limits } from "./limits.js";

export interface Flags extends Omit<Options, "preludes">, Limits {
  readonly prelude?: readonly string[];
  readonly language?: Language;
  readonly output?: string;
  readonly format?: string;
  readonly emit?: "fc" | "json";
  readonly expression?: string;
  readonly maxSteps?: number;
  readonly steps?: boolean;
  readonly jobs?: number;
  readonly quiet?: boolean;
  readonly watch?: boolean;
  readonly fix?: boolean;
  readonly explicit?: boolean;
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface Invocation<Name = string> {
  readonly command: Name;
  readonly operands: readonly string[];
  readonly flags: Flags;
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function positiveWholeNumber(text: string): number {
  if (wholeNumber(text) === 0) throw new InvalidArgumentError("It must be at least 1.");
  return Number(text);
}

function positiveNumber(text: string): number {
  if (!/^\d{0,7}\.?\d+$/.test(text) || !(Number(text) > 0))
    throw new InvalidArgumentError("It must be a number above 0.");
  return Number(text);
}

function shard(text: string): Flags["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("It must be I/N, with I from 1 to N.");
  return { index, count };
}

export function choice(flags: string, description: string, values: readonly string[], fallback?: string): Option {
  return new Option(flags, description).choices(values).default(fallback);
}

export function withCommonOptions(command: Command): Command {
  return withLimitsAndOutput(withCheckerOptions(command));
}

export function withCheckerOptions(command: Command): Command {
  return command
    .option("--prelude <file>", "declarations that every file may use (repeatable)", (file, earlier: string[] = []) => [
      ...earlier,
      file,
    ])
    .addOption(choice("--language <name>", "instead of telling it by the extension", ["fc", "haskell", "json"]))
    .addOption(choice("--solver <name>", "the algorithm that fills holes", choices.solver, defaults.solver))
    .addOption(choice("--conditions <name>", "what axioms must satisfy", choices.conditions, defaults.conditions))
    .option("--loop-depth <k>", "how far loopy equations are unfolded", wholeNumber, defaults.loopDepth)
    .addOption(choice("--rules <set>", "the proof rules that Lint allows", choices.rules, defaults.rules))
    .option("--no-insert-casts", "fill holes, but make a missing cast an error")
    .option("--no-simplify", "keep evidence as the solver built it")
    .addOption(
      choice("--parser <name>", "the generated parser, or ohm-js as the reference", choices.parser, defaults.parser),
    )
    .option("--fuel <steps>", "limit on the reductions for one problem", wholeNumber, defaults.fuel)
    .option("--max-nesting <depth>", "limit on nested brackets and blocks", positiveWholeNumber, defaults.maxNesting)
    .option("--max-size <MB>", "limit on the size of a file", positiveNumber, defaultLimits.maxSize);
}

export function withLimits(command: Command): Command {
  return command
    .option("--max-memory <MB>", "limit on the memory for a file", positiveWholeNumber, defaultLimits.maxMemory)
    .addOption(timeLimit());
}

export function withLimitsAndOutput(command: Command): Command {
  return withLimits(command).addOption(outputFile());
}

export function timeLimit(): Option {
  return new Option("--timeout <seconds>", "limit on the time for a file")
    .argParser(positiveNumber)
    .default(defaultLimits.timeout);
}

export function outputFile(): Option {
  return new Option("-o, --output <file>", "write there, all at once, instead of to standard output");
}

export function withReport(command: Command): Command {
  return command
    .addOption(choice("--format <name>", "the form of the report", ["text", "json", "sarif", "junit"], "text"))
    .option("-q, --quiet", "print only errors")
    .addOption(jobs());
}

export function jobs(): Option {
  return new Option("-j, --jobs <n>", "the most files to check at once (default: one for each core)").argParser(
    positiveWholeNumber,
  );
}

export function asBatch(command: Command): Command {
  return withReport(command)
    .argument("<paths...>", "files, folders, globs, or - for standard input")
    .option("--coverage", "warn of a `case` that misses a constructor")
    .option("--expect", "pass a file whose errors are those of its `-- expect:` lines")
    .option("--fix", "write verified fixes to .fc files, where that leaves fewer errors")
    .option("--shard <I/N>", "check only the I-th of every N files", shard)
    .option("-w, --watch", "check again whenever a file changes");
}
