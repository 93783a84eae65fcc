/** Keeps the errors up to date with the text, and the explanation with the cursor. */
import type { Document, Hover, Position } from "../../editor/protocol.js";
import type { Editor } from "./editor.js";
import { showFocus, showStatus, showVerdict } from "./panes.js";
import { causeOf, type Service, startService } from "./threads.js";

/** In milliseconds. A check that is quicker than `quick` replaces the last verdict without a flicker. */
const delays = { typing: 120, moving: 60, quick: 300 };

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise<void>((done) => setTimeout(done, milliseconds)).then(() => signal.throwIfAborted());
}

export class Checker {
  private readonly service: Service;
  /** The work on the text as it now is, and on the cursor's place in it. */
  private text = new AbortController();
  private cursor = new AbortController();
  /** Missing if its check did not come to an end. */
  private checked: Promise<Document | undefined> = Promise.resolve(undefined);
  private document: Document | undefined;
  isBusy = false;

  constructor(
    private readonly editor: Editor,
    private readonly timeout: number,
    private readonly onBusyChange: () => void,
  ) {
    this.service = startService(timeout);
  }

  check(document: Document): void {
    this.text.abort();
    this.text = new AbortController();
    this.document = document;
    this.checked = this.verify(document, this.text.signal);
    void this.explain();
  }

  stop(): void {
    if (!this.isBusy) return;
    this.text.abort();
    this.text = new AbortController();
    this.giveUp("The check was stopped. An edit starts it again.");
  }

  async explain(): Promise<void> {
    this.cursor.abort();
    this.cursor = new AbortController();
    const { service, editor } = this;
    const signal = AbortSignal.any([this.text.signal, this.cursor.signal]);
    try {
      const [document] = await Promise.all([this.checked, pause(delays.moving, signal)]);
      if (!document) return;
      const { cursor } = editor;
      const hover = await service.ask("hover", [document, cursor], signal);
      const actions = await service.ask("actions", [document, { start: cursor, end: cursor }], signal);
      showFocus(editor, await service.ask("focus", [document, cursor], signal), hover, actions);
    } catch (error) {
      if (!signal.aborted) showFocus(editor, undefined, this.failure(error), []);
    }
  }

  async hover(position: Position): Promise<Hover | undefined> {
    const { signal } = this.text;
    const document = await this.checked;
    return document && this.service.ask("hover", [document, position], signal).catch(() => undefined);
  }

  async goToDefinition(): Promise<void> {
    const { document, editor } = this;
    const found =
      document &&
      (await this.service.ask("definition", [document, editor.cursor], this.text.signal).catch(() => undefined));
    if (found && found.path === document?.path) editor.goTo(found.range.start);
  }

  private async verify(document: Document, signal: AbortSignal): Promise<Document | undefined> {
    const slow = setTimeout(() => {
      if (signal.aborted) return;
      showStatus("checking", "");
      this.setBusy(true);
    }, delays.typing + delays.quick);
    try {
      await pause(delays.typing, signal);
      showVerdict(this.editor, document.path, await this.service.ask("check", [document], signal));
      this.setBusy(false);
      return document;
    } catch (error) {
      if (!signal.aborted) this.giveUp(causeOf(error, this.timeout));
      return undefined;
    } finally {
      clearTimeout(slow);
    }
  }

  /** What is on show is of an earlier text. */
  private giveUp(reason: string): void {
    showVerdict(this.editor, "", { status: "undecided", markers: [], coercionsVerified: 0 });
    showFocus(this.editor, undefined, undefined, []);
    showStatus("undecided", reason);
    this.setBusy(false);
  }

  private failure(error: unknown): Hover {
    const { cursor } = this.editor;
    return { range: { start: cursor, end: cursor }, blocks: [{ tag: "prose", text: causeOf(error, this.timeout) }] };
  }

  private setBusy(isBusy: boolean): void {
    this.isBusy = isBusy;
    this.onBusyChange();
  }
}
