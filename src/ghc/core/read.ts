/** Links the exporter's table into a graph. A row is its tag and its fields, in which a number is another row. */
import type { CoreRow, Export } from "./tree.js";

const named = ["unique", "name", "module", "place"];
const variable = [...named, "type"];

const fieldsOf: Readonly<Record<Exclude<CoreRow["tag"], "Arrow" | "Lifted">, readonly string[]>> = {
  Module: ["types", "constructors", "axioms", "bindings"],
  TyCon: [...named, "sort", "kind", "parameters", "roles", "dictionary"],
  PromotedCon: ["con", "kind"],
  Constructors: ["tyCon", "all"],
  Constructor: [...named, "siblings", "type"],
  Axiom: [...named, "role", "tyCon", "branches"],
  Branch: ["variables", "patterns", "right", "place"],
  TyVar: variable,
  CoVar: variable,
  LocalId: variable,
  GlobalId: variable,
  TyConApp: ["head", "args"],
  AppTy: ["fun", "arg"],
  ForAllTy: ["binder", "body"],
  FunTy: ["from", "to", "multiplicity"],
  LitTy: ["text", "type"],
  CastTy: [],
  CoercionTy: [],
  Refl: ["type"],
  GRefl: [],
  TyConAppCo: ["head", "args"],
  AppCo: ["fun", "arg"],
  ForAllCo: ["binder", "kind", "body"],
  FunCo: ["from", "to"],
  AxiomInstCo: ["axiom", "index", "args"],
  AxiomRuleCo: [],
  PhantomCo: ["kind", "left", "right"],
  UnivCo: [],
  SymCo: ["coercion"],
  SubCo: ["coercion"],
  TransCo: ["first", "second"],
  NthCo: ["index", "coercion"],
  LeftCo: ["coercion"],
  RightCo: ["coercion"],
  InstCo: ["coercion", "arg"],
  KindCo: [],
  HoleCo: [],
  Binding: ["binder", "value"],
  Alt: ["matches", "binders", "body"],
  Lit: ["text", "type"],
  App: ["head", "args"],
  Lam: ["binders", "body"],
  Let: ["binding", "body"],
  LetRec: ["bindings", "body"],
  Case: ["scrutinee", "binder", "type", "alts"],
  Cast: ["expr", "coercion"],
  Tick: ["place", "expr"],
  Type: ["type"],
  Coercion: ["coercion"],
};

/** Their numbers are only numbers. */
const plainFields = new Set(["index", "place"]);

export function readExport(text: string): Export {
  const table: [keyof typeof fieldsOf, ...unknown[]][] = JSON.parse(text);
  const rows = table.map(([tag]): Record<string, unknown> => ({ tag }));
  const link = (value: unknown): unknown => {
    if (typeof value === "number") return rows[value];
    return Array.isArray(value) ? value.map(link) : value;
  };
  table.forEach((written, position) => {
    fieldsOf[written[0]].forEach((field, i) => {
      rows[position][field] = plainFields.has(field) ? written[i + 1] : link(written[i + 1]);
    });
  });
  return { module: rows.at(-1), rows } as unknown as Export;
}
