/** The page's script: it joins the editor, the checker and the controls. */
import { documentFor } from "../../editor/documents.js";
import type { Document } from "../../editor/protocol.js";
import type { Language } from "../../pipeline/options.js";
import type { Program, Setup } from "../setup.js";
import { Checker } from "./checking.js";
import { Editor } from "./editor.js";
import { byId, dataIn, showTab } from "./elements.js";
import { fragmentFor, programIn } from "./link.js";
import { hoverView, messageView } from "./panes.js";
import { Runner } from "./running.js";

/** In milliseconds. Browsers limit how often the address may change. */
const savingDelay = 500;

const setup = dataIn<Setup>("setup");
const [examples, languages] = ["examples", "language"].map(byId<HTMLSelectElement>);
let saving: ReturnType<typeof setTimeout> | undefined;

const editor: Editor = new Editor(byId("editor"), {
  changed,
  moved: () => void checker.explain(),
  run: () => start("run"),
  goToDefinition: () => void checker.goToDefinition(),
  describe: messageView,
  hover: async (position) => {
    const hover = await checker.hover(position);
    return hover && { range: hover.range, content: hoverView(hover) };
  },
});
const checker = new Checker(editor, setup.timeout, offerStop);
const runner = new Runner(setup, offerStop);

function program(): Program {
  return { text: editor.text, language: languages.value as Language };
}

function currentDocument(): Document {
  return documentFor({ ...program(), path: "program" }, setup.options);
}

function offerStop(): void {
  byId<HTMLButtonElement>("stop").disabled = !checker.isBusy && !runner.isBusy;
}

function start(how: "run" | "steps"): void {
  void runner.start(how, currentDocument(), byId<HTMLInputElement>("expression").value);
}

function announce(text: string): void {
  byId("notice").textContent = text;
}

/** The address always has the program, so that a reload loses nothing. */
async function save(): Promise<void> {
  clearTimeout(saving);
  history.replaceState(null, "", await fragmentFor(program()));
}

function changed(): void {
  const { text, language } = program();
  const index = setup.examples.findIndex((each) => each.text === text && each.language === language);
  examples.value = index < 0 ? "" : String(index);
  checker.check(currentDocument());
  clearTimeout(saving);
  // The page as it opens keeps its plain address.
  if (index !== 0 || location.hash) saving = setTimeout(save, savingDelay);
}

function open({ text, language }: Program): void {
  languages.value = language;
  editor.replace(text);
  // The last declaration is most often the point of a program.
  const lines = editor.text.trimEnd().split("\n");
  editor.moveTo({ line: lines.length - 1, character: lines[lines.length - 1].length });
  changed();
}

async function openLink(): Promise<boolean> {
  const linked = await programIn(location.hash).catch(({ message }: Error) => announce(message));
  if (linked) open(linked);
  return linked !== undefined;
}

async function copyLink(): Promise<void> {
  await save();
  try {
    await navigator.clipboard.writeText(location.href);
    announce("The link is copied. It carries the whole program.");
  } catch {
    announce("The address of this page now carries the whole program. Copy it from the address bar.");
  }
}

examples.onchange = () => {
  announce("");
  open(setup.examples[Number(examples.value)]);
};
languages.onchange = changed;
byId("link").onclick = copyLink;
byId("step").onclick = () => start("steps");
byId("controls").onsubmit = (event) => {
  event.preventDefault();
  start("run");
};
byId("stop").onclick = () => {
  checker.stop();
  runner.stop();
};
for (const tab of document.querySelectorAll<HTMLElement>("[role=tab]"))
  tab.onclick = () => showTab(tab.getAttribute("aria-controls") as string);
addEventListener("hashchange", openLink);
void openLink().then((isOpen) => isOpen || open(setup.examples[0]));
