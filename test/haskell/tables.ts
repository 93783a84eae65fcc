/**
 * Each program in `programs/` follows a line `=== CODES [with|only EXTENSIONS]`. GHC 9.0.2 accepts those marked `ok` or
 * `unsupported`, and rejects the others. `with` adds to the usual extensions, and `only` replaces them.
 */
import { filesUnder, load } from "../support.js";

const usualExtensions = `GADTs TypeFamilies RankNTypes ScopedTypeVariables FlexibleContexts FlexibleInstances
  MultiParamTypeClasses TypeOperators BangPatterns EmptyCase LambdaCase InstanceSigs StandaloneDeriving
  TypeApplications`.split(/\s+/);

function programsIn(table: string) {
  return [...table.matchAll(/^=== (\S+) ?(with|only)? ?(.*)\n((?:(?!===).*\n)*)/gm)].map(
    ([, codes, mode, names, body]) => {
      const extensions = [...(mode === "only" ? [] : usualExtensions), ...(names ? [names] : [])];
      const pragmas = extensions.map((name) => `{-# LANGUAGE ${name} #-}\n`).join("");
      const header = body.startsWith("module") ? "" : "module Test where\n";
      return { codes, body, source: { path: "Test.hs", text: pragmas + header + body } };
    },
  );
}

export const tables = filesUnder("test/haskell/programs", /\.txt$/)
  .map(load)
  .map(({ path, text }) => ({ path, programs: programsIn(text) }));
