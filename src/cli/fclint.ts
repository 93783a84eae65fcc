import { loadScript } from "./launcher.js";

void loadScript("./cli.cjs").runCommand(process.argv.slice(2), () => import("./pool.js"));
