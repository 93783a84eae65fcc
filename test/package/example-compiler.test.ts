import { expect, test } from "vitest";
import { examples, printedBy } from "../console-examples.js";

test.each(examples.filter(({ needsPython }) => needsPython))("$path: $command", ({ command, shown }) => {
  expect(printedBy(command)).toMatch(shown);
});
