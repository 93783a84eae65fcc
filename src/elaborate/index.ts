/** Infers types, inserts casts and fills holes, to give an explicit program for Lint to check. */

import { builtins } from "../core/builtins.js";
import { append, concatMap, none } from "../core/lists.js";
import { type Aliases, arrowName, listName } from "../core/names.js";
import type { Problem } from "../core/problem.js";
import type { Declaration as CoreDeclaration, Program } from "../core/tree.js";
import { elaborateAxioms } from "./axioms.js";
import { Bindings } from "./bindings.js";
import { declareBuiltins } from "./builtins.js";
import { declareClassTerms, refuseSuperclassCycles } from "./classes.js";
import type { DataConstructor } from "./entities.js";
import type { Globals, ModuleRole } from "./globals.js";
import type { Output } from "./output.js";
import { usedPart } from "./prune.js";
import { elaborateQuery } from "./queries.js";
import { type ElaborateOptions, Session } from "./session.js";
import type { Module } from "./sugar.js";
import { elaborateTypeDeclarations, type Head, headsOf } from "./type-declarations.js";

export interface Elaboration extends Pick<Output, "bindings" | "queries" | "doubted"> {
  /** The explicit form of the preludes and of the main module. A declaration with an error is left out. */
  readonly preludes: Program;
  readonly main: Program;
  readonly problems: readonly Problem[];
  readonly aliases: () => Aliases;
  /** Whether a top-level name means in the explicit program what it means in the source. */
  readonly keepsName: (name: string) => boolean;
}

const builtinTypes = [arrowName, listName, "Int", "Char", "Bool"];

/** Haskell's prelude has its own arithmetic. */
const builtinsOfHaskell = builtins.filter(
  (each) => each.tag !== "Extern" || ["undefined", "error"].includes(each.name),
);

export function elaborate(preludes: readonly Module[], main: Module, options: ElaborateOptions): Elaboration {
  const session = new Session(options);
  const { globals, output } = session;
  const available = options.dialect.isHaskell ? builtinsOfHaskell : builtins;
  reserveBuiltinNames(globals, available, preludes.length > 0);
  setAsideNames(globals, main);
  declareBuiltins(session, available);
  for (const prelude of preludes) elaborateModule(session, prelude, "prelude");
  elaborateModule(session, main, "main");
  // Only a module that keeps just its used part defers anything.
  const explicitMain = session.auxiliaries.declarations.concat(output.of(main.declarations) as CoreDeclaration[]);
  let explicitPreludes: Program = [];
  for (const { declarations, keepsOnlyUsed } of preludes.toReversed()) {
    const whole = output.of(declarations);
    const kept = keepsOnlyUsed ? usedPart(whole, [explicitPreludes, explicitMain]) : (whole as Program);
    explicitPreludes = kept.concat(explicitPreludes);
  }
  const { types, constructors, terms, axiomNames } = globals;
  return {
    preludes: explicitPreludes,
    main: explicitMain,
    problems: session.problems,
    bindings: output.bindings,
    queries: output.queries,
    doubted: output.doubted,
    aliases: () => ({
      types: types.aliases,
      constructors: constructors.aliases,
      terms: terms.aliases,
      axioms: axiomNames.aliases,
    }),
    keepsName: (name) => globals.namespaces.every((namespace) => namespace.keeps(name)),
  };
}

/**
 * The explicit program has one flat namespace. In it the main module's declarations keep their names, except where
 * they shadow something built in that the program may still need.
 */
function reserveBuiltinNames({ types, constructors, terms }: Globals, available: Program, hasPreludes: boolean): void {
  for (const name of builtinTypes) types.coreNames.reserve(name);
  if (!hasPreludes) return;
  for (const name of ["True", "False"]) constructors.coreNames.reserve(name);
  for (const each of available) if (each.tag === "Extern") terms.coreNames.reserve(each.name);
}

function setAsideNames({ types, constructors, terms, axiomNames }: Globals, main: Module): void {
  const own: Record<keyof Aliases, string[]> = { types: [], constructors: [], terms: [], axioms: [] };
  const addHead = (head: Head): void => {
    own.types.push(head.name);
    if (head.tag === "Data") append(own.constructors, head.constructors.map(nameOf));
  };
  main.declarations.forEach((declaration) => {
    if (declaration.tag === "Binding" || declaration.tag === "Extern") own.terms.push(declaration.name);
    else if (declaration.tag === "Axiom") own.axioms.push(declaration.name);
    else headsOf(declaration).forEach(addHead);
    if (declaration.tag === "Class") append(own.terms, declaration.methods.map(nameOf));
  });
  types.setAsideFor(own.types);
  constructors.setAsideFor(own.constructors);
  terms.setAsideFor(own.terms);
  axiomNames.setAsideFor(own.axioms);
}

const nameOf = ({ name }: { readonly name: string }): string => name;

function elaborateModule(session: Session, module: Module, role: ModuleRole): void {
  const { declarations, qualifier } = module;
  const { namespaces } = session.globals;
  session.role = role;
  for (const namespace of namespaces) namespace.startModule(role);
  if (declarations.length > 0) {
    elaborateTypeDeclarations(session, declarations);
    if (session.globals.classes.size > 0) refuseSuperclassCycles(session);
    elaborateAxioms(session, declarations);
    elaborateTerms(session, module);
    const queries = declarations.filter((each) => each.tag === "Query");
    session.attemptEach(queries, (query) => elaborateQuery(session, query));
  }
  if (qualifier) for (const namespace of namespaces) namespace.qualifyAll(qualifier);
}

function elaborateTerms(session: Session, { declarations, keepsOnlyUsed = false }: Module): void {
  const { globals, options, role } = session;
  const constructors: DataConstructor[] = [];
  if (options.dialect.checkAmbiguity && role === "main") {
    const written = concatMap(declarations, (each) => (each.tag === "Data" ? each.constructors : none));
    session.attemptEach(written, ({ name }) => {
      const con = globals.constructors.find(name);
      if (con) constructors.push(con);
    });
  }
  const bindings = new Bindings(session, keepsOnlyUsed);
  declareClassTerms(session, bindings, declarations);
  bindings.collect(declarations);
  bindings.readSignatures();
  bindings.elaborate(role === "main" && !options.omitsBindings, constructors);
}
