import { parentPort } from "node:worker_threads";
import type { Job } from "./job.js";
import { loadBundle } from "./launcher.js";

const { runJob } = loadBundle(import.meta.url).entries;

parentPort?.on("message", (job: Job) => parentPort?.postMessage(JSON.stringify(runJob(job))));
