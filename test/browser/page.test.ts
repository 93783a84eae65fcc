import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { fclint, folderWith } from "../cli/support.js";
import { load } from "../support.js";
import { useBrowser } from "./support.js";

const hostile = "</script><script>document.title = 'taken'</script><img src=x>";
const source = `${load("corpus/vectors/append.fc").text}\n-- ${hostile}\ngreeting = "${hostile}"\n`;
const browser = useBrowser();

async function open(options = {}) {
  const cwd = folderWith({ "append.fc": source });
  expect(fclint(["explain", "append.fc", "--format", "html", "--output", "page.html"], { cwd }).status).toBe(0);
  const page = await browser().newPage(options);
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

test("the page of a reduction walks through its steps, and keeps the program's text as text", async () => {
  const program = `${load("corpus/running/pushes.fc").text}\nboth = (main, "${hostile}")\n`;
  const cwd = folderWith({ "pushes.fc": program });
  const args = ["run", "pushes.fc", "both", "--steps", "--format", "html", "--output", "page.html"];
  expect(fclint(args, { cwd }).status).toBe(0);
  const page = await browser().newPage();
  await page.goto(pathToFileURL(join(cwd, "page.html")).href);
  await page.keyboard.press("ArrowRight");
  expect(await page.locator("li.chosen .rule").innerText()).toBe("Push");
  expect(await page.locator("section", { hasText: "prints" }).innerText()).toContain(`(7,"${hostile}")`);
  expect([await page.locator("script").count(), await page.locator("img").count()]).toEqual([1, 0]);
});

test("the library runs programs in a page that forbids `eval`", async () => {
  const stdin = { contents: 'export * from "./dist/index.js";', resolveDir: "." };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: "fclint", write: false });
  const cwd = folderWith({
    "fclint.js": outputFiles[0].text,
    "use.js": `
      const deep = "sumTo n = if n == 0 then 0 else n + sumTo (n - 1)\\nmain = sumTo 1000000";
      const haskell = { text: "main = print (product [1 .. 25], words \\"a b\\")", language: "haskell" };
      const results = [fclint.run(deep), fclint.run(haskell), fclint.steps("main = 1 + 2")];
      document.title = results.map(({ output }) => output).join("");`,
    "page.html": `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="script-src file:">
      <script src="fclint.js"></script><script src="use.js"></script>`,
  });
  const page = await browser().newPage();
  await page.goto(pathToFileURL(join(cwd, "page.html")).href);
  expect(await page.title()).toBe('500000500000 (15511210043330985984000000,["a","b"]) 3');
});
