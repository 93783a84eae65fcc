import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { printProgram } from "../../src/core/print.js";
import { defaults } from "../../src/pipeline/options.js";
import { parseJson } from "../../src/syntax/json/read.js";
import { printJson } from "../../src/syntax/json/write.js";
import { parseFc } from "../../src/syntax/parse.js";
import { withoutSpans } from "../support.js";
import { forAllRandom, runs } from "./random.js";
import { randomProgram } from "./trees.js";

const validate = new Ajv({ strictTypes: false }).compile(
  JSON.parse(readFileSync("grammar/program.schema.json", "utf8")),
);

test("a tree prints as text that parses to it", async () => {
  await forAllRandom(2 * runs, (random) => {
    const program = randomProgram(random);
    const text = printProgram(program);
    expect(withoutSpans(parseFc(text, 0, defaults)), text).toEqual({ program, problems: [] });
  });
});

test("a tree is written as valid JSON that reads as it, in the earliest version that holds it", async () => {
  const versions = new Set();
  await forAllRandom(2 * runs, (random) => {
    const program = randomProgram(random);
    const text = printJson(program);
    const document = JSON.parse(text);
    versions.add(document.version);
    expect([validate(document), validate({ ...document, version: 1 })], text).toEqual([true, document.version === 1]);
    const read = parseJson(text, 0, defaults);
    expect(read.problems, text).toEqual([]);
    expect(JSON.parse(JSON.stringify(withoutSpans(read.program)).replaceAll(',"isConstructor":true', ""))).toEqual(
      program,
    );
  });
  expect([...versions].sort()).toEqual([1, 2]);
});
