/** The script that runs jobs. A thread needs no other, and the command loads it only if it runs one itself. */
export { tuneEngine } from "./engine.js";
export { runJob } from "./run-job.js";
export { workOn } from "./share.js";
