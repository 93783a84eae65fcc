import { loadBundle } from "./launcher.js";

void loadBundle(import.meta.url)
  .entries.main(process.argv.slice(2), () => import("./pool.js"))
  .then((status) => {
    process.exitCode = status;
  });
