/** Compiles the published JSON Schema into validators, so that the reader accepts exactly what the schema describes. */
import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";

export function compileValidators(schemaText: string): string {
  const ajv = new Ajv({ code: { source: true, esm: true }, useDefaults: true, inlineRefs: false, strictTypes: false });
  ajv.addSchema(JSON.parse(schemaText), "program");
  const source = standalone.default(ajv, {
    validateDocument: "program",
    validateDeclaration: "program#/definitions/declaration",
    validateVersion1: "program#/definitions/version1",
  });
  return `${source}\nexport const jsonValidators = () => ({ validateDocument, validateDeclaration, validateVersion1 });\n`;
}
