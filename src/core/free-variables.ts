import { typeBinder } from "./build.js";
import type { Type, TypeBinder } from "./tree.js";

/** A binder for each type variable that is free in `types`, in order of first occurrence. */
export function freeTypeVariables(types: readonly Type[], boundOutside: readonly TypeBinder[] = []): TypeBinder[] {
  const free: TypeBinder[] = [];
  const timesBound = new Map<string, number>();
  const bind = (binders: readonly TypeBinder[], change: number): void => {
    for (const { name } of binders) timesBound.set(name, (timesBound.get(name) ?? 0) + change);
  };

  function visit(type: Type): void {
    switch (type.tag) {
      case "Var":
        if (timesBound.get(type.name)) return;
        timesBound.set(type.name, 1);
        free.push(typeBinder(type.name, type.span));
        return;
      case "App":
        visit(type.head);
        type.args.forEach(visit);
        return;
      case "Fun":
        visit(type.from);
        visit(type.to);
        return;
      case "Forall":
        bind(type.binders, 1);
        visit(type.body);
        bind(type.binders, -1);
        return;
      case "Qualified":
        for (const { left, right } of type.context) [left, right].forEach(visit);
        visit(type.body);
        return;
    }
  }

  bind(boundOutside, 1);
  types.forEach(visit);
  return free;
}
