/** The limits that need a process to enforce. The others are in the library's options. */
import { readFileSync } from "node:fs";

/** Sizes are in MB of 2^20 bytes, and time in seconds. */
export const defaultLimits = { maxSize: 64, maxMemory: 2048, timeout: 60 };
export type Limits = Readonly<typeof defaultLimits>;

/** For each side of a test. An endless recursion reaches this before it fills the default memory, which takes far longer. */
export const gradingSteps = 10_000_000;

export const megabyte: number = 2 ** 20;

/** What `ulimit -v` allows each process, in MB. Only Linux tells. */
export function addressSpace(): number {
  try {
    return Number(/address space +(\d+)/.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity) / megabyte;
  } catch {
    return Infinity;
  }
}
