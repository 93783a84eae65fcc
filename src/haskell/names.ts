/** Resolves the names of one module: its own, those that it imports, and the local ones. */
import { defaultFixity, type Fixity } from "../core/fixity.js";
import { arrowName, consName, listName, tupleSize } from "../core/names.js";
import { AlreadyReported, Problem } from "../core/problem.js";
import { ScopedMap } from "../core/scoped-map.js";
import type { Span } from "../core/span.js";
import type { Name } from "./ast.js";
import type { ConstructorInfo, Exports, TypeInfo, ValueInfo } from "./exports.js";
import { unsupported } from "./syntax/unsupported.js";

export type Namespace = "values" | "constructors" | "types";

/** A module as another one sees it. */
export interface Provider {
  readonly exports: Exports;
  /** What the elaborator knows its names by. */
  readonly prefix: string;
  /** Whether a name may be written with this qualifier, or with none. */
  offers(namespace: Namespace, name: string, qualifier: string | undefined): boolean;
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

export function splitQualifier(written: string): { qualifier: string | undefined; name: string } {
  const match = written.includes(".") ? /^((?:\p{Lu}[\p{L}\p{N}_']*\.)+)(.+)$/u.exec(written) : undefined;
  return match ? { qualifier: match[1].slice(0, -1), name: match[2] } : { qualifier: undefined, name: written };
}

export function requireUnqualified({ name, span }: Name, use: "bound" | "defined"): void {
  if (name.includes(".") && /^\p{Lu}/u.test(name))
    throw new Problem("syntax", span, `\`${name}\` is qualified, so it cannot be ${use}`);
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
  private readonly resolved = {
    values: new Map<string, Resolved<unknown>>(),
    constructors: new Map<string, Resolved<unknown>>(),
    types: new Map<string, Resolved<unknown>>(),
  };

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
    return this.global("values", name, span);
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
    const size = tupleSize(name) ?? (name === listName ? 0 : name === consName ? 2 : undefined);
    if (size !== undefined) {
      const isTuple = name[0] === "(";
      if (isTuple) this.noteTuple(size, span);
      const fields = Array.from({ length: size }, () => ({
        name: null,
        isStrict: false,
        isPolymorphic: false,
        isUpdatable: false,
      }));
      const data = isTuple ? name : listName;
      return {
        name,
        info: { data, fields, parameters: [], hasExistentials: false, isOrdinary: true },
        provider: this.standard,
      };
    }
    const found = this.global<ConstructorInfo | "unreadable">("constructors", name, span);
    if (found.info === "unreadable") throw new AlreadyReported();
    return found as Resolved<ConstructorInfo>;
  }

  /** The constructors of the same type, itself included. */
  siblings({ info, provider }: Resolved<ConstructorInfo>): readonly string[] {
    const data = provider.exports.types.get(info.data);
    if (data?.sort === "data") return data.constructors;
    return info.data === listName ? [listName, consName] : [info.data];
  }

  type({ name, span }: Name): Resolved<TypeInfo> {
    const size = tupleSize(name);
    if (size !== undefined) this.noteTuple(size, span);
    if (size !== undefined || name === listName || name === arrowName) {
      return { name, info: { sort: "data", members: [], constructors: [] }, provider: this.standard };
    }
    const found = this.global<TypeInfo>("types", name, span);
    if (found.info.sort === "unreadable") throw new AlreadyReported();
    return found;
  }

  knows(namespace: Namespace, written: string): boolean {
    return this.providersOf(namespace, written).length > 0;
  }

  fixity(namespace: Namespace, written: string): Fixity {
    if (written === "~") return { precedence: 4, associativity: "none" };
    const provider = written === consName ? this.standard : this.providersOf(namespace, written)[0];
    const local = namespace === "values" ? this.locals.get(written) : undefined;
    return local ?? provider?.exports.fixities.get(splitQualifier(written).name) ?? defaultFixity;
  }

  private providersOf(namespace: Namespace, written: string): Provider[] {
    const { qualifier, name } = splitQualifier(written);
    return this.providers.filter(
      (each) => each.exports[namespace].has(name) && each.offers(namespace, name, qualifier),
    );
  }

  private global<Info>(namespace: Namespace, written: string, span: Span): Resolved<Info> {
    const known = this.resolved[namespace];
    let found = known.get(written);
    if (found === undefined) {
      found = this.resolve(namespace, written, span);
      known.set(written, found);
    }
    return found as Resolved<Info>;
  }

  private resolve(namespace: Namespace, written: string, span: Span): Resolved<unknown> {
    const providers = this.providersOf(namespace, written);
    // A course's prelude comes between the module and the standard one: it shadows the latter and is shadowed by the former.
    const provider = providers[0];
    if (!provider) throw new Problem("unbound", span, `the ${descriptions[namespace]} \`${written}\` is not in scope`);
    if (provider === this.own && providers.length > 1 && providers[1] === this.standard) {
      throw new Problem(
        "duplicate",
        span,
        `\`${written}\` could be this module's or the Prelude's; hide the Prelude's with \`import Prelude hiding\``,
      );
    }
    const name = splitQualifier(written).name;
    return { name: this.within(provider, name), info: provider.exports[namespace].get(name), provider };
  }
}
