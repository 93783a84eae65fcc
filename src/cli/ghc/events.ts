/** One run of the exporter, as a stream of what it has to tell. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import type { SourcePlace } from "../../ghc/index.js";
import { causeOf, UsageError } from "../errors.js";
import type { Exporter } from "./installation.js";

export interface CoreEvent {
  readonly tag: "core";
  readonly module: string;
  /** The module of a package has neither. */
  readonly source: string | null;
  readonly pass: string | null;
  readonly table: string;
}

export type Event =
  | CoreEvent
  /** GHC has found all that it is to compile or load. */
  | { readonly tag: "modules"; readonly modules: readonly { module: string; source: string | null }[] }
  | { readonly tag: "error"; readonly place: SourcePlace | null; readonly message: string }
  /** `printed` is what GHC, its plugins and its splices wrote. */
  | { readonly tag: "end"; readonly succeeded: boolean; readonly printed: string };

/** It reads no further than it is asked to, so a slow reader holds the exporter up and fills no memory. */
async function* linesOf(stream: Readable): AsyncGenerator<string> {
  let unfinished = "";
  for await (const chunk of stream.setEncoding("utf8")) {
    const [first, ...others] = (chunk as string).split("\n");
    const lines = [unfinished + first, ...others];
    unfinished = lines.pop() as string;
    yield* lines;
  }
}

function eventOf(line: string): Event {
  const [header, table] = line.split("\t");
  const [tag, ...fields] = JSON.parse(header);
  if (tag === "core") return { tag, module: fields[0], source: fields[1], pass: fields[2], table };
  if (tag === "error") return { tag, place: fields[0], message: fields[1].trim() };
  return { tag, modules: fields.map(([module, source]: string[]) => ({ module, source })) };
}

export async function* eventsOf(
  { program, libdir }: Exporter,
  args: readonly string[],
  signal: AbortSignal,
): AsyncGenerator<Event> {
  const child = spawn(program, [libdir, ...args], {
    stdio: ["ignore", "pipe", "pipe"],
    // GHC reads the names of files in the locale's encoding, and Node writes them in UTF-8.
    env: { ...process.env, LC_ALL: "C.UTF-8" },
    signal,
    killSignal: "SIGKILL",
  });
  try {
    await once(child, "spawn");
  } catch (error) {
    throw new UsageError(`cannot run ${program}: ${causeOf(error)}; delete it to have it built again`);
  }
  const printed = text(child.stderr);
  const closed = new Promise<string | number | null>((done) =>
    child.on("error", () => {}).on("close", (status, killedBy) => done(killedBy ?? status)),
  );
  for await (const line of linesOf(child.stdout)) yield eventOf(line);
  const end = await closed;
  const death = typeof end === "string" ? `GHC was killed by ${end}\n` : "";
  yield { tag: "end", succeeded: end === 0, printed: (await printed) + death };
}
