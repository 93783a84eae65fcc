import { describe, expect, test } from "vitest";
import { check, elaborate, lint } from "../src/index.js";
import { elaborateAndLint } from "../src/pipeline/elaborated.js";
import { defaults } from "../src/pipeline/options.js";
import { read } from "../src/pipeline/read.js";
import { SourceMap } from "../src/pipeline/source-map.js";
import { acceptedCorpus, corpus, filesUnder, load, messagesOf } from "./support.js";

test("the corpus has at least 60 programs", () => {
  expect(corpus.length).toBeGreaterThanOrEqual(60);
});

describe("the errors are those that the file expects", () => {
  test.each([...corpus, ...filesUnder("test/cases", /\.(check\.fc|hs)$/).map(load)])("$path", (source) => {
    expect(messagesOf(check(source, { expect: true }))).toEqual([]);
  });
});

describe("the explicit program passes lint, and then check", () => {
  test.each(acceptedCorpus)("$path", (source) => {
    const { output, coercionsVerified } = elaborate(source, { solver: "both" });
    expect(lint(output)).toMatchObject({ status: "ok", coercionsVerified });
    const settings = { ...defaults, conditions: "none", insertCasts: false };
    expect(check(output, settings).status).toBe("ok");
    // `check` would fall back on Lint alone; inference itself must cope with explicit programs too.
    const input = { ...read({ text: output }, new SourceMap(), settings), program: undefined };
    const { problems } = elaborateAndLint([], input, settings, {});
    expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  });
});
