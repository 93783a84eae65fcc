import { typeBinder } from "./build.js";
import type { Type, TypeBinder } from "./tree.js";

/**
 * A binder for each type variable that is free in `types`, in order of first occurrence.
 * The kinds of `boundOutside` count too, and come first. A binder's kind sees only the binders before it.
 */
export function freeTypeVariables(types: readonly Type[], boundOutside: readonly TypeBinder[] = []): TypeBinder[] {
  const free: TypeBinder[] = [];
  const timesBound = new Map<string, number>();
  const count = (name: string, change: number): unknown => timesBound.set(name, (timesBound.get(name) ?? 0) + change);

  function bind({ name, kind }: TypeBinder): void {
    if (kind) visit(kind);
    count(name, 1);
  }

  function visit(type: Type): void {
    switch (type.tag) {
      case "Var":
        if (timesBound.get(type.name)) return;
        timesBound.set(type.name, 1);
        free.push(typeBinder(type.name, type.span));
        return;
      case "Con":
      case "Promoted":
        type.kindArgs?.forEach(visit);
        return;
      case "PromotedList":
        type.items.forEach(visit);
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
        type.binders.forEach(bind);
        visit(type.body);
        for (const { name } of type.binders) count(name, -1);
        return;
      case "Qualified":
        for (const { left, right } of type.context) [left, right].forEach(visit);
        visit(type.body);
        return;
    }
  }

  boundOutside.forEach(bind);
  types.forEach(visit);
  return free;
}
