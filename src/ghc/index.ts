/** The way in for GHC's Core. Nothing here is trusted: Lint judges the program that comes out. */
export { readExport } from "./core/read.js";
export type { SourcePlace } from "./core/tree.js";
export { printTranslation } from "./print.js";
export { isTranslated, type Translation, translateModule } from "./translate/module.js";
export { Unsupported } from "./translate/unsupported.js";
