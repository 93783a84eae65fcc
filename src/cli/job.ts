/** One command on one file. A job and its result are plain data, so that another process can run it. */
import type { FileReport } from "../core/results.js";
import type { Settings, Source } from "../pipeline/options.js";
import type { Invocation } from "./arguments.js";

export interface Job {
  readonly command: Invocation["command"];
  readonly source: Source;
  readonly settings: Settings;
  readonly emit?: Invocation["flags"]["emit"];
  readonly explanation?: {
    readonly name: string | undefined;
    readonly format: string;
    readonly useColour: boolean;
    readonly width: number;
  };
}

/** `output` is what `elab` or `explain` prints. */
export type JobResult = FileReport & { readonly output?: string };
