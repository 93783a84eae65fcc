/** What the bundle offers to the small scripts that load it. */
export { runJob } from "./job.js";
export { main } from "./main.js";
