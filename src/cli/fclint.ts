import { loadBundle } from "./launcher.js";

void loadBundle(import.meta.url)
  .entries.loadCommand()
  .then(({ runCommand }) => runCommand(process.argv.slice(2), () => import("./pool.js")));
