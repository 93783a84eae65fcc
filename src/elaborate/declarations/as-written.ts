/**
 * A definition that Lint accepts as it was written needs no inference, and must not depend on it: inference may
 * instantiate a polymorphic term that the author meant to leave alone, as in `(if b then id else id) @Int`.
 */
import { tupleSize } from "../../core/names.js";
import { phantomName } from "../../core/phantom.js";
import { quietly } from "../../core/problem.js";
import { type NameSort, Renamer } from "../../core/rename.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Expr, Program, Tagged } from "../../core/tree.js";
import { CoreNames } from "../scope/core-names.js";
import type { Globals } from "../scope/globals.js";

export type Definition = Tagged<Declaration, "Binding" | "Query">;

/** Lint, which the elaborator does not import. */
export interface Referee {
  declare(declarations: Program): void;
  accepts(definition: Definition): boolean;
}

export class AsWritten {
  private referee: Referee | undefined;
  /** How many of each list of declarations the referee has been told. */
  private readonly told = new Map<Program, number>();

  /** `known` are lists that grow: of the types, axioms and signatures of the explicit program. */
  constructor(
    private readonly createReferee: () => Referee,
    private readonly globals: Globals,
    private readonly known: readonly Program[],
  ) {}

  /** The binding in the names of the explicit program, if Lint accepts it so. */
  binding(coreName: string, value: Expr, span: Span): Definition | undefined {
    // Most bindings that need inference show it at once.
    if (value.tag === "Lambda" && value.binders.some((each) => each.tag === "TermBinder" && !each.type))
      return undefined;
    return this.ifAccepted((renamer) => ({ tag: "Binding", name: coreName, value: renamer.expr(value), span }));
  }

  query(coreName: string, query: Tagged<Declaration, "Query">): Definition | undefined {
    if (query.wanteds.some(({ by }) => !by)) return undefined;
    return this.ifAccepted((renamer) => ({ ...renamer.query(query), name: coreName }));
  }

  accepts(definition: Definition): boolean {
    this.referee ??= this.createReferee();
    for (const list of this.known) {
      this.referee.declare(list.slice(this.told.get(list) ?? 0));
      this.told.set(list, list.length);
    }
    return this.referee.accepts(definition);
  }

  private ifAccepted(rename: (renamer: Renamer) => Definition): Definition | undefined {
    const definition = quietly(() => rename(new Renamer(this.newSpelling())));
    return definition && this.accepts(definition) ? definition : undefined;
  }

  /**
   * Different names stay different and equal ones equal, so each still shadows what it did. A top-level name with an
   * error becomes one that nothing declares.
   */
  private newSpelling(): (sort: NameSort, name: string) => string {
    const { terms, constructors, types, axiomNames } = this.globals;
    const namespaces = {
      term: terms,
      constructor: constructors,
      type: types,
      coercion: axiomNames,
      typeVariable: undefined,
      query: undefined,
    };
    const supplies = new Map<NameSort, { supply: CoreNames; spelt: Map<string, string> }>();
    return (sort, name) => {
      const isTuple = (sort === "type" || sort === "constructor") && tupleSize(name) !== undefined;
      const global = isTuple ? name : namespaces[sort]?.usableName(name);
      if (global !== undefined && !(sort === "term" && terms.find(name)?.isBroken)) return global;
      if (sort === "coercion" && name === phantomName && !axiomNames.has(name)) return name;
      const own = supplies.get(sort) ?? { supply: new CoreNames(sort, namespaces[sort]?.coreNames), spelt: new Map() };
      supplies.set(sort, own);
      // Nothing refers to a `_`, and several may be bound together.
      if (name === "_" || !own.spelt.has(name)) own.spelt.set(name, own.supply.fresh(name));
      return own.spelt.get(name);
    };
  }
}
