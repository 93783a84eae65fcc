/** The command line. */
import { Command, InvalidArgumentError, Option } from "commander";
import { shortenNames } from "../core/shorten.js";
import { version } from "../generated/version.js";
import { choices, defaults, type Language, type Options } from "../pipeline/options.js";
import { defaultLimits, type Limits } from "./limits.js";

export interface Flags extends Omit<Options, "preludes">, Limits {
  readonly prelude?: readonly string[];
  readonly language?: Language;
  readonly output?: string;
  readonly format?: string;
  readonly emit?: "fc" | "json";
  readonly jobs?: number;
  readonly quiet?: boolean;
  readonly watch?: boolean;
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface Invocation {
  readonly command: "check" | "lint" | "elab" | "explain";
  readonly operands: readonly string[];
  readonly flags: Flags;
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function positiveWholeNumber(text: string): number {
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

function choice(flags: string, description: string, values: readonly string[], fallback?: string): Option {
  return new Option(flags, description).choices(values).default(fallback);
}

function withCommonOptions(command: Command): Command {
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
    .option("--max-size <MB>", "limit on the size of a file", positiveNumber, defaultLimits.maxSize)
    .option("--max-memory <MB>", "limit on the memory for a file", positiveWholeNumber, defaultLimits.maxMemory)
    .option("--timeout <seconds>", "limit on the time for a file", positiveNumber, defaultLimits.timeout)
    .option("-o, --output <file>", "write there, all at once, instead of to standard output");
}

function asBatch(command: Command): Command {
  return command
    .argument("<paths...>", "files, folders, globs, or - for standard input")
    .addOption(choice("--format <name>", "the form of the report", ["text", "json", "sarif", "junit"], "text"))
    .option("--expect", "pass a file whose errors are those of its `-- expect:` lines")
    .option("-q, --quiet", "print only errors")
    .option("-j, --jobs <n>", "the most files to check at once (default: one for each core)", positiveWholeNumber)
    .option("--shard <I/N>", "check only the I-th of every N files", shard)
    .option("-w, --watch", "check again whenever a file changes");
}

/** Throws a `CommanderError` once it has printed help or a usage error. */
export function parseArguments(argv: readonly string[]): Invocation {
  let invocation: Invocation | undefined;
  const program = new Command("fclint")
    .description("A checker for System FC.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(shortenNames(message)) })
    .showHelpAfterError("(add --help for usage)");
  const define = (name: Invocation["command"], description: string): Command => {
    const command = program.command(name).description(description);
    return command.action(() => {
      invocation = { command: name, operands: command.args, flags: command.opts() };
    });
  };
  const commands = [
    asBatch(define("check", "infer types, fill holes, and lint the result")),
    asBatch(define("lint", "lint explicit programs")),
    define("elab", "print the explicit program")
      .argument("<file>", "a file, or - for standard input")
      .addOption(choice("--emit <form>", "the form of the program", choices.emit, "fc")),
    define("explain", "show how evidence was built, or why there is none")
      .argument("<file>", "a file, or - for standard input")
      .argument("[name]", "a binding, a query, a named hole or a line number")
      .addOption(choice("--format <name>", "the form of the explanation", ["text", "json", "html", "latex"], "text")),
  ];
  commands.forEach(withCommonOptions);
  program.parse(argv, { from: "user" });
  return invocation as Invocation;
}
