/** The text, in CodeMirror. Outside this file, places are the editor service's. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Action, Marker, Position, Range } from "../../editor/protocol.js";
import { fcLanguage } from "./highlighting.js";

export interface Listener {
  changed(): void;
  moved(): void;
  run(): void;
  goToDefinition(): void;
  hover(position: Position): Promise<{ range: Range; content: HTMLElement } | undefined>;
  describe(marker: Marker): Node;
}

type Offsets = { from: number; to: number };

const setFocus = StateEffect.define<Offsets | undefined>();

/** Marks the place whose proof is shown. */
const focusField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(setFocus));
    if (!effect) return docChanged ? Decoration.none : marks;
    const { from = 0, to = 0 } = effect.value ?? {};
    return from < to ? Decoration.set(Decoration.mark({ class: "chosen" }).range(from, to)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly listener: Listener,
  ) {
    this.view = new EditorView({ parent, state: EditorState.create({ extensions: this.extensions() }) });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): Position {
    return this.positionOf(this.view.state.selection.main.head);
  }

  /** It can be undone, so that opening an example loses nobody's work. */
  replace(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, userEvent: "replace" });
  }

  moveTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(position) }, scrollIntoView: true });
  }

  goTo(position: Position): void {
    this.moveTo(position);
    this.view.focus();
  }

  /** A function that makes the edits, unless the text has changed since now. */
  applying({ edits }: Action): () => void {
    const { doc } = this.view.state;
    const changes = edits.map(({ range, newText }) => ({ ...this.offsetsOf(range), insert: newText }));
    return () => {
      if (this.view.state.doc.eq(doc)) this.view.dispatch({ changes, userEvent: "fix" });
      this.view.focus();
    };
  }

  mark(markers: readonly Marker[]): void {
    const diagnostics = markers.map((marker) => ({
      ...this.offsetsOf(marker.range),
      severity: marker.severity === "note" ? ("info" as const) : marker.severity,
      message: marker.message,
      renderMessage: () => this.listener.describe(marker),
      actions: marker.fix ? [{ name: marker.fix.title.replaceAll("`", ""), apply: this.applying(marker.fix) }] : [],
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  highlight(range: Range | undefined): void {
    this.view.dispatch({ effects: setFocus.of(range && this.offsetsOf(range)) });
  }

  private extensions(): Extension[] {
    const { listener } = this;
    const bind = (key: string, act: () => void) => ({
      key,
      run: (): boolean => {
        act();
        return true;
      },
    });
    const own = [bind("Mod-Enter", () => listener.run()), bind("F12", () => listener.goToDefinition())];
    return [
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      fcLanguage,
      syntaxHighlighting(classHighlighter),
      focusField,
      keymap.of([...own, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorState.tabSize.of(8),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        // An update may not start another.
        if (docChanged || selectionSet) queueMicrotask(() => (docChanged ? listener.changed() : listener.moved()));
      }),
      hoverTooltip(
        async (_, offset, side) => {
          const hover = await listener.hover(this.positionOf(side < 0 ? Math.max(0, offset - 1) : offset));
          if (!hover) return null;
          const { from, to } = this.offsetsOf(hover.range);
          return {
            pos: Math.max(from, this.view.state.doc.lineAt(offset).from),
            end: to,
            create: () => ({ dom: hover.content }),
          };
        },
        { hideOnChange: true },
      ),
    ];
  }

  private positionOf(offset: number): Position {
    const { number, from } = this.view.state.doc.lineAt(offset);
    return { line: number - 1, character: offset - from };
  }

  private offsetOf({ line, character }: Position): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line + 1, doc.lines));
    return Math.min(from + character, to);
  }

  private offsetsOf({ start, end }: Range): Offsets {
    return { from: this.offsetOf(start), to: this.offsetOf(end) };
  }
}
