/**
 * Evidence from the explicit program, in the names of the written one. It may use givens and existentials that the author
 * left unnamed, and then they are named.
 */
import { lambda, typeBinder } from "../core/build.js";
import { NameSupply } from "../core/names.js";
import { printBinder, printPattern } from "../core/print-term.js";
import { Renamer } from "../core/rename.js";
import { isSameSpan, type Span } from "../core/span.js";
import type { Binder, Coercion, Declaration, Given, Pattern, Tagged, Type } from "../core/tree.js";
import type { SourceFile } from "../pipeline/source-map.js";
import { type Bound, binderOf, type Part, partsIn, type Site, sitesFrom, sitesIn } from "./scopes.js";
import { nameIn } from "./tokens.js";

type ConPattern = Tagged<Pattern, "ConPattern">;

/** One change, to the tree and to the text. */
export interface Rewrite {
  readonly node: Part;
  readonly replacement: object;
  readonly span: Span;
  readonly text: string;
}

const isNamed = (binder: Part | undefined): binder is Part & { name: string } =>
  binder?.name !== undefined && binder.name !== "_";
const withTag = <Each extends Part>(parts: readonly Each[], tag: string | undefined): Each[] =>
  parts.filter((part) => part.tag === tag);

/** Puts a tree in the place of each variable that has one. */
class Substitution extends Renamer {
  constructor(private readonly replacementOf: (variable: Part) => Type | string | undefined) {
    super((_, name) => name);
  }

  override type(type: Type): Type {
    const replacement = type.tag === "Var" ? this.replacementOf(type) : undefined;
    return typeof replacement === "string"
      ? { tag: "Var", name: replacement, span: type.span }
      : (replacement ?? super.type(type));
  }

  override coercion(co: Coercion): Coercion {
    const name = co.tag === "Var" ? this.replacementOf(co) : undefined;
    return typeof name === "string" ? { tag: "Var", name, span: co.span } : super.coercion(co);
  }
}

export class Naming {
  private readonly writtenSites: readonly Site[];
  private readonly explicitSites: readonly Site[];
  private readonly supply: NameSupply;
  /** The explicit program's binders that the author will have to write. */
  private readonly added = new Map<Part, string>();

  constructor(
    private readonly file: SourceFile,
    private readonly written: Declaration,
    private readonly explicit: Declaration,
  ) {
    this.writtenSites = sitesIn(written);
    this.explicitSites = sitesIn(explicit);
    this.supply = new NameSupply(new Set(this.writtenSites.flatMap(({ part }) => part.name ?? [])));
  }

  evidenceAt(hole: Span): Coercion | undefined {
    const site = this.explicitSites.find(({ part, level }) => level === "coercion" && isSameSpan(part.span, hole));
    return site && this.substitutionIn(site).coercion(site.part as Coercion);
  }

  /** What binds the names that `evidenceAt` has used, outermost first. */
  rewrites(): Rewrite[] {
    const patterns = this.explicitSites.flatMap(({ part }) =>
      part.tag === "ConPattern" ? this.namingPattern(part as ConPattern) : [],
    );
    return [...this.namingGivens(), ...this.namingContext(), ...patterns];
  }

  private substitutionIn(root: Site): Substitution {
    const inside = sitesFrom(root);
    const own = new Set(inside.map(({ part }) => part));
    const outer = new Map(inside.map((site) => [site.part, binderOf(site)]));
    return new Substitution((variable) => {
      const bound = outer.get(variable);
      if (!bound || own.has(bound.binder)) return undefined;
      if (bound.binder.tag !== "TypeBind") return this.nameOf(bound);
      // The written program lacks the `let`s that share large types.
      const definition = this.explicitSites.find(({ parent }) => parent?.part === bound.binder) as Site;
      return this.substitutionIn(definition).type(definition.part as Type);
    });
  }

  private nameOf(bound: Bound): string | undefined {
    const { binder, owner, sort } = bound;
    const written = this.counterpart(bound);
    if (isNamed(written)) return written.name;
    // A signature's type variables are in scope without a binder.
    if (sort === "typeVariable" && owner.part.tag !== undefined) return binder.name;
    if (!this.added.has(binder)) this.added.set(binder, this.supply.fresh(binder.name ?? "g"));
    return this.added.get(binder);
  }

  /** A pattern's binders pair up by position, and other givens by their place. */
  private counterpart({ binder, owner, sort }: Bound): Part | undefined {
    const [pattern] = partsIn(owner.part, "pattern");
    if (pattern) {
      const index = withTag(partsIn(pattern, "binders"), binder.tag).indexOf(binder);
      return withTag(this.writtenPattern(pattern)?.binders ?? [], binder.tag)[index];
    }
    const isSame = ({ part }: Site): boolean => part.tag === binder.tag && isSameSpan(part.span, binder.span);
    return sort === "coercion" ? this.writtenSites.find(isSame)?.part : undefined;
  }

  private writtenPattern({ span }: Part): ConPattern | undefined {
    return this.writtenSites.find(({ part }) => part.tag === "ConPattern" && isSameSpan(part.span, span))?.part as
      | ConPattern
      | undefined;
  }

  /** The written binders of one sort, with the added ones, and `_` for those before them that stay unnamed. */
  private merged(
    written: readonly Binder[],
    explicit: readonly Binder[],
    tag: "TypeBinder" | "CoercionBinder",
  ): Binder[] {
    const [own, all] = [withTag(written, tag), withTag(explicit, tag)];
    const count = Math.max(own.length, all.findLastIndex((binder) => this.added.has(binder)) + 1);
    return Array.from({ length: count }, (_, i): Binder => {
      const [name, { span }] = [this.added.get(all[i]), own[i] ?? all[i]];
      if (own[i]) return name === undefined ? own[i] : { ...own[i], name };
      return tag === "TypeBinder" ? typeBinder(name ?? "_", span) : { tag, name, span };
    });
  }

  private namingPattern(explicit: ConPattern): Rewrite[] {
    const node = explicit.binders.some((binder) => this.added.has(binder)) && this.writtenPattern(explicit);
    if (!node) return [];
    const evidence = (["TypeBinder", "CoercionBinder"] as const).flatMap((tag) =>
      this.merged(node.binders, explicit.binders, tag),
    );
    const replacement = { ...node, binders: [...evidence, ...withTag(node.binders, "TermBinder")] };
    return [{ node, replacement, span: node.span, text: printPattern(replacement) }];
  }

  /** The givens of a binding's signature are bound after its types, and before its terms. */
  private namingContext(): Rewrite[] {
    const { written, explicit, file } = this;
    if (written.tag !== "Binding" || explicit.tag !== "Binding" || explicit.value.tag !== "Lambda") return [];
    if (!explicit.value.binders.some((binder) => this.added.has(binder))) return [];
    const { value } = written;
    const [binders, body] = value.tag === "Lambda" ? [value.binders, value.body] : [[], value];
    const firstTerm = binders.findIndex(({ tag }) => tag === "TermBinder");
    const [leading, rest] = firstTerm < 0 ? [binders, []] : [binders.slice(0, firstTerm), binders.slice(firstTerm)];
    const [types, givens] = [
      withTag(leading, "TypeBinder"),
      this.merged(leading, explicit.value.binders, "CoercionBinder"),
    ];
    const replacement = { ...written, value: lambda([...types, ...givens, ...rest], body, value.span) };
    const [old, text] = [withTag(leading, "CoercionBinder"), givens.map(printBinder).join(" ")];
    const at = (start: number, end: number, text: string): Rewrite[] => [
      { node: written, replacement, span: { start, end }, text },
    ];
    if (old.length > 0) return at(old[0].span.start, old[old.length - 1].span.end, text);
    if (rest.length > 0) return at(rest[0].span.start, rest[0].span.start, `${text} `);
    const end = types.at(-1)?.span.end ?? nameIn(file, written.span, written.name)?.end ?? written.span.start;
    return at(end, end, ` ${text}`);
  }

  private namingGivens(): Rewrite[] {
    const { written, explicit } = this;
    if (written.tag !== "Query" || explicit.tag !== "Query") return [];
    return written.givens.flatMap((node, i) => {
      const [name, { start }] = [this.added.get(explicit.givens[i]), node.span];
      const replacement: Given = { ...node, name };
      return name === undefined ? [] : [{ node, replacement, span: { start, end: start }, text: `${name} :: ` }];
    });
  }
}
