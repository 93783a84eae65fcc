/** What the bundle offers to the small scripts that load it. */
export { tuneEngine } from "./engine.js";
export { runJob } from "./job.js";
export { main, runCommand } from "./main.js";
export { workOn } from "./share.js";
