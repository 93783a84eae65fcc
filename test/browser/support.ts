import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll } from "vitest";

/** One browser for the tests of a file. */
export function useBrowser(): () => Browser {
  let browser: Browser;
  beforeAll(async () => {
    const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
      ["chromium", "chromium-browser"].map((name) => join(folder, name)),
    );
    const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update"],
    });
  }, 120_000);
  afterAll(() => browser?.close());
  return () => browser;
}
