/** The thread of a worker process, or of `run`. */
import { parentPort } from "node:worker_threads";
import { runReport } from "../run/source.js";
import { type Job, runJob, type StreamingJob } from "./job.js";

/** How many pieces of output may wait for the reader. */
const mostUnread = 4;

function send(text: string, unread: Int32Array): void {
  Atomics.add(unread, 0, 1);
  parentPort?.postMessage({ text });
  Atomics.wait(unread, 0, mostUnread);
}

parentPort?.on("message", (job: Job | StreamingJob) => {
  const result =
    job.command === "run"
      ? runReport(job.source, job.settings, { ...job, write: (text) => send(text, job.unread) })
      : runJob(job);
  parentPort?.postMessage(JSON.stringify(result));
});
parentPort?.postMessage("ready");
