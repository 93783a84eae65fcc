/** The user's GHC, and the exporter that is built with it. */
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { basename, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { causeOf, UsageError } from "../errors.js";
import { withScratchFolder } from "./scratch.js";

export interface Exporter {
  readonly program: string;
  /** GHC's folder of settings and packages. */
  readonly libdir: string;
}

/** This script runs as dist/ghc/command.js. */
const sources = fileURLToPath(new URL("../../src/ghc/exporter/", import.meta.url));
const needed = "`fclint ghc` needs GHC 9.0, on the PATH or named by --ghc";
const run = promisify(execFile);

async function ask(ghc: string, flag: string): Promise<string> {
  try {
    return (await run(ghc, [flag], { timeout: 60_000 })).stdout.trim();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new UsageError(`${needed}, but there is no ${ghc}`);
    throw new UsageError(
      `${needed}, but ${ghc} ${typeof code === "string" ? `cannot run: ${causeOf(error)}` : `fails on ${flag}`}`,
    );
  }
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME: chosen = "", LOCALAPPDATA: local } = process.env;
  if (isAbsolute(chosen)) return join(chosen, "fclint");
  if (process.platform === "win32" && local) return join(local, "fclint");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "fclint");
}

export async function exporterFor(named = "ghc"): Promise<Exporter> {
  const ghc = basename(named) === named ? named : resolve(named);
  const version = await ask(ghc, "--numeric-version");
  if (!/^9\.0\.\d+$/.test(version)) throw new UsageError(`${needed}, but ${ghc} gives its version as "${version}"`);
  const libdir = await ask(ghc, "--print-libdir");
  const hash = createHash("sha256").update(libdir);
  for (const name of readdirSync(sources)
    .filter((each) => each.endsWith(".hs"))
    .sort())
    hash.update(readFileSync(join(sources, name)));
  const folder = cacheFolder();
  const program = join(folder, `exporter-${version}-${hash.digest("hex").slice(0, 16)}.exe`);
  if (existsSync(program)) return { program, libdir };
  process.stderr.write(`fclint: building the exporter for GHC ${version} in ${folder}; this is done once\n`);
  try {
    mkdirSync(folder, { recursive: true });
    // Each run builds apart, and a rename is atomic: two at once both leave a whole program.
    await withScratchFolder(folder, async (scratch, signal) => renameSync(await build(ghc, scratch, signal), program));
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`cannot write ${folder}: ${causeOf(error)}; XDG_CACHE_HOME chooses another folder`);
  }
  return { program, libdir };
}

async function build(ghc: string, folder: string, signal: AbortSignal): Promise<string> {
  const program = join(folder, "exporter.exe");
  // It loads plugins and splices as GHC does only if it is linked as GHC is.
  const linking = (await ask(ghc, "--info")).includes('("GHC Dynamic","YES")') ? ["-dynamic"] : [];
  const packages = ["base", "bytestring", "containers", "ghc", "transformers"].flatMap((name) => ["-package", name]);
  const flags = [
    // With the default nursery of 1 MB, a module's table outlives it, and copying that takes a third of the time.
    ...["-v0", "-O", "-rtsopts=ignoreAll", "-with-rtsopts=-A32m", ...linking],
    ...["-package-env=-", "-no-user-package-db", "-hide-all-packages", ...packages],
    ...["-outputdir", folder, "-tmpdir", folder, "-o", program],
  ];
  try {
    // A project's own package databases may have other builds of these libraries.
    await run(ghc, [...flags, "Main.hs"], {
      cwd: sources,
      signal,
      env: { ...process.env, GHC_PACKAGE_PATH: undefined },
    });
  } catch (error) {
    process.stderr.write((error as { stderr?: string }).stderr ?? "");
    throw new UsageError(`${ghc} cannot build the exporter, which needs its \`ghc\` library and a C toolchain`);
  }
  return program;
}
