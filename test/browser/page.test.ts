import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fclint, folderWith } from "../cli/support.js";
import { load } from "../support.js";

const hostile = "</script><script>document.title = 'taken'</script><img src=x>";
const source = `${load("corpus/vectors/append.fc").text}\n-- ${hostile}\ngreeting = "${hostile}"\n`;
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

async function open(options = {}) {
  const cwd = folderWith({ "append.fc": source });
  expect(fclint(["explain", "append.fc", "--format", "html", "--output", "page.html"], { cwd }).status).toBe(0);
  const page = await browser.newPage(options);
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("pageerror", (error) => events.push(error.message));
  const url = pathToFileURL(join(cwd, "page.html")).href;
  await page.goto(url);
  expect(events).toEqual([url]);
  return page;
}

const shownRules = (page) => page.locator("article:visible .derivation .rule:visible").allInnerTexts();

test("clicking a cast shows its derivation, which folds", async () => {
  const page = await open();
  await page.locator(".site", { hasText: "Cons x" }).click();
  expect(await shownRules(page)).toEqual(["Trans", "CompF", "VarL", "Refl", "VarT"]);
  await page.getByRole("button", { name: "ys", exact: true }).click();
  expect(await page.locator("article:visible summary").first().innerText()).toMatch(
    /^CompT .* Vec e m ~ Vec e \(Add n m\)$/,
  );
  expect(await page.locator(".explicit .chosen").innerText()).toContain("ys |> Vec <e>");
  await page.locator("article:visible summary").first().click();
  expect(await shownRules(page)).toEqual(["CompT"]);
});

test("it works by keyboard", async () => {
  const page = await open();
  for (const key of ["Tab", "Tab", "Enter", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  expect(await page.locator("article:visible h3").innerText()).toContain("Add n m ~ S (Add n1 m)");
  const chosenRule = page.locator(".steps:visible li.chosen .rule");
  expect(await chosenRule.innerText()).toBe("SubstVar");
  await page.keyboard.press("ArrowRight");
  expect(await chosenRule.innerText()).toBe("Top");
});

test("the source stays text", async () => {
  const page = await open();
  expect(await page.title()).toBe("append.fc · fclint");
  expect(await page.locator(".source pre:not(.gutter)").textContent()).toBe(source);
  expect([await page.locator("script").count(), await page.locator("img").count()]).toEqual([1, 0]);
});

test("it follows the reader's light or dark scheme", async () => {
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    backgrounds.push(
      await (await open({ colorScheme })).evaluate(() => getComputedStyle(document.body).backgroundColor),
    );
  }
  expect(backgrounds).toEqual(["rgb(243, 244, 246)", "rgb(18, 21, 27)"]);
});
