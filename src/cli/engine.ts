import { setFlagsFromString } from "node:v8";

const flags = [
  // Nearly all that a run builds dies young, so the young generation should reach its full size at once.
  "--semi-space-growth-factor=16",
  // Time is spread over hundreds of small functions. Inlining them into each other takes longer than a run does.
  "--no-turbo-inlining",
  // Trees, types and evidence each have more than the default of four shapes.
  "--max-valid-polymorphic-map-count=16",
];

/** No result depends on this. Other versions of V8 may not know the flags. Code caches no longer load afterwards. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(flags.join(" "));
}
