import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { terminal } from "../../src/report/terminal.js";
import { formatFile } from "../../src/report/text.js";
import { codesOf, filesUnder, load, messagesOf } from "../support.js";

describe.each(filesUnder("test/cases", /\.lint\.fc$/).map(load))("$path", (source) => {
  test("has the errors that it expects, one each", () => {
    expect(messagesOf(lint(source, { expect: true }))).toEqual([]);
    expect(codesOf(lint(source))).toHaveLength(source.text.match(/^-- expect:/gm).length);
  });

  test("has the right messages and places", async () => {
    const text = formatFile(lint(source), { colours: terminal(false, 100).colours, quiet: false, expecting: false });
    await expect(text).toMatchFileSnapshot(`reports/${basename(source.path, ".lint.fc")}.txt`);
  });
});
