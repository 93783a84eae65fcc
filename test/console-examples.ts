import { shell } from "./cli/support.js";
import { filesUnder, load } from "./support.js";

export const pages = ["README.md", ...filesUnder("docs", /\.md$/)].map(load);

export const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, block]) => block);

export function printedBy(command, cwd) {
  const { stdout, stderr } = shell(command.replaceAll("npx fclint", "fclint"), { cwd });
  return stdout + stderr;
}

/** A line of `...` stands for any lines. */
function patternOf(shown) {
  const pieces = shown.split(/^\.\.\.\n/m).map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${pieces.join("(?:.*\\n)*")}$`);
}

export const examples = pages.flatMap(({ path, text }) =>
  blocksOf(text, "console")
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((example) => example.split(/\n(.*)/s))
    .map(([command, shown]) => ({
      path,
      command,
      shown: patternOf(shown),
      needsPython: command.includes("python3"),
      needsGhc: /fclint ghc|\bcore\//.test(command),
    })),
);
