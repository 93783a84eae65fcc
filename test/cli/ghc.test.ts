/** What `fclint ghc` does before it needs a real GHC. */
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { env, fclint, folderWith } from "./support.js";

const file = "corpus/haskell/vectors.hs";

function scriptThat(runs) {
  const path = join(folderWith({ ghc: `#!/bin/sh\n${runs}` }), "ghc");
  chmodSync(path, 0o755);
  return path;
}

function expectUsageError(args, message, environment = {}) {
  const { status, stdout, stderr } = fclint(["ghc", ...args], { env: { ...env, ...environment } });
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
}

test("with no GHC, or another version, it says what is needed", () => {
  expectUsageError([file], /needs GHC 9\.0.*there is no ghc/, { PATH: folderWith({}) });
  expectUsageError([file, "--ghc", scriptThat("echo 9.4.7")], /needs GHC 9\.0.*"9\.4\.7"/);
});

test("a GHC that cannot build the exporter has its error shown", () => {
  const ghc = scriptThat('[ $# = 1 ] && echo 9.0.2 && exit; echo "no ghc package" >&2; exit 1');
  expectUsageError([file, "--ghc", ghc], /no ghc package\n.*cannot build the exporter/, {
    XDG_CACHE_HOME: folderWith({}),
  });
});

test("it needs files or a package, and a package has no passes", () => {
  expectUsageError([], /name Haskell files, or a --package/);
  expectUsageError(["--package", "base", "--pass", "all"], /does not go with --pass/);
});
