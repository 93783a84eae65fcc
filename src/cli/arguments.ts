/** The command line. */
import { Command, InvalidArgumentError, Option } from "commander";
import { defaults, type Options } from "../pipeline/options.js";

export interface Flags extends Omit<Options, "preludes"> {
  readonly format?: string;
}

export interface Invocation {
  readonly command: "check" | "lint" | "elab";
  readonly operands: readonly string[];
  readonly flags: Flags;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function choice(flags: string, description: string, choices: readonly string[], fallback: string): Option {
  return new Option(flags, description).choices(choices).default(fallback);
}

function withCheckingOptions(command: Command): Command {
  return command
    .addOption(
      choice("--solver <name>", "the algorithm that fills holes", ["normalise", "completion", "both"], defaults.solver),
    )
    .addOption(
      choice("--conditions <name>", "what axioms must satisfy", ["strong", "relaxed", "none"], defaults.conditions),
    )
    .option("--loop-depth <k>", "how far loopy equations are unfolded", wholeNumber, defaults.loopDepth)
    .option("--fuel <steps>", "reductions allowed for one problem", wholeNumber, defaults.fuel)
    .addOption(choice("--rules <set>", "the proof rules that Lint allows", ["fig3", "fc"], defaults.rules))
    .addOption(
      choice(
        "--parser <name>",
        "the generated parser, or ohm-js as the reference",
        ["generated", "ohm"],
        defaults.parser,
      ),
    )
    .option("--no-insert-casts", "fill holes, but make a missing cast an error")
    .option("--no-simplify", "keep evidence as the solver built it");
}

function withReportOptions(command: Command): Command {
  return command
    .argument("<paths...>", "files, folders or globs")
    .option("--expect", "pass a file whose errors are those of its `-- expect:` lines")
    .addOption(choice("--format <name>", "the form of the report", ["text", "json"], "text"));
}

/** Throws a `CommanderError` once it has printed help or a usage error. */
export function parseArguments(argv: readonly string[]): Invocation {
  let invocation: Invocation | undefined;
  const program = new Command("fclint")
    .description("A checker for System FC.")
    .exitOverride()
    .showHelpAfterError("(add --help for usage)");
  const define = (name: Invocation["command"], description: string): Command => {
    const command = withCheckingOptions(program.command(name).description(description));
    return command.action(() => {
      invocation = { command: name, operands: command.args, flags: command.opts() };
    });
  };
  withReportOptions(define("check", "infer types, fill holes, and lint the result"));
  withReportOptions(define("lint", "lint explicit programs"));
  define("elab", "print the explicit program").argument("<file>");
  program.parse(argv, { from: "user" });
  return invocation as Invocation;
}
