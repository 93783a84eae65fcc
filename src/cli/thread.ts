/** The thread of a worker process. */
import { parentPort } from "node:worker_threads";
import { type Job, runJob } from "./job.js";

parentPort?.on("message", (job: Job) => parentPort?.postMessage(JSON.stringify(runJob(job))));
parentPort?.postMessage("ready");
