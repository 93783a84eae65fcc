import nodeModule from "node:module";
import { main } from "./main.js";

// From Node 22 on.
(nodeModule as { enableCompileCache?: () => void }).enableCompileCache?.();
void main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
  // Node is slow to take a large heap apart by itself.
  if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
});
