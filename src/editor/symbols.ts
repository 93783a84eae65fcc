/** What a file declares, as it is written: for the outline, and to find where a top-level name comes from. */
import { headName, instanceNamer, newtypeAxiomName } from "../core/names.js";
import { shortened } from "../core/shorten.js";
import { type Span, spanning } from "../core/span.js";
import type { Constructor, Declaration, Type } from "../core/tree.js";
import type * as hs from "../haskell/syntax/ast.js";
import { variablesOf } from "../haskell/syntax/clauses.js";
import type { SourceFile } from "../pipeline/source-map.js";
import type { SymbolSort } from "./protocol.js";
import { nameIn } from "./tokens.js";

export interface Declared {
  readonly name: string;
  readonly sort: SymbolSort;
  readonly detail: string | undefined;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly Declared[];
  /** It only gives the type of something that is defined elsewhere. */
  readonly isSignature?: boolean;
}

type Written = Declaration | hs.Declaration;

const longestDetail = 80;

export function symbolsOf(
  file: SourceFile,
  declarations: readonly Written[],
  program: readonly Declaration[],
): Declared[] {
  return new SymbolReader(file, instanceNamer(program)).all(declarations);
}

class SymbolReader {
  constructor(
    private readonly file: SourceFile,
    private readonly nameInstance: (family: string) => string,
  ) {}

  /** A signature and the clauses that follow it are one symbol, whose name is that of the first clause. */
  all(declarations: readonly Written[]): Declared[] {
    const symbols: Declared[] = [];
    for (const next of declarations.flatMap((each) => this.one(each))) {
      const last = symbols.at(-1);
      if (last?.sort !== "term" || next.sort !== "term" || last.name !== next.name) symbols.push(next);
      else {
        const { nameSpan } = last.isSignature ? next : last;
        const [detail, span] = [last.detail ?? next.detail, spanning(last.span, next.span)];
        symbols[symbols.length - 1] = { ...last, nameSpan, detail, span, isSignature: false };
      }
    }
    return symbols;
  }

  private one(declaration: Written): Declared[] {
    const { span } = declaration;
    switch (declaration.tag) {
      case "Data":
        return [this.symbol("data", declaration, undefined, this.constructors(declaration.constructors))];
      case "Newtype": {
        const { name, constructors } = declaration;
        const axioms = constructors.map(() => this.symbol("axiom", { name: newtypeAxiomName(name), span }));
        return [this.symbol("data", declaration, undefined, [...this.constructors(constructors), ...axioms])];
      }
      case "Synonym":
        return [this.symbol("synonym", declaration, declaration.type.span)];
      case "Family":
      case "DataFamily": {
        const equations = "equations" in declaration ? (declaration.equations as readonly Written[] | undefined) : [];
        return [this.symbol("family", declaration, undefined, this.all(equations ?? []))];
      }
      case "DataInstance":
      case "NewtypeInstance":
        return [this.equation(declaration, this.constructors(declaration.constructors))];
      case "Instance":
        return [this.equation(declaration)];
      case "Axiom":
        return [this.symbol("axiom", declaration, spanning(declaration.left.span, { ...span, start: span.end }))];
      case "Class":
        return [this.symbol("class", declaration, undefined, this.all(declaration.items))];
      case "ClassInstance":
        return [
          this.symbol(
            "instance",
            { name: this.text(declaration.type.span), span },
            undefined,
            this.all(declaration.items ?? []),
          ),
        ];
      case "Signature":
        return ("names" in declaration ? declaration.names : [declaration.name]).map((name) => ({
          ...this.symbol("term", { name, span }, declaration.type.span),
          isSignature: true,
        }));
      case "Extern":
        return [this.symbol("term", declaration, declaration.type.span)];
      case "Binding":
      case "Clause":
        return [this.symbol("term", declaration)];
      case "PatternBinding":
        return variablesOf([declaration.pattern]).map(({ name }) => this.symbol("term", { name, span }));
      case "Query":
        return [this.symbol("query", declaration)];
      // While it is being typed, a declaration keeps its place.
      case "Unreadable":
        return [
          ...(declaration.types ?? []).map((name) => this.symbol("data", { name, span })),
          ...(declaration.signatures ?? []).map((name) => ({
            ...this.symbol("term", { name, span }),
            isSignature: true,
          })),
          ...(declaration.terms ?? []).map((name) => this.symbol("term", { name, span })),
        ];
      default:
        return [];
    }
  }

  private equation({ left, span }: { left: Type | hs.Type; span: Span }, children: readonly Declared[] = []): Declared {
    const name = this.nameInstance(headName(left as Type) ?? "");
    return this.symbol("axiom", { name, span }, { start: left.span.start, end: span.end }, children);
  }

  private constructors(constructors: readonly (Constructor | hs.Constructor)[]): Declared[] {
    return constructors.map((con) => {
      const fields = "tag" in con ? [] : con.fields;
      const selectors = fields.flatMap(({ name, type, span }) =>
        name ? this.symbol("term", { name, span }, type.span) : [],
      );
      return this.symbol("constructor", con, "type" in con ? con.type.span : undefined, selectors);
    });
  }

  private symbol(
    sort: SymbolSort,
    { name, span }: { name: string; span: Span },
    detail?: Span,
    children: readonly Declared[] = [],
  ): Declared {
    const nameSpan = nameIn(this.file, span, name) ?? span;
    return { name, sort, detail: detail && this.text(detail), span, nameSpan, children };
  }

  private text(span: Span): string {
    return shortened(this.file.slice(span), longestDetail);
  }
}
