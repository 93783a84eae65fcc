/** Lint speaks in the names of the explicit program, where the elaborator has numbered what shadows or is shadowed. */
import { type Aliases, namesakeNote } from "../core/names.js";
import type { Problem } from "../core/problem.js";
import { covers, type Span } from "../core/span.js";
import type { Program } from "../core/tree.js";
import { namesIn } from "../core/walk.js";

const code = /`[^`]*`/g;
const identifier = /[\p{L}_][\p{L}\p{M}\p{N}_']*/gu;

export class WrittenNames {
  private readonly globals: ReadonlyMap<string, string>;

  /** `local` has the names that the declaration in hand is written with. */
  private constructor(
    modules: readonly Aliases[],
    private readonly local: ReadonlySet<string>,
  ) {
    const renamed = modules.flatMap(({ types, constructors, axioms }) => [...types, ...constructors, ...axioms]);
    this.globals = new Map(renamed.flatMap(([name, core]) => (name === core ? [] : [[core, name]])));
  }

  /** `written` is left out where Lint has seen it as it is. */
  static at(span: Span, modules: readonly Aliases[], written: Program = []): WrittenNames {
    const declaration = written.find((each) => covers(each.span, span));
    const name = declaration?.tag === "Binding" && declaration.name;
    const signature = written.find((each) => each.tag === "Signature" && each.name === name);
    return new WrittenNames(modules, namesIn([declaration, signature], "Var", "TypeBinder", "CoercionBinder"));
  }

  of(core: string): string {
    const stem = core.replace(/(?<=\d)_\d+$|\d+$/, "");
    return this.globals.get(core) ?? (!this.local.has(core) && this.local.has(stem) ? stem : core);
  }

  inCode(text: string): string {
    return text.replace(identifier, (core) => this.of(core));
  }

  /** A number stays only where the message has two things of one name. */
  inMessage<Kind extends Problem>(problem: Kind): Kind {
    const lines = [problem.message, ...problem.notes];
    const shown = [...new Set(lines.flatMap((line) => line.match(code)?.join("").match(identifier) ?? []))];
    const names = new Map(shown.map((core) => [core, this.of(core)]));
    const isAlone = (core: string): boolean =>
      shown.every((other) => other === core || names.get(other) !== names.get(core));
    const [message, ...notes] = lines.map((line) =>
      line.replace(code, (text) => text.replace(identifier, (core) => (isAlone(core) ? this.of(core) : core))),
    );
    const namesakes = shown.filter((core) => this.of(core) !== core && !isAlone(core));
    const told = namesakes.map((core) => namesakeNote(core, this.of(core))).filter((note) => !notes.includes(note));
    return problem.with({ message, notes: [...notes, ...told] });
  }
}
