/** Haskell's defaulting: an unknown type with only standard classes on it, one of them numeric, is `Integer` or `Double`. */
import { match, writtenTypes } from "../../types/matching.js";
import { asWritten } from "../../types/pattern-index.js";
import { metasOf, zonk } from "../../types/substitution.js";
import { app, type Meta, type Ty } from "../../types/types.js";
import type { ConstraintStore } from "./store.js";
import { assign } from "./unify.js";

const numericClasses = ["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];

/** Returns whether it has chosen any type. */
export function defaultAmbiguousTypes(declarations: readonly ConstraintStore[]): boolean {
  const [cx] = declarations;
  if (!cx?.policies.defaultsNumbers) return false;
  const constraints = new Map<Meta, Ty[]>();
  const inEqualities = new Set<Meta>();
  for (const { root } of declarations) {
    for (const { wanteds, classWanteds } of root.descendants((scope) => !scope.ambiguityOf)) {
      for (const { left, right } of wanteds.flatMap(({ failure }) => failure?.residual ?? []))
        for (const meta of metasOf([zonk(left), zonk(right)])) inEqualities.add(meta);
      for (const wanted of classWanteds) {
        const constraint = zonk(wanted.stuck?.normalForm ?? wanted.constraint);
        for (const meta of metasOf([constraint])) constraints.set(meta, [...(constraints.get(meta) ?? []), constraint]);
      }
    }
  }
  const { types, instances } = cx.globals;
  const standard = (name: string): Ty | undefined => {
    const entity = types.find(`Prelude.${name}`);
    return entity?.tag === "Con" ? entity : undefined;
  };
  const hasInstance = (constraint: Ty): boolean =>
    instances
      .candidates(constraint, asWritten)
      .some(({ parameters, head }) => match(parameters, [head], [constraint], writtenTypes));
  let changed = false;
  for (const [meta, all] of constraints) {
    if (inEqualities.has(meta)) continue;
    const classes = all.flatMap((each) =>
      each.tag === "App" && each.arg === meta && each.fun.tag === "Con" ? [each.fun] : [],
    );
    if (classes.length < all.length || !classes.every((con) => standard(con.name) === con)) continue;
    if (!classes.some((con) => numericClasses.includes(con.name))) continue;
    const choice = ["Integer", "Double"]
      .map(standard)
      .find((type) => type && classes.every((con) => hasInstance(app(con, type))));
    if (choice) assign(cx, meta, choice);
    changed ||= choice !== undefined;
  }
  return changed;
}
