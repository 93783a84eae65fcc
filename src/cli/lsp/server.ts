/** `fclint lsp`. This process only speaks the protocol. All reading and checking is done in others. */
import { setTimeout } from "node:timers/promises";
import * as lsp from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { FileReport } from "../../core/results.js";
import { verdictOf } from "../../editor/markers.js";
import type { Document, Marker, Verdict } from "../../editor/protocol.js";
import type { EditorService } from "../../editor/service.js";
import { type StartThread, Workers } from "../../editor/workers.js";
import { version } from "../../generated/version.js";
import type { Flags } from "../arguments.js";
import { HostedThread } from "../hosted-thread.js";
import { failureOf } from "../large-thread.js";
import { Documents } from "./documents.js";
import { Messages } from "./messages.js";

/** In milliseconds: how long a request that needs types waits for the check of its document. */
const longestWait = 3000;

const capabilities: lsp.ServerCapabilities = {
  positionEncoding: lsp.PositionEncodingKind.UTF16,
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite] },
};

/** One version of an open text. */
interface Version {
  /** Aborts when the text changes or closes. */
  readonly current: AbortController;
  /** Missing if it cannot be read. */
  readonly document: Promise<Document | undefined>;
  /** Whether its check came to an end. */
  readonly isChecked: Promise<boolean>;
}

/** The protocol's `exit` ends the process, as does the end of the input. */
export function serveEditor(flags: Flags): Promise<never> {
  new Server(flags).listen();
  return new Promise(() => {});
}

function threadStarter({ maxMemory }: Flags): StartThread {
  return (onReply, onCrash) => {
    const thread = new HostedThread(new URL("../", import.meta.url), "editor-thread.cjs", maxMemory);
    thread.on("message", onReply).on("error", onCrash);
    return { send: (request) => thread.postMessage(request), stop: () => thread.terminate() };
  };
}

class Server {
  private readonly connection = lsp.createConnection(process.stdin, process.stdout);
  private readonly open = new lsp.TextDocuments(TextDocument);
  private readonly versions = new Map<string, Version>();
  private readonly documents: Documents;
  private readonly workers: Workers<EditorService>;
  private messages: Messages;

  constructor(private readonly flags: Flags) {
    this.documents = new Documents(this.open, flags);
    this.workers = new Workers(threadStarter(flags), flags.timeout);
    this.messages = this.messagesFor(undefined);
  }

  listen(): void {
    const { connection, open, workers } = this;
    connection.onInitialize((params) => {
      this.messages = this.messagesFor(params.capabilities.textDocument);
      return { capabilities, serverInfo: { name: "fclint", version } };
    });
    open.onDidChangeContent(({ document }) => this.changed(document));
    open.onDidSave(({ document }) => this.check(document));
    open.onDidClose(({ document }) => this.changed(document));
    connection.onHover(({ textDocument: { uri }, position }, token) =>
      this.answer(uri, token, "types", async (document, signal) => {
        const hover = await workers.ask("hover", [document, position], signal);
        return hover && this.messages.hover(hover);
      }),
    );
    connection.onDefinition(({ textDocument: { uri }, position }, token) =>
      this.answer(uri, token, "syntax", async (document, signal) => {
        const found = await workers.ask("definition", [document, position], signal);
        return found && { uri: this.documents.uriOf(found.path), range: found.range };
      }),
    );
    connection.onDocumentSymbol(({ textDocument: { uri } }, token) =>
      this.answer(uri, token, "syntax", async (document, signal) =>
        this.messages.outline(uri, await workers.ask("outline", [document], signal)),
      ),
    );
    connection.onCodeAction(({ textDocument: { uri }, range, context: { only = [""] } }, token) =>
      this.answer(uri, token, "types", async (document, signal) =>
        (await workers.ask("actions", [document, range], signal))
          .map((action) => this.messages.action(uri, action))
          .filter(({ kind }) => only.some((wanted) => kind?.startsWith(wanted))),
      ),
    );
    open.listen(connection);
    connection.listen();
  }

  private messagesFor(client: lsp.TextDocumentClientCapabilities | undefined): Messages {
    return new Messages(client, (path) => this.documents.uriOf(path));
  }

  private changed(text: TextDocument): void {
    const { uri } = text;
    if (this.open.get(uri)) this.check(text);
    else {
      this.versions.get(uri)?.current.abort();
      this.versions.delete(uri);
      this.publish({ uri }, []);
    }
    if (this.documents.isPrelude(text)) for (const other of this.open.all()) if (other.uri !== uri) this.check(other);
  }

  private check(text: TextDocument): void {
    const { uri, version } = text;
    const [current, reading] = [new AbortController(), this.documents.read(text)];
    const isChecked = reading.then(async (read) => {
      const result = "text" in read ? await this.verdictOn(read, current.signal) : read;
      const { markers } = "markers" in result ? result : verdictOf({ path: uri, text: "", options: {} }, result);
      if (!current.signal.aborted) this.publish({ uri, version }, markers);
      return "markers" in result;
    });
    this.versions.get(uri)?.current.abort();
    this.versions.set(uri, {
      current,
      document: reading.then((read) => ("text" in read ? read : undefined)),
      isChecked,
    });
  }

  private verdictOn(document: Document, signal: AbortSignal): Promise<Verdict | FileReport> {
    return this.workers.ask("check", [document], signal).catch((error) => failureOf(document, error, this.flags));
  }

  private publish(text: { uri: string; version?: number }, markers: readonly Marker[]): void {
    const diagnostics = markers.map((marker) => this.messages.diagnostic(marker));
    void this.connection.sendDiagnostics({ ...text, diagnostics });
  }

  /** A request that needs types gets no answer from a text whose check is slow, rather than start another. */
  private async answer<Result>(
    uri: string,
    token: lsp.CancellationToken,
    needs: "syntax" | "types",
    work: (document: Document, signal: AbortSignal) => Promise<Result | undefined>,
  ): Promise<Result | null> {
    const version = this.versions.get(uri);
    const document = await version?.document;
    if (!version || !document) return null;
    const wanted = new AbortController();
    const abandon = (): void => wanted.abort();
    token.onCancellationRequested(abandon);
    version.current.signal.addEventListener("abort", abandon, { signal: wanted.signal });
    if (token.isCancellationRequested || version.current.signal.aborted) abandon();
    try {
      const isReady =
        needs === "syntax" ||
        (await Promise.race([version.isChecked, setTimeout(longestWait, false, { signal: wanted.signal })]));
      wanted.signal.throwIfAborted();
      return (isReady ? await work(document, wanted.signal) : null) ?? null;
    } catch (error) {
      if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "cancelled");
      if (wanted.signal.aborted) throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, "the text has changed");
      // The check of the text has reported the same cause, or will.
      this.connection.console.warn(failureOf(document, error as Error, this.flags).diagnostics[0].message);
      return null;
    } finally {
      abandon();
    }
  }
}
