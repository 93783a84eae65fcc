/** What the bundle offers to the small scripts that load it. */
export { tuneEngine } from "./engine.js";
export { runJob } from "./job.js";
export { workOn } from "./share.js";

/** A thread has no use for this part. */
export const loadCommand = (): Promise<typeof import("./main.js")> => import("./main.js");
