/** The reference parser: ohm-js interprets the grammar, and the actions run over its concrete syntax tree. */
import * as ohm from "ohm-js";
import { grammarRecipes } from "../generated/grammar-recipes.js";
import type { Actions } from "./actions.js";
import type { Chunk } from "./chunk.js";

export type GrammarName = "FC" | "Haskell";

export type OhmResult =
  | { readonly matched: true; readonly value: unknown }
  | { readonly matched: false; readonly position: number; readonly expected: readonly string[] };

/** What ohm-js provides but leaves out of its type declarations. */
interface Recipes {
  makeRecipe(recipe: string): ohm.Grammar;
}

interface FailedMatch {
  getRightmostFailurePosition(): number;
  getRightmostFailures(): { getText(): string }[];
}

const grammars: Partial<Record<GrammarName, ohm.Grammar>> = {};
const evaluators = new Map<GrammarName, ohm.Semantics>();

function isToken(rule: string): boolean {
  return rule[0] === rule[0].toLowerCase();
}

function evaluatorFor(grammar: ohm.Grammar): ohm.Semantics {
  return grammar.createSemantics().addOperation<unknown>("value(actions, chunk)", {
    _terminal() {
      return this.sourceString;
    },
    _iter(...items) {
      const values = items.map((item) => item.value(this.args.actions, this.args.chunk));
      return this.isOptional() ? values[0] : values;
    },
    _nonterminal(...parts) {
      if (isToken(this.ctorName)) return this.sourceString;
      const { actions, chunk }: { actions: Actions; chunk: Chunk } = this.args;
      const values = parts.map((part) => part.value(actions, chunk));
      if (!Object.hasOwn(actions, this.ctorName)) return values[0];
      return actions[this.ctorName](chunk.spanOf(this.source.startIdx, this.source.endIdx), ...(values as never[]));
    },
  });
}

export function parseWithOhm(name: GrammarName, actions: Actions, chunk: Chunk): OhmResult {
  grammars[name] ??= (ohm as unknown as Recipes).makeRecipe(grammarRecipes()[name]);
  const match = grammars[name].match(chunk.text, "Declaration");
  if (match.failed()) {
    const failure = match as unknown as FailedMatch;
    const expected = failure.getRightmostFailures().map((each) => each.getText());
    return { matched: false, position: failure.getRightmostFailurePosition(), expected };
  }
  const evaluator = evaluators.get(name) ?? evaluatorFor(grammars[name]);
  evaluators.set(name, evaluator);
  return { matched: true, value: evaluator(match).value(actions, chunk) };
}
