// Reads a list of sources, and prints how many calls and loop turns V8 counts in `elaborate` and `lint` on each.
import { readFileSync } from "node:fs";
import { Session } from "node:inspector/promises";

const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
const library = await import("../dist/index.js");

async function stepsSinceLastAsked() {
  const { result } = await session.post("Profiler.takePreciseCoverage");
  const { functions } = result.find(({ url }) => url.endsWith("/dist/index.js"));
  return functions.flatMap(({ ranges }) => ranges).reduce((sum, { count }) => sum + count, 0);
}

const measured = [];
for (const source of JSON.parse(readFileSync(0, "utf8"))) {
  const { status, output } = library.elaborate(source);
  const check = await stepsSinceLastAsked();
  const linted = library.lint(output).status;
  measured.push({ statuses: [status, linted], check, lint: await stepsSinceLastAsked(), output: output.length });
}
console.log(JSON.stringify(measured));
