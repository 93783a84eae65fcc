/** A run is over long before V8's usual ways would pay. No result depends on anything here. */
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, getPriority, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";

const flags = [
  // Time is spread over hundreds of small functions, so the optimiser should get through them quickly.
  "--no-turbo-inlining",
  "--no-turbo-escape",
  "--no-turbo-loop-peeling",
  "--no-turbo-loop-rotation",
  "--no-turbo-loop-variable",
  "--no-turbo-move-optimization",
  "--no-turbo-splitting",
  "--no-turbo-store-elimination",
  // Each of these makes V8 throw optimised code away: inlined, `map` gives another kind of array.
  "--no-turbo-inline-array-builtins",
  "--no-allocation-site-pretenuring",
  // Trees, types and evidence each have more than the default of four shapes.
  "--max-valid-polymorphic-map-count=16",
];

export interface Tuning {
  /** Whether a core is free for V8's own threads. */
  readonly hasSpareCore: boolean;
  readonly optimises: boolean;
  /** In a short run, a growing young generation costs more in page faults than it saves in collections. */
  readonly growsYoung: boolean;
}

let current: string | undefined;

/** Other versions of V8 may not know the flags. Code caches no longer load afterwards. */
export function tuneEngine({ hasSpareCore, optimises, growsYoung }: Tuning): void {
  if (!process.versions.v8.startsWith("11.")) return;
  const wanted = [
    ...flags,
    // Many small files on all cores leave so little alive that help with collecting it does not pay.
    hasSpareCore ? "--parallel-scavenge" : "--no-parallel-scavenge",
    optimises ? "--turbofan" : "--no-turbofan",
    `--semi-space-growth-factor=${growsYoung ? 2 : 1}`,
  ].join(" ");
  if (wanted !== current) setFlagsFromString(wanted);
  current = wanted;
}

const nicerBy = 10;
const nicest = 19;
let isLowered = false;

/** On the whole machine, at this moment. */
function runningThreads(): number {
  return Number.parseInt(readFileSync("/proc/loadavg", "utf8").split(" ")[3], 10);
}

/**
 * Node optimises code on four threads however few cores there are, and they would take turns with the one that checks.
 * On Linux each thread has a priority of its own. Call this on the main thread, before it starts any other.
 */
export function lowerBackgroundThreads(): void {
  if (isLowered || process.platform !== "linux") return;
  isLowered = true;
  try {
    // On a busy machine they would hardly run at all, and collecting garbage would wait for them.
    if (runningThreads() > availableParallelism()) return;
    const priority = Math.min(getPriority() + nicerBy, nicest);
    for (const thread of readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // Without `/proc`, or the right to do this, the run is only slower.
  }
}
