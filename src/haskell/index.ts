/** Haskell, down to the tree that the elaborator takes. */

import { append } from "../core/lists.js";
import type { Problem } from "../core/problem.js";
import type { Dialect, Module } from "../core/sugar.js";
import type { ParseOptions } from "../syntax/parse-chunk.js";
import { isHeldToPragmas, missingExtensions } from "./declarations/extensions.js";
import { desugarModule } from "./declarations/module.js";
import { collect } from "./scope/collect.js";
import { Context } from "./scope/context.js";
import type { Exports } from "./scope/exports.js";
import { standardProvider } from "./scope/imports.js";
import { Names, type Provider } from "./scope/names.js";
import { strayPragmas } from "./scope/stray-pragmas.js";
import { type Extensions, extensionsOf } from "./syntax/extensions.js";
import { parseHaskell } from "./syntax/parse.js";
import { unreadable } from "./syntax/recovery.js";
import { withStrictFields } from "./syntax/strictness.js";
import { pointingToGhc, unsupported } from "./syntax/unsupported.js";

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
  options: ParseOptions & { readonly rules: string },
  standard: Exports | undefined,
  preludes: readonly HaskellModule[] = [],
): HaskellModule {
  const extensions = extensionsOf(text, base);
  const parsed = parseHaskell(text, base, options);
  const declarations = extensions.has("StrictData") ? parsed.declarations.map(withStrictFields) : parsed.declarations;
  const problems = [...extensions.unsupported, ...parsed.problems];
  if (parsed.unreadable.length === 0) append(problems, strayPragmas(declarations, extensions, text, base));
  const remains = parsed.unreadable.map(unreadable);
  const exports = collect(declarations, remains, !standard, problems);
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
  const names = new Names(own, standard ? [...course.reverse(), prelude] : [], prelude);
  const isStrict = standard !== undefined && isHeldToPragmas(declarations, extensions);
  const cx = new Context(names, extensions, isStrict, !standard, options.rules !== "fig3", problems);
  if (isStrict) append(problems, missingExtensions(cx, declarations));
  const desugared = desugarModule(cx, declarations);
  // Annotations would only take a module of 2008 out of the FC of 2008.
  const hasRoles =
    cx.hasNewtypes &&
    !cx.isPrimitive &&
    (isStrict ||
      extensions.has("GeneralizedNewtypeDeriving") ||
      desugared.some(({ tag }) => tag === "Newtype") ||
      preludes.some(({ dialect }) => dialect.infersRolesAsGhc));
  return {
    module: { declarations: desugared.concat(remains), generalisesKinds: extensions.has("PolyKinds") },
    exports,
    dialect: dialectOf(extensions, isStrict, hasRoles),
    extensions,
    used: names.used,
    problems,
  };
}

function dialectOf({ has }: Extensions, isStrict: boolean, hasRoles: boolean): Dialect {
  return {
    isHaskell: true,
    generaliseOpenLets: has("NoMonoLocalBinds") || !["GADTs", "TypeFamilies", "MonoLocalBinds"].some(has),
    checkAmbiguity: !has("AllowAmbiguousTypes"),
    infersConstraintsOn: has("FlexibleContexts") ? "any types" : isStrict ? "variables" : "some variable",
    infersRolesAsGhc: hasRoles,
    refusesExistentialKinds: has("PolyKinds") && !has("GADTs") && !has("ExistentialQuantification"),
  };
}

/**
 * Valid Haskell is never called wrong. Beside something unsupported, other errors may be its echoes; and under a pragma
 * that allows more than fclint knows, an error may be none.
 */
export function certainProblems(problems: readonly Problem[], { excuses }: Extensions): readonly Problem[] {
  const isOurs = ({ code }: Problem): boolean => code === "unsupported" || code === "internal" || code === "limit";
  if (problems.some(({ code }) => code === "unsupported")) return problems.filter(isOurs).map(pointingToGhc);
  const excuse = excuses.find(({ codes }) => !codes || problems.some(({ code }) => codes.includes(code)));
  if (!excuse) return problems;
  return problems.map((problem) => {
    if (problem.severity !== "error" || isOurs(problem) || problem.code === "gave-up") return problem;
    const notes = [`without it: ${problem.message}`, ...problem.notes];
    return pointingToGhc(unsupported(problem.span, `\`${excuse.pragma}\`, which may allow this`, notes));
  });
}
