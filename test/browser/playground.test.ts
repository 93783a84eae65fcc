import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateRawSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { eventually, fclint, folderWith } from "../cli/support.js";
import { looping, loopingFlags } from "../editor/support.js";
import { corpus, load } from "../support.js";
import { useBrowser } from "./support.js";

const browser = useBrowser();
const hostile = "</script><!--<script><img src=x onerror=\"document.title='taken'\"><b id=taken>";
const linkTo = (text, language = "fc") => `#${language}=${deflateRawSync(text).toString("base64url")}`;

/** Whatever the test does, the page may load nothing but itself, and may raise no error. */
async function open({ args = [], files = {}, fragment = "", ...options } = {}) {
  const cwd = folderWith(files);
  expect(fclint(["playground", "--output", "page.html", ...args], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const context = await browser().newContext({ offline: true, ...options });
  const [page, url, events] = [await context.newPage(), pathToFileURL(join(cwd, "page.html")).href, []];
  page.setDefaultTimeout(60_000);
  page.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || request.url() === url || events.push(request.url()),
  );
  page.on("pageerror", (error) => events.push(error.message));
  page.on("console", (message) => message.type() === "error" && events.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(events).toEqual([]);
  });
  await page.goto(url + fragment);
  const shows = (selector, text) =>
    eventually(async () => expect(await page.locator(selector).innerText()).toMatch(text));
  const press = (name) =>
    page
      .getByRole("button", { name, exact: typeof name === "string" })
      .first()
      .click();
  const program = async () => (await page.locator(".cm-line").allTextContents()).join("\n");
  const type = async (text) => {
    await page.locator(".cm-content").click();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  };
  /** The middle of the last character of a piece of the program. */
  const pointAt = (piece) =>
    page.locator(".cm-line", { hasText: piece }).evaluate((line, piece) => {
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      let offset = line.textContent.indexOf(piece) + piece.length - 1;
      while (offset >= walker.nextNode().length) offset -= walker.currentNode.length;
      const range = new Range();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }, piece);
  return { page, cwd, url, shows, press, program, type, pointAt };
}

test("it shows the explicit FC, the proof and the solver's steps of what is under the cursor", async () => {
  const { page, shows, press, pointAt } = await open();
  await shows("#status", /^ok$/);
  expect(await page.locator(".tok-keyword").first().innerText()).toBe("data");
  await shows("#proof h3", "Add n m ~ S (Add n1 m)");
  await page.mouse.click(...(await pointAt("Nil -> y")));
  await shows("#proof h3", "Vec e m ~ Vec e (Add n m)");
  await shows("#explicit", "ys |> Vec <e> (sym (Add g <m> ; axAdd1 @m))");
  await shows(".cm-content .chosen", /^ys$/);
  await page.getByRole("tab", { name: "Solver's steps" }).click();
  await press("Next →");
  await shows("#solver output", /^step 2 of/);
  await page.mouse.move(...(await pointAt("Cons x res")));
  await shows(".cm-tooltip .hover", /rest :: Vec e n1.*Givens in scope.*n ~ S n1/s);
  await page.mouse.click(...(await pointAt("(vappend res")));
  await page.keyboard.press("F12");
  await page.keyboard.type("the_");
  await shows(".cm-content", "Cons x the_rest ->");
  await shows("#problems", "rest is not in scope");
});

test("errors come while typing, past astral characters, and a fix or a hole's evidence is a click away", async () => {
  const { page, shows, press, program, type, pointAt } = await open();
  await type("x = (");
  await shows("#problems", "[syntax]");
  const text = "query q = {- 😀😀 -} (g :: a ~ b) |- b ~ a by g, [a] ~ [b] by _";
  await type(text);
  await shows("#problems", "[bad-coercion, VarL]");
  await shows(".cm-lintRange-error", /^g$/);
  await page.locator("#problems .action").click();
  await shows("#status", /^ok$/);
  await page.mouse.click(...(await pointAt("by _")));
  await press(/^Write out the evidence/);
  expect(await program()).toBe(text.replace("by g", "by sym g").replace("_", "[g]"));
});

test("every example of the corpus is there, and runs or steps", async () => {
  const { page, shows, press } = await open();
  expect(await page.locator("#examples option:enabled").count()).toBe(corpus.length);
  await page.selectOption("#examples", { label: "streams.fc" });
  await press("Run");
  await shows("#output", "[2,3,5,7,11,13,17,19]");
  await page.fill("#expression", "(\\x -> x + 1) 2");
  await press("Step");
  await shows("#output li.chosen .rule", "Beta");
  await press("Next →");
  await shows("#output li.chosen", /Primitive.*after\s+3/s);
  await page.fill("#expression", "div 1 0");
  await page.keyboard.press("Enter");
  await shows("#output", "[runtime]");
  await page.selectOption("#examples", { label: "vectors-broken.hs" });
  await shows("#status", "rejected");
  expect(await page.inputValue("#language")).toBe("haskell");
});

test("a check or a run that never ends leaves the page alive, and can be stopped", async () => {
  const { page, shows, press, type } = await open({
    args: [...loopingFlags, "--max-steps", "999999999999"],
    fragment: linkTo(looping),
  });
  // A worker that is still looping neither answers nor closes.
  const allIdle = () => Promise.allSettled(page.workers().map((worker) => worker.evaluate("1")));
  await page.locator("#stop:enabled").click();
  await shows("#detail", "stopped");
  await allIdle();
  await type(`${looping} `);
  await page.locator("#stop:enabled").waitFor();
  await type("spin :: Int -> Int\nspin n = if n == 0 then 0 else spin n\nmain = (123, spin 1)");
  await shows("#status", /^ok$/);
  await press("Run");
  await shows("#output", "(123");
  await press("Stop");
  await shows("#output", "Stopped.");
  await allIdle();
});

test("a link carries the program, and its text stays text", async () => {
  const text = `-- 😀 ${hostile}\nmain = error ${JSON.stringify(hostile)} :: IO ()\n`;
  const { page, url, shows, press, program, type } = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.selectOption("#language", "haskell");
  await type(text);
  await press("Copy link");
  await shows("#notice", "copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await shows("#explicit", "<b id=taken>");
  expect([await program(), await page.inputValue("#language")]).toEqual([text, "haskell"]);
  await press("Run");
  await shows("#output", hostile);
  await page.goto(url + linkTo(`‹${hostile}› :: Int\n‹${hostile}› = ‹${hostile}2›`));
  await shows("#problems", hostile);
  await shows("#proof", hostile);
  expect([await page.title(), await page.locator("img[src=x], #taken").count()]).toEqual(["fclint playground", 0]);

  await page.goto(link.slice(0, -9));
  await shows("#notice", "damaged");
  await page.goto(url + linkTo(" ".repeat(2 ** 24)));
  await shows("#notice", "larger than 2 MB");
});

test("a course brings its own prelude, examples and options", async () => {
  const files = {
    "private/course.fc": `-- ${hostile}\nanswer :: Int\nanswer = 42`,
    "private/sheets/1/<i>.fc": `-- ${hostile}\nmain :: Int\nmain = answer`,
    "private/sheets/2/holes.fc": load("corpus/vectors/append-holes.fc").text,
  };
  const { page, cwd, shows, press } = await open({
    files,
    args: ["--prelude", "private/course.fc", "--explicit", "private/sheets"],
  });
  expect(await page.locator("#examples option:enabled").allTextContents()).toEqual(["<i>.fc", "holes.fc"]);
  await press("Run");
  await shows("#output", /^42/);
  await page.getByText("Prelude: course.fc").click();
  await shows("footer details[open]", hostile);
  await page.selectOption("#examples", { label: "holes.fc" });
  await shows("#problems", "not-explicit");
  expect(readFileSync(join(cwd, "page.html"), "utf8")).not.toContain("private/");
});

test("it fits a phone's width, and follows the dark scheme", async () => {
  const { page, shows, press } = await open({ viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  await shows("#proof", "As Lint derived it");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await page.locator("#editor").evaluate((each) => getComputedStyle(each).backgroundColor)).toBe(
    "rgb(27, 31, 40)",
  );
  await page.selectOption("#examples", { label: "pushes.fc" });
  await press("Step");
  await shows("#output li.chosen .rule", "Unfold");
  expect((await page.locator("#output li.chosen").boundingBox()).y).toBeLessThan(740);
});
