import { parentPort } from "node:worker_threads";
import type { Job } from "./job.js";
import { loadBundle } from "./launcher.js";

const { runJob, tuneEngine } = loadBundle(import.meta.url).entries;
tuneEngine();

parentPort?.on("message", (job: Job) => parentPort?.postMessage(JSON.stringify(runJob(job))));
