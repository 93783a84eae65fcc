import { bundle } from "./bundle.js";
import { generate } from "./generate.js";

await generate();
await bundle();
