import { tuneEngine } from "./engine.js";
import { loadBundle } from "./launcher.js";

void loadBundle(import.meta.url)
  .entries.main(process.argv.slice(2), { importPool: () => import("./pool.js"), tuneEngine })
  .then((status) => {
    process.exitCode = status;
  });
