import { setFlagsFromString } from "node:v8";

/** Tunes V8 for a run of a second or so. No result depends on it. Code caches no longer load after it. */
export function tuneEngine(): void {
  setFlagsFromString(process.env.FL ?? "");
}
