import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { tables } from "../haskell/tables.js";
import { codesOf } from "../support.js";

const beyondThePaper = /Data\.Coerce|Data\.Type\.Equality|NewtypeDeriving|^type family .* where/m;

test.each(tables)(
  "`completion` alone accepts the same of $path, unless it needs what the paper lacks",
  ({ programs }) => {
    const differing = programs.filter(({ codes, source }) => {
      const report = check(source, { solver: "completion" });
      const isExcused = beyondThePaper.test(source.text) && codesOf(report).includes("unsupported");
      return !isExcused && (report.status === "ok") !== (codes === "ok");
    });
    expect(differing.map(({ body }) => body)).toEqual([]);
  },
);
