/** `shrink`: a small program with the same first error as a large one. */
import { builtinNames } from "../core/builtins.js";
import { tupleSize } from "../core/names.js";
import { printDeclaration } from "../core/print.js";
import { type NameSort, Renamer } from "../core/rename.js";
import type { Diagnostic } from "../core/results.js";
import { linesOf } from "../core/shorten.js";
import type { Program } from "../core/tree.js";
import { CoreNames } from "../elaborate/scope/core-names.js";
import { lintOptions } from "../pipeline/lint.js";
import { languageOf, type Source } from "../pipeline/options.js";
import { printJson } from "../syntax/json/write.js";
import { assumeBindings, assuming, bystanders, dropDeclarations, dropUnnamed } from "./declarations.js";
import { Judge, type Judged, type ShrinkSettings } from "./judge.js";
import { type Pass, Search } from "./search.js";
import { type Cuts, culpritIn, pruned, type Subject } from "./subject.js";
import { textPasses } from "./text.js";
import { assumePremises, liftTerms, undefineTerms } from "./typed.js";
import { blankTypes, hoistParts, shortenLists } from "./untyped.js";

export type { ShrinkSettings };

/** How far the search has come. `best` is there at first, and whenever it has changed. */
export interface Advance {
  readonly tries: number;
  readonly best?: { readonly text: string; readonly error: Diagnostic };
}

type Printer = (program: Program) => Source;

const asFc: Printer = (program) => ({
  language: "fc",
  text: program.map((each) => `${printDeclaration(each)}\n`).join(""),
});
const asRespeltFc: Printer = (program) => asFc(respelt(program));
const asJson: Printer = (program) => ({ language: "json", text: printJson(program) });

const gentleCuts: readonly Cuts[] = [
  assumeBindings,
  liftTerms,
  dropUnnamed,
  assumePremises,
  undefineTerms,
  dropDeclarations,
  shortenLists([undefined, "term", "coercion"]),
  hoistParts(["term", "coercion"]),
];

/** These make types say less than they did, so a program that is already short is spared them. */
const roughCuts: readonly Cuts[] = [blankTypes, hoistParts(["type"]), shortenLists(["type"])];

const isShort = (text: string): boolean => linesOf(text) <= 15 && text.length <= 1000;

/** While a program has more lines than this, the words of its error may change, though not the code or the rule. */
const mostLines = 30;

/** Tells `onAdvance` of each try. If the file has no error, it tells nothing. */
export function shrink(source: Source, settings: ShrinkSettings, onAdvance: (advance: Advance) => void): void {
  const judge = new Judge(settings);
  const original = judge.judge(source);
  if (original.errors.length === 0) return;
  const search: Search = new Search(judge, original, (isBetter) => {
    const { tries, best } = search;
    onAdvance({ tries, ...(isBetter && { best: { text: best.source.text, error: best.errors[0] } }) });
  });
  onAdvance({ tries: 0, best: { text: source.text, error: original.errors[0] } });
  const subjectOf = (judged: Judged): Subject => {
    const { program = [], fault } = judged;
    return { ...judged, program, culprit: culpritIn(program, fault), options: lintOptions(settings) };
  };
  const print = original.program && firstCut(search, subjectOf(original));
  if (!print) {
    search.run(textPasses, "message");
    return;
  }
  const passOf =
    (cuts: Cuts): Pass =>
    (best) => {
      const subject = subjectOf(best);
      return cuts(subject).map((cut) => () => {
        const program = cut();
        return program && print(pruned(program, subject));
      });
    };
  const [gentle, all] = [gentleCuts.map(passOf), [...roughCuts, ...gentleCuts].map(passOf)];
  search.run(gentle, "message");
  search.run(all, "message", () => isShort(search.best.source.text));
  search.run(all, "rule", () => print === asJson || linesOf(search.best.source.text) <= mostLines);
}

/** Takes the search from the text as it was written to one that is printed, if it can. Returns how to print the next. */
function firstCut(search: Search, subject: Subject): Printer | undefined {
  const { culprit, source } = subject;
  if (subject.errors[0].code === "syntax" && languageOf(source) !== "json") return undefined;
  if (culprit?.tag === "Unreadable") return undefined;
  const starts = [new Set(bystanders(subject)), new Set<string>()].map(
    (names) => () => pruned(assuming(names, subject), subject),
  );
  for (const start of starts) {
    if (search.adopt(asFc(start()))) return asFc;
    if (languageOf(source) !== "json") continue;
    if (search.adopt(asRespeltFc(start()), "rule")) return asFc;
    if (search.adopt(asJson(start()))) return asJson;
  }
  return undefined;
}

/** JSON allows names that `.fc` does not. */
function respelt(program: Program): Program {
  const [supplies, names] = [new Map<NameSort, CoreNames>(), new Map<string, string>()];
  const renamer = new Renamer((sort, name) => {
    if (builtinNames.has(name) || tupleSize(name) !== undefined) return name;
    if (!supplies.has(sort)) supplies.set(sort, new CoreNames(sort));
    if (!names.has(`${sort} ${name}`)) names.set(`${sort} ${name}`, (supplies.get(sort) as CoreNames).fresh(name));
    return names.get(`${sort} ${name}`) as string;
  });
  return program.map((each) => renamer.declaration(each));
}
