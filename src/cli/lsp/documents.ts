/** An open text as the editor service needs it: with its language, its options and the preludes as they are now. */
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocuments } from "vscode-languageserver/node.js";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type FileReport, failedReport } from "../../core/results.js";
import { documentFor } from "../../editor/documents.js";
import type { Document } from "../../editor/protocol.js";
import { type Language, type Source, settingsOf } from "../../pipeline/options.js";
import type { Flags } from "../arguments.js";
import { megabyte } from "../limits.js";
import { load, programExtension, tooLarge } from "../load.js";

/** A text that is in no file goes by its URI. */
export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

const languageIds: Readonly<Record<string, Language | undefined>> = { haskell: "haskell", json: "json" };

export class Documents {
  private readonly preludes: readonly string[];

  constructor(
    private readonly open: TextDocuments<TextDocument>,
    private readonly flags: Flags,
  ) {
    this.preludes = (flags.prelude ?? []).map((path) => resolve(path));
  }

  isPrelude({ uri }: TextDocument): boolean {
    return this.preludes.includes(pathOf(uri));
  }

  uriOf(path: string): string {
    return this.at(path)?.uri ?? pathToFileURL(path).href;
  }

  /** A report, if it cannot be checked. */
  async read(opened: TextDocument): Promise<Document | FileReport> {
    const { flags } = this;
    const [path, text] = [pathOf(opened.uri), opened.getText()];
    if (Buffer.byteLength(text) > flags.maxSize * megabyte) return tooLarge(path, flags.maxSize);
    // An editor may well call a `.fc` file Haskell, for the colours.
    const language = flags.language ?? (programExtension.test(path) ? undefined : languageIds[opened.languageId]);
    const position = this.preludes.indexOf(path);
    const preludes: Source[] = [];
    for (const each of position < 0 ? this.preludes : this.preludes.slice(0, position)) {
      const unsaved = this.at(each)?.getText();
      const loaded = unsaved === undefined ? await load(each, flags.maxSize) : { path: each, text: unsaved };
      if (!("text" in loaded)) return failedReport(path, "io", `the prelude ${each}: ${loaded.diagnostics[0].message}`);
      preludes.push(loaded);
    }
    // A prelude need not be explicit.
    const explicit = flags.explicit && position < 0;
    return documentFor({ path, text, language }, { ...settingsOf({ ...flags, preludes }), explicit });
  }

  private at(path: string): TextDocument | undefined {
    return this.open.all().find(({ uri }) => pathOf(uri) === path);
  }
}
