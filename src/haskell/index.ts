/** Haskell, down to the tree that the elaborator takes. */

import { append } from "../core/lists.js";
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Dialect, Module } from "../core/sugar.js";
import type { ParseOptions } from "../syntax/parse-chunk.js";
import { desugarModule } from "./declarations/module.js";
import { collect } from "./scope/collect.js";
import { Context } from "./scope/context.js";
import type { Exports } from "./scope/exports.js";
import { importedKinds, standardProvider } from "./scope/imports.js";
import { Names, type Provider } from "./scope/names.js";
import { misnamedKinds, unboundPragmas } from "./scope/stray-names.js";
import { type Extensions, extensionsOf } from "./syntax/extensions.js";
import { parseHaskell } from "./syntax/parse.js";
import { unreadable } from "./syntax/recovery.js";

export interface HaskellModule {
  readonly module: Module;
  readonly exports: Exports;
  readonly dialect: Dialect;
  readonly extensions: Extensions;
  /** What it needs of the standard prelude. */
  readonly used: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

/** `standard` is missing only for the standard prelude itself. `preludes` are a course's, in order. */
export function readHaskell(
  text: string,
  base: number,
  options: ParseOptions,
  standard: Exports | undefined,
  preludes: readonly HaskellModule[] = [],
): HaskellModule {
  const extensions = extensionsOf(text, base);
  const parsed = parseHaskell(text, base, options);
  const { declarations } = parsed;
  const problems = [...extensions.unsupported, ...parsed.problems];
  if (parsed.unreadable.length === 0) append(problems, unboundPragmas(declarations, extensions));
  const remains = parsed.unreadable.map(unreadable);
  const exports = collect(declarations, remains, !standard, problems);
  if (/\bType\b/.test(text) && preludes.length === 0) {
    const textOf = ({ start, end }: Span): string => text.slice(start - base, end - base);
    append(problems, misnamedKinds(declarations, exports.types.has("Type"), textOf));
  }
  const moduleName = declarations[0]?.tag === "Header" ? declarations[0].name : "Main";
  const own: Provider = {
    exports,
    prefix: "",
    offers: (_namespace, _name, qualifier) => (qualifier ?? moduleName) === moduleName,
  };
  const imports = declarations.filter((each) => each.tag === "Import");
  const prelude = standard ? standardProvider(standard, imports, !extensions.has("NoImplicitPrelude"), problems) : own;
  const course = preludes.map(
    ({ exports }): Provider => ({
      exports,
      prefix: "",
      offers: (_namespace, _name, qualifier) => qualifier === undefined,
    }),
  );
  const names = new Names(own, standard ? [...course.reverse(), prelude] : [], prelude, importedKinds(imports));
  const desugared = desugarModule(new Context(names, extensions, !standard, problems), declarations);
  return {
    module: { declarations: desugared.concat(remains) },
    exports,
    dialect: dialectOf(extensions),
    extensions,
    used: names.used,
    problems,
  };
}

function dialectOf({ has }: Extensions): Dialect {
  return {
    isHaskell: true,
    generaliseOpenLets: has("NoMonoLocalBinds") || !["GADTs", "TypeFamilies", "MonoLocalBinds"].some(has),
    checkAmbiguity: !has("AllowAmbiguousTypes"),
    infersConstructorConstraints: has("FlexibleContexts") || has("GHC2021"),
  };
}

/**
 * Valid Haskell is never called wrong. Beside something unsupported, other errors may be its echoes; and under a pragma
 * that allows more than fclint knows, an error may be none.
 */
export function certainProblems(problems: readonly Problem[], { excuse }: Extensions): readonly Problem[] {
  const isOurs = ({ code }: Problem): boolean => code === "unsupported" || code === "internal" || code === "limit";
  if (problems.some(({ code }) => code === "unsupported")) return problems.filter(isOurs);
  if (!excuse) return problems;
  return problems.map((problem) => {
    if (problem.severity !== "error" || isOurs(problem) || problem.code === "gave-up") return problem;
    const message = `fclint does not support \`${excuse.pragma}\`, which may allow this`;
    return new Problem("unsupported", problem.span, message, {
      notes: [`without it: ${problem.message}`, ...problem.notes],
    });
  });
}
