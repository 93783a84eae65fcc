/** The other end of a `Helper` or of a `JobThread`. */
import { parentPort, workerData } from "node:worker_threads";
import type { HelperData } from "./helper.js";
import type { Job } from "./job.js";
import { loadBundle } from "./launcher.js";
import type { Share } from "./share.js";

const { runJob, tuneEngine, workOn } = loadBundle(import.meta.url).entries;
const helper: HelperData | undefined = workerData ?? undefined;

if (helper) {
  Atomics.add(helper.progress, 0, 1);
  parentPort?.on("message", (share: Share) => {
    Atomics.add(helper.progress, 0, 1);
    parentPort?.postMessage(workOn(share));
  });
} else {
  tuneEngine({ hasSpareCore: true, optimises: true });
  parentPort?.on("message", (job: Job) => parentPort?.postMessage(JSON.stringify(runJob(job))));
}
