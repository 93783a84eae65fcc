/** What a written name means in the explicit program, as one input after another comes into scope. */
import { type Aliases, tupleSize } from "../../core/names.js";
import type { Declaration as Written } from "../../core/sugar.js";
import type { Scope } from "../scope.js";
import { type Due, type Name, namespaceOf } from "./due.js";

/** A written name that means nothing in the explicit program, or something else. */
export class Lost {
  constructor(readonly name: string) {}
}

export class Names {
  private readonly inScope = new Map<string, string | undefined>();
  private readonly casts = new Set<string>();
  private declared: ReadonlySet<string> | undefined;

  constructor(
    private readonly top: Scope,
    private readonly explicit: readonly Due[],
  ) {}

  enter(declarations: readonly Written[], due: readonly Due[], aliases: Aliases): void {
    for (const [namespace, name] of due.flatMap(namesOf))
      this.inScope.set(`${namespace} ${name}`, aliases[namespace].get(name));
    for (const each of declarations) {
      if (each.tag === "Unreadable" || !("constructors" in each)) continue;
      const isCast = each.tag === "Newtype" || each.tag === "NewtypeInstance";
      for (const { name } of each.constructors) {
        this.inScope.set(`constructors ${name}`, aliases.constructors.get(name));
        if (isCast) this.casts.add(name);
        else this.casts.delete(name);
      }
    }
  }

  resolve(namespace: keyof Aliases, name: string): string {
    const key = `${namespace} ${name}`;
    this.declared ??= new Set(this.explicit.flatMap(namesOf).map((each) => each.join(" ")));
    // A name that no input declares is a built-in one, so the explicit program must not declare it either.
    const found = this.inScope.has(key) ? this.inScope.get(key) : this.declared.has(key) ? undefined : name;
    if (found === undefined) throw new Lost(name);
    return found;
  }

  isType(name: string): boolean {
    const { types } = this.top.run.builtins;
    return this.inScope.has(`types ${name}`) || types.declares(name) || tupleSize(name) !== undefined;
  }

  /** Whether the written constructor is a newtype's. */
  isCast(name: string): boolean {
    return this.casts.has(name);
  }
}

function namesOf({ declaration, members }: Due): Name[] {
  return [[namespaceOf[declaration.tag], declaration.name], ...members];
}
