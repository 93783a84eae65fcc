/** The program, and its table of commands. */
import nodeModule from "node:module";
import { Command, CommanderError } from "commander";
import { shortenNames } from "../core/shorten.js";
import { version } from "../generated/version.js";
import { choices } from "../pipeline/options.js";
import { printForFile, reportOnFiles, runFile } from "./actions.js";
import {
  asBatch,
  choice,
  type Flags,
  type Invocation,
  jobs,
  outputFile,
  positiveWholeNumber,
  timeLimit,
  withCheckerOptions,
  withCommonOptions,
  withLimits,
  withLimitsAndOutput,
  withReport,
} from "./arguments.js";
import { complain, outputFailed } from "./errors.js";
import { gradingSteps } from "./limits.js";
import { Runner } from "./runner.js";
import { watch } from "./watch.js";

const program = new Command("fclint")
  .description("A checker for System FC.")
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message, write) => write(shortenNames(message)) })
  .showHelpAfterError("(add --help for usage)");

/** Resolves to the exit status. */
type Action<Name> = (invocation: Invocation<Name>, runner: Runner) => Promise<number>;

function define<Name extends string>(name: Name, description: string, action: Action<NoInfer<Name>>): Command {
  const command = program.command(name).description(description);
  return command.action(async () => {
    const invocation = { command: name, operands: command.args, flags: command.opts<Flags>() };
    const runner = new Runner(invocation.flags);
    const run = (): Promise<number> => action(invocation, runner);
    process.exitCode = await (invocation.flags.watch ? watch(invocation, run) : run()).finally(() => runner.close());
  });
}

[
  asBatch(define("check", "infer types, fill holes, and lint the result", reportOnFiles)),
  asBatch(define("lint", "lint explicit programs", reportOnFiles)),
  define("elab", "print the explicit program", printForFile)
    .argument("<file>", "a file, or - for standard input")
    .addOption(choice("--emit <form>", "the form of the program", choices.emit, "fc")),
  define("explain", "show how evidence was built, or why there is none", printForFile)
    .argument("<file>", "a file, or - for standard input")
    .argument("[name]", "a binding, a query, a named hole or a line number")
    .option("--explicit", "follow `lint`, and infer nothing")
    .addOption(choice("--format <name>", "the form of the explanation", ["text", "json", "html", "latex"], "text")),
  define("run", "check a program, and print a value or perform an action", runFile)
    .argument("<file>", "a file, or - for standard input")
    .argument("[name]", "the binding to evaluate (default: main)")
    .option("-e, --expression <expr>", "evaluate this instead, with the file's declarations in scope")
    .option("--steps", "reduce the typed term, and show each step under its rule's name")
    .addOption(choice("--format <name>", "the form of the steps (default: text)", ["text", "json", "html"]))
    .option("--max-steps <n>", "limit on the steps of evaluation (default: none)", positiveWholeNumber),
  define("grade", "mark submissions against a spec", async (invocation, runner) =>
    (await import("./grade/command.js")).grade(invocation, runner),
  )
    .argument("<spec>", "a .fc file of requirements, tests and given declarations, or a folder of them")
    .argument("<submissions...>", "files, folders or globs")
    .option("--explicit", "hold submissions to `lint`")
    .addOption(
      choice("--format <name>", "the form of the marks", ["text", "json", "junit", "csv", "gradescope"], "text"),
    )
    .option("-q, --quiet", "print only the table")
    .addOption(jobs())
    .option("--max-steps <n>", "limit on the steps for each side of a test", positiveWholeNumber, gradingSteps),
  define("shrink", "print a small program with the same first error", async (invocation) =>
    (await import("./shrink.js")).shrinkFile(invocation),
  )
    .argument("<file>", "a file, or - for standard input")
    .option("--explicit", "keep the first error of `lint`, not of `check`")
    .option("-q, --quiet", "show no progress"),
].forEach(withCommonOptions);

const ghc = define("ghc", "lint the Core that GHC 9.0 produces", async (invocation, runner) => {
  const dashes = process.argv.indexOf("--", 2);
  const { lintCore } = await import("./ghc/command.js");
  return lintCore(invocation, dashes < 0 ? [] : process.argv.slice(dashes + 1), runner);
})
  .usage(
    "[options] <files...> [-- GHC's flags]\n       fclint ghc [options] --package <name> [modules...] [-- GHC's flags]",
  )
  .argument("[inputs...]", "Haskell files, folders or globs; or some of the package's modules")
  .option("--package <name>", "lint the unfoldings of an installed package")
  .addOption(choice("--pass <which>", "the Core to lint (default: desugar and final)", ["desugar", "final", "all"]))
  .option("--emit <folder>", "also save each module there, as an explicit program")
  .option("--ghc <program>", "the GHC to use (default: the one on the PATH)")
  .showHelpAfterError("(GHC's own flags go after `--`; add --help for usage)");
withLimitsAndOutput(withReport(ghc));

const lsp = define("lsp", "serve an editor, by the Language Server Protocol", async ({ flags }) =>
  (await import("./lsp/server.js")).serveEditor(flags),
)
  .option("--stdio", "talk over standard input and output, as it does anyway")
  .option("--explicit", "report what `lint` does, and not `check`")
  .option("--clientProcessId <pid>", "end when this process does");
withLimits(withCheckerOptions(lsp));

const playground = define("playground", "write one web page on which to check and run programs", async (invocation) =>
  (await import("./playground/command.js")).writePlayground(invocation),
)
  .argument("[examples...]", "files, folders or globs, in place of fclint's own examples")
  .option("--explicit", "report what `lint` does, and not `check`")
  .option("--max-steps <n>", "limit on the steps of a run", positiveWholeNumber, 50_000_000);
withCheckerOptions(playground).addOption(timeLimit()).addOption(outputFile());

// From Node 22 on.
(nodeModule as { enableCompileCache?: () => void }).enableCompileCache?.();
process.stdout.on("error", outputFailed);
void program
  .parseAsync(process.argv.slice(2), { from: "user" })
  .catch((error) => {
    process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : complain(error);
  })
  // Node is slow to take a large heap apart by itself.
  .then(() => process.stdout.writableLength + process.stderr.writableLength === 0 && process.exit());
