/** A worker process. */
import { lowerBackgroundThreads } from "./engine.js";
import type { JobResult } from "./job.js";
import { JobThread, type Task } from "./job-thread.js";

lowerBackgroundThreads();
const thread = new JobThread();

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

export default function run(task: Task): Promise<JobResult> {
  return thread.run(task);
}
