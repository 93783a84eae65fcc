/** Resolves the names of one module: its own, those that it imports, and the local ones. */
import { defaultFixity, type Fixity } from "../../core/fixity.js";
import { arrowName, consName, listName, tupleSize } from "../../core/names.js";
import { AlreadyReported, Problem } from "../../core/problem.js";
import { ScopedMap } from "../../core/scoped-map.js";
import type { Span } from "../../core/span.js";
import type { Name } from "../syntax/ast.js";
import { unsupported } from "../syntax/unsupported.js";
import type { ConstructorInfo, Exports, Namespace, TypeInfo, ValueInfo } from "./exports.js";
import { homeOf } from "./modules.js";

/** A module as another one sees it. */
export interface Provider {
  readonly exports: Exports;
  /** What the elaborator knows its names by. */
  readonly prefix: string;
  /** Whether a name may be written with this qualifier, or with none. */
  offers(namespace: Namespace, name: string, qualifier: string | undefined): boolean;
  /** Whether import lists leave a name out altogether. */
  withholds?(namespace: Namespace, name: string): boolean;
}

export interface Resolved<Info> {
  /** As the elaborator knows it. */
  readonly name: string;
  readonly info: Info;
  readonly provider: Provider;
}

export const standardPrefix = "Prelude.";
const largestTuple = 7;
const descriptions: Record<Namespace, string> = { values: "variable", constructors: "constructor", types: "type" };

interface QualifiedName {
  readonly qualifier: string | undefined;
  readonly name: string;
}

export function splitQualifier(written: string): QualifiedName {
  const match = written.includes(".") ? /^((?:\p{Lu}[\p{L}\p{N}_']*\.)+)(.+)$/u.exec(written) : undefined;
  return match ? { qualifier: match[1].slice(0, -1), name: match[2] } : { qualifier: undefined, name: written };
}

export function requireUnqualified({ name, span }: Name, use: "bound" | "defined" | "declared"): void {
  if (name.includes(".") && /^\p{Lu}/u.test(name))
    throw new Problem("syntax", span, `\`${name}\` is qualified, so it cannot be ${use}`);
}

const plainField = { name: null, isStrict: false, isPolymorphic: false, isUpdatable: false };

/** That of a list, or of a tuple with this many components. */
function builtInConstructor(name: string, components: number | undefined): ConstructorInfo | undefined {
  const length = components ?? (name === listName ? 0 : name === consName ? 2 : undefined);
  if (length === undefined) return undefined;
  const [data, fields] = [components === undefined ? listName : name, Array.from({ length }, () => plainField)];
  const siblings = components === undefined ? [listName, consName] : [name];
  return { data, siblings, fields, parameters: [], hasExistentials: false, isOrdinary: true };
}

export class Names {
  /** The local variables, with their fixities. */
  readonly locals = new ScopedMap<Fixity>();
  readonly typeVariables = new ScopedMap<true>();
  /** What the desugared module needs of the standard prelude. */
  readonly used = new Set<string>();
  private readonly providers: readonly Provider[];
  private counter = 0;
  /** What each written name has turned out to mean. */
  private readonly values = new Map<string, Resolved<ValueInfo>>();
  private readonly constructors = new Map<string, Resolved<ConstructorInfo>>();
  private readonly types = new Map<string, Resolved<TypeInfo>>();

  constructor(
    readonly own: Provider,
    imported: readonly Provider[],
    readonly standard: Provider,
  ) {
    this.providers = [own, ...imported];
  }

  /** A variable that no other can capture. The explicit program calls it `hint`, if it can. */
  fresh(hint: string): string {
    return `${hint} #${++this.counter}`;
  }

  /** A name of the standard prelude, whatever the module imports or shadows. */
  fromPrelude(name: string): string {
    return this.within(this.standard, name);
  }

  /** Another name of the module that provides one. */
  within(provider: Provider, name: string): string {
    if (provider === this.standard) this.used.add(name);
    return provider.prefix + name;
  }

  noteTuple(size: number, span: Span): void {
    if (size > largestTuple) throw unsupported(span, `tuples of more than ${largestTuple} components in Haskell`);
    this.used.add(`tuple ${size}`);
  }

  value({ name, span }: Name): Resolved<ValueInfo> {
    const found = this.values.get(name) ?? this.resolve<ValueInfo>("values", name, span);
    this.values.set(name, found);
    return found;
  }

  variable(written: Name): string {
    if (this.locals.get(written.name)) return written.name;
    const { name, info } = this.value(written);
    if (!info.hasNoSelector) return name;
    throw new Problem(
      "escape",
      written.span,
      `the field \`${written.name}\` has no selector, since an existential would escape; match on it instead`,
    );
  }

  dataConstructor({ name, span }: Name): Resolved<ConstructorInfo> {
    return this.constructors.get(name) ?? this.resolveConstructor(name, span);
  }

  private resolveConstructor(name: string, span: Span): Resolved<ConstructorInfo> {
    const size = tupleSize(name);
    if (size !== undefined) this.noteTuple(size, span);
    const info = builtInConstructor(name, size);
    const found = info
      ? { name, info, provider: this.standard }
      : this.resolve<ConstructorInfo | "unreadable">("constructors", name, span);
    if (found.info === "unreadable")
      throw found.provider.prefix === standardPrefix ? unsupported(span, `\`${name}\``) : new AlreadyReported();
    this.constructors.set(name, found as Resolved<ConstructorInfo>);
    return found as Resolved<ConstructorInfo>;
  }

  type({ name, span }: Name): Resolved<TypeInfo> {
    return this.types.get(name) ?? this.resolveType(name, span);
  }

  private resolveType(name: string, span: Span): Resolved<TypeInfo> {
    const size = tupleSize(name);
    if (size !== undefined) this.noteTuple(size, span);
    const found: Resolved<TypeInfo> =
      size !== undefined || name === listName || name === arrowName
        ? { name, info: { sort: "data", members: [], constructors: [] }, provider: this.standard }
        : this.resolve("types", name, span);
    if (found.info.sort === "unreadable") throw new AlreadyReported();
    this.types.set(name, found);
    return found;
  }

  /** What a name in a desugared type stands for, unless it is built-in syntax. */
  desugaredType(name: string): TypeInfo | undefined {
    if (name.startsWith(standardPrefix)) return this.standard.exports.types.get(name.slice(standardPrefix.length));
    return this.providers.find(({ exports }) => exports.types.has(name))?.exports.types.get(name);
  }

  get hasCoursePrelude(): boolean {
    return this.providers.length > 2;
  }

  knows(namespace: Namespace, written: string): boolean {
    return this.providersOf(namespace, splitQualifier(written)).length > 0;
  }

  fixity(namespace: Namespace, written: string): Fixity {
    if (written === "~") return { precedence: 4, associativity: "none" };
    const parts = splitQualifier(written);
    const provider = written === consName ? this.standard : this.providersOf(namespace, parts).at(0);
    const local = namespace === "values" ? this.locals.get(written) : undefined;
    return local ?? provider?.exports.fixities.get(parts.name) ?? defaultFixity;
  }

  /** A course's prelude comes between the module and the standard one: it shadows the latter and is shadowed by the former. */
  private providersOf(namespace: Namespace, { qualifier, name }: QualifiedName): Provider[] {
    return this.providers.filter(
      (each) => each.exports[namespace].has(name) && each.offers(namespace, name, qualifier),
    );
  }

  private resolve<Info>(namespace: Namespace, written: string, span: Span): Resolved<Info> {
    const parts = splitQualifier(written);
    const [provider, next] = this.providersOf(namespace, parts);
    if (!provider) throw new Problem("unbound", span, `the ${descriptions[namespace]} \`${written}\` is not in scope`);
    if (provider === this.own && next === this.standard) {
      const home = homeOf(namespace, parts.name);
      const other = home === "Prelude" ? "the Prelude's" : `that of \`${home}\``;
      const message = `\`${written}\` could be this module's or ${other}; hide ${other} with \`import ${home} hiding\``;
      throw new Problem("duplicate", span, message);
    }
    return {
      name: this.within(provider, parts.name),
      info: provider.exports[namespace].get(parts.name) as Info,
      provider,
    };
  }
}
