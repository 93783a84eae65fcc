import { parentPort } from "node:worker_threads";
import { tuneEngine } from "./engine.js";
import type { Job } from "./job.js";
import { loadBundle } from "./launcher.js";

const { runJob } = loadBundle(import.meta.url).entries;
tuneEngine();

parentPort?.on("message", (job: Job) => parentPort?.postMessage(JSON.stringify(runJob(job))));
