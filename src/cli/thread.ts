/** The other end of a `Helper` or of a `JobThread`. */
import { parentPort, workerData } from "node:worker_threads";
import type { HelperData } from "./helper.js";
import type { Job } from "./job.js";
import { loadScript } from "./launcher.js";
import type { Share } from "./share.js";

/** Less text than on the main thread, since each collection scans a stack that may be deep. */
const worthGrowingYoung = 50_000;

const { runJob, tuneEngine, workOn } = loadScript("./checker.cjs");
const helper: HelperData | undefined = workerData ?? undefined;

if (helper) {
  Atomics.add(helper.progress, 0, 1);
  parentPort?.on("message", (share: Share) => {
    Atomics.add(helper.progress, 0, 1);
    parentPort?.postMessage(workOn(share));
  });
} else {
  let length = 0;
  parentPort?.on("message", (job: Job) => {
    length += job.source.text.length;
    tuneEngine({ hasSpareCore: true, optimises: true, growsYoung: length > worthGrowingYoung });
    parentPort?.postMessage(JSON.stringify(runJob(job)));
  });
}
