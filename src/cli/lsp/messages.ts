/** The editor service's answers, in the protocol's terms and as far as the client understands them. */
import * as lsp from "vscode-languageserver/node.js";
import type { Action, Hover, Marker, OutlineItem, SymbolSort } from "../../editor/protocol.js";
import { blocksAs } from "../../report/explanation/markdown.js";

const severities: Record<Marker["severity"], lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  note: lsp.DiagnosticSeverity.Information,
};

const symbolKinds: Record<SymbolSort, lsp.SymbolKind> = {
  data: lsp.SymbolKind.Struct,
  synonym: lsp.SymbolKind.TypeParameter,
  family: lsp.SymbolKind.TypeParameter,
  class: lsp.SymbolKind.Class,
  instance: lsp.SymbolKind.Interface,
  constructor: lsp.SymbolKind.Constructor,
  term: lsp.SymbolKind.Function,
  axiom: lsp.SymbolKind.Constant,
  query: lsp.SymbolKind.Boolean,
};

export class Messages {
  constructor(
    private readonly client: lsp.TextDocumentClientCapabilities | undefined,
    private readonly uriOf: (path: string) => string,
  ) {}

  diagnostic({ range, severity, code, rule, message, related }: Marker): lsp.Diagnostic {
    const places = related.map(({ label, path, range }) => ({
      message: label,
      location: { uri: this.uriOf(path), range },
    }));
    return {
      range,
      severity: severities[severity],
      source: "fclint",
      code,
      message: rule ? message.replace(/$/m, ` [${rule}]`) : message,
      ...(places.length > 0 && { relatedInformation: places }),
    };
  }

  hover({ range, blocks }: Hover): lsp.Hover {
    const kind = this.client?.hover?.contentFormat?.[0] === "markdown" ? "markdown" : "plaintext";
    return { range, contents: { kind, value: blocksAs(kind, blocks) } };
  }

  outline(uri: string, items: readonly OutlineItem[]): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    const nested = ({ name, sort, detail, range, nameRange, children }: OutlineItem): lsp.DocumentSymbol => ({
      name,
      kind: symbolKinds[sort],
      detail,
      range,
      selectionRange: nameRange,
      children: children.map(nested),
    });
    const flat = ({ name, sort, range, children }: OutlineItem, containerName?: string): lsp.SymbolInformation[] => [
      { name, kind: symbolKinds[sort], location: { uri, range }, containerName },
      ...children.flatMap((child) => flat(child, name)),
    ];
    return this.client?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? items.map(nested)
      : items.flatMap((item) => flat(item));
  }

  action(uri: string, { title, edits, mends }: Action): lsp.CodeAction {
    const edit = { changes: { [uri]: [...edits] } };
    return mends
      ? { title, edit, kind: lsp.CodeActionKind.QuickFix, isPreferred: true, diagnostics: [this.diagnostic(mends)] }
      : { title, edit, kind: lsp.CodeActionKind.RefactorRewrite };
  }
}
