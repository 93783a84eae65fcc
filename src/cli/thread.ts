/** The thread of a worker process, or of `run` or `shrink`. */
import { parentPort } from "node:worker_threads";
import { type GradeJob, runGradeJob } from "../grade/job.js";
import { shrink } from "../shrink/index.js";
import { type Job, runJob, type ShrinkJob, type StreamingJob } from "./job.js";
import { runProgram } from "./run-job.js";

/** How many pieces of output may wait for the reader. */
const mostUnread = 4;

function send(text: string, unread: Int32Array): void {
  Atomics.add(unread, 0, 1);
  parentPort?.postMessage({ text });
  Atomics.wait(unread, 0, mostUnread);
}

function resultOf(job: Job | StreamingJob | ShrinkJob | GradeJob): object {
  switch (job.command) {
    case "run":
      return runProgram(job, (text) => send(text, job.unread));
    case "shrink":
      shrink(job.source, job.settings, (advance) => send(JSON.stringify(advance), job.unread));
      return { status: "ok", diagnostics: [] };
    case "spec":
    case "grade":
      return runGradeJob(job);
    default:
      return runJob(job);
  }
}

parentPort?.on("message", (job) => parentPort?.postMessage(JSON.stringify(resultOf(job))));
parentPort?.postMessage("ready");
