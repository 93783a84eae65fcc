import { setTimeout } from "node:timers/promises";
import { afterEach } from "vitest";

// Vitest gives up on a worker that is busy for a minute on end, as one is with a row of tests that spawn processes.
let lastPause = Date.now();
afterEach(async () => {
  if (Date.now() - lastPause < 1000) return;
  await setTimeout(20);
  lastPause = Date.now();
});
