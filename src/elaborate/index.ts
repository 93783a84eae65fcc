/** Infers types, inserts casts and fills holes, to give an explicit program for Lint to check. */
import { builtins, laterBuiltins } from "../core/builtins.js";
import { modernFeature } from "../core/features.js";
import { arrowName, listName, type ModuleNames, newtypeAxiomName } from "../core/names.js";
import type { Problem } from "../core/problem.js";
import type { Declaration, Module } from "../core/sugar.js";
import type { Declaration as CoreDeclaration, Program } from "../core/tree.js";
import { AxiomDeclarations } from "./declarations/axioms.js";
import { Bindings } from "./declarations/bindings.js";
import { declareBuiltins } from "./declarations/builtins.js";
import { declareClassTerms, refuseSuperclassCycles } from "./declarations/classes.js";
import { reservePhantom, reserveShadowed } from "./declarations/later-builtins.js";
import { elaborateQuery } from "./declarations/queries.js";
import { Representations } from "./declarations/representations.js";
import { RoleInference } from "./declarations/roles.js";
import { type ElaborateOptions, Session } from "./declarations/session.js";
import { type SortedDeclarations, sortDeclarations } from "./declarations/sorted.js";
import { declareMaker } from "./declarations/strict-fields.js";
import { TopLevel } from "./declarations/top-level.js";
import { constructorsOf } from "./declarations/type-order.js";
import { headsOf, TypeDeclarations } from "./declarations/types.js";
import type { Output } from "./emit/output.js";
import { usedPart } from "./emit/prune.js";
import type { DataConstructor } from "./scope/entities.js";
import type { Globals } from "./scope/globals.js";
import type { ModuleRole } from "./scope/namespace.js";

export interface Elaboration extends Pick<Output, "bindings" | "queries" | "doubted" | "writtenEvidence"> {
  /** The explicit form of the preludes and of the main module. A declaration with an error is left out. */
  readonly preludes: Program;
  readonly main: Program;
  readonly problems: readonly Problem[];
  /** For each prelude and then the main module: what its declarations are called in the explicit program. */
  readonly names: readonly ModuleNames[];
}

const builtinTypes = [arrowName, listName, "Int", "Char", "Bool"];

/** For a language whose prelude has its own arithmetic. */
const essentialBuiltins = builtins.filter(
  (each) => each.tag !== "Extern" || ["undefined", "error"].includes(each.name),
);

const essentialLaterBuiltins = laterBuiltins.filter((each) => each.tag === "Extern" && each.name === "coerce");

export function elaborate(preludes: readonly Module[], main: Module, options: ElaborateOptions): Elaboration {
  const session = new Session(options, [...preludes, main]);
  const { globals, output } = session;
  const available = session.policies.hasPrimitives ? builtins : essentialBuiltins;
  reserveBuiltinNames(globals, available, preludes.length > 0);
  const later = (session.policies.hasPrimitives ? laterBuiltins : essentialLaterBuiltins).filter(
    (each) => options.rules === "fc" || !modernFeature(each),
  );
  reserveShadowed(globals, later, [...preludes, main]);
  reservePhantom(session, [...preludes, main]);
  const sorted = sortDeclarations(main.declarations);
  setAsideNames(globals, sorted);
  declareBuiltins(session, [...available, ...later]);
  const names = preludes.map((prelude) =>
    elaborateModule(session, prelude, sortDeclarations(prelude.declarations), "prelude"),
  );
  names.push(elaborateModule(session, main, sorted, "main"));
  // Only a library defers anything.
  const explicitMain = session.auxiliaries.declarations.concat(output.of(main.declarations) as CoreDeclaration[]);
  let explicitPreludes: Program = [];
  for (const { declarations, isLibrary } of preludes.toReversed()) {
    const whole = output.of(declarations);
    const kept = isLibrary ? usedPart(whole, [explicitPreludes, explicitMain]) : (whole as Program);
    explicitPreludes = kept.concat(explicitPreludes);
  }
  return {
    preludes: explicitPreludes,
    main: explicitMain,
    problems: session.problems,
    bindings: output.bindings,
    queries: output.queries,
    doubted: output.doubted,
    writtenEvidence: output.writtenEvidence,
    names,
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

function setAsideNames({ types, constructors, terms, axiomNames, queries }: Globals, main: SortedDeclarations): void {
  const heads = main.types.flatMap(headsOf);
  const externs = main.signatures.filter(({ tag }) => tag === "Extern");
  const methods = main.classes.flatMap((each) => each.methods);
  types.setAsideFor(heads);
  constructors.setAsideFor([...heads, ...main.equations].flatMap(constructorsOf));
  terms.setAsideFor([...methods, ...externs, ...main.bindings]);
  const equations = main.equations.flatMap(
    (each): readonly Declaration[] => (each.tag === "Family" && each.equations) || [each],
  );
  const newtypes = heads.filter((each) => each.tag === "Newtype" && each.constructors.length > 0);
  axiomNames.setAsideFor([
    ...equations.filter((each) => each.tag === "Axiom"),
    ...newtypes.map(({ name }) => ({ name: newtypeAxiomName(name) })),
  ]);
  queries.setAsideFor(main.queries);
}

function elaborateModule(
  session: Session,
  module: Module,
  declarations: SortedDeclarations,
  role: ModuleRole,
): ModuleNames {
  const { namespaces, types, constructors, terms, axiomNames, queries } = session.globals;
  session.startModule(module, role);
  for (const namespace of namespaces) namespace.startModule(role);
  if (module.declarations.length > 0) {
    elaborateTypes(session, module, declarations);
    elaborateTerms(session, declarations, module.isLibrary === true);
    session.attemptEach(declarations.queries, (query) => elaborateQuery(session, query));
  }
  if (module.qualifier) for (const namespace of namespaces) namespace.qualifyAll(module.qualifier);
  return {
    types: types.declared,
    constructors: constructors.declared,
    terms: terms.declared,
    axioms: axiomNames.declared,
    queries: queries.declared,
    newtypeInstances: session.globals.newtypeInstances,
  };
}

function elaborateTypes(session: Session, module: Module, declarations: SortedDeclarations): void {
  const isLibrary = module.isLibrary === true;
  const roles = new RoleInference(session, isLibrary);
  const representations = new Representations(session, roles);
  const types = new TypeDeclarations(session, representations, isLibrary);
  types.elaborate(declarations);
  if (declarations.classes.length > 0 && !isLibrary) refuseSuperclassCycles(session);
  const axioms = new AxiomDeclarations(session, types, representations, module.declarations);
  session.attemptEach(declarations.equations, (each) => axioms.elaborate(each));
  roles.infer(declarations.roles);
  representations.declareForeign();
}

function elaborateTerms(session: Session, declarations: SortedDeclarations, isLibrary: boolean): void {
  const { globals, options, policies, role } = session;
  const constructors: DataConstructor[] = [];
  if (policies.checksAmbiguity && role === "main") {
    session.attemptEach([...declarations.types, ...declarations.equations].flatMap(constructorsOf), ({ name }) => {
      const con = globals.constructors.find(name);
      if (con) constructors.push(con);
    });
  }
  const topLevel = new TopLevel(session);
  declareClassTerms(session, topLevel, declarations, isLibrary);
  session.attemptEach(declarations.strictFields, (each) => declareMaker(session, topLevel, each));
  topLevel.collect(declarations);
  topLevel.readSignatures();
  new Bindings(session, topLevel, isLibrary).elaborate(role === "main" && !options.omitsBindings, constructors);
}
