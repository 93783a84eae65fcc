/** A module as one explicit program, in which each of GHC's bindings is accounted for. */
import { type Problem, problemOf } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Expr } from "../../core/tree.js";
import type { Binding, Export, Variable } from "../core/tree.js";
import { Declarations } from "./declarations.js";
import { Places } from "./places.js";
import { translateValue } from "./terms.js";
import { attempt, Unsupported } from "./unsupported.js";

export interface TranslatedBinding {
  readonly name: string;
  readonly span: Span;
  /** A `Problem` is a fault that leaves nothing to show Lint. */
  readonly value: Expr | Unsupported | Problem;
}

export interface Translation {
  /** An unsupported binding is an `extern`, for the others to use. One with a `Problem` has only its signature. */
  readonly program: readonly Declaration[];
  readonly bindings: readonly TranslatedBinding[];
  readonly places: Places;
}

export function isTranslated(value: TranslatedBinding["value"]): value is Expr {
  return "tag" in value;
}

export function translateModule(exported: Export): Translation {
  const { module, rows } = exported;
  const places = new Places();
  const declare = new Declarations(exported, places);
  for (const tyCon of module.types) attempt(() => declare.type(tyCon));
  for (const { all } of module.constructors) for (const con of all) attempt(() => declare.dataConstructor(con));
  for (const axiom of module.axioms)
    for (const index of axiom.branches.keys()) attempt(() => declare.branch(axiom, index));

  const globals = new Map<string, Variable>();
  for (const row of rows.toReversed()) if (row.tag === "GlobalId") globals.set(row.unique, row);
  for (const { binder } of module.bindings) globals.set(binder.unique, binder);

  const translate = (binding: Binding): TranslatedBinding => {
    const [name, span] = [declare.names.value(binding.binder), places.spanOf(binding.binder.place)];
    try {
      declare.value(binding.binder);
      return { name, span, value: translateValue({ ...declare.newScope(), places, globals, span }, binding) };
    } catch (thrown) {
      return { name, span, value: thrown instanceof Unsupported ? thrown : (problemOf(thrown, span) as Problem) };
    }
  };
  const bindings = module.bindings.map(translate);

  const externs = new Map(declare.ofValues().map((value) => [value.name, value]));
  const signatures = new Map(externs);
  const definitions = bindings.flatMap(({ name, span, value }): Declaration[] => {
    const signature = signatures.get(name);
    if (!signature || value instanceof Unsupported) return [];
    const binding = isTranslated(value) ? [{ tag: "Binding", name, value, span } as const] : [];
    return externs.delete(name) ? [{ tag: "Signature", ...signature }, ...binding] : binding;
  });
  const assumed = [...externs.values()].map((value) => ({ tag: "Extern", ...value }) as const);
  return { program: [...declare.ofTypes(), ...assumed, ...definitions], bindings, places };
}
