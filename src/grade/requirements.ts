/** Whether the sound part of a submission has what a spec requires. Lint says which types are the same. */
import { variable } from "../core/build.js";
import { keyOf } from "../core/mentions.js";
import { NameSupply } from "../core/names.js";
import { Problem } from "../core/problem.js";
import type { Declaration, Program, Tagged } from "../core/tree.js";
import { namesIn } from "../core/walk.js";
import { Display, type LintType, lintProgram } from "../lint/index.js";
import { type Elaborated, lintOptions } from "../pipeline/lint.js";
import type { Settings } from "../pipeline/options.js";
import type { Blame } from "./blame.js";
import { hiddenName, type Task } from "./spec.js";
import { statementOf } from "./statements.js";

/** The explicit program of a spec and a submission. */
export class Joined {
  private readonly program: Program;
  private readonly definitions = new Map<string, Tagged<Declaration, "Binding" | "Query">>();

  constructor(
    private readonly checked: Elaborated,
    private readonly blame: Blame,
    private readonly settings: Settings,
  ) {
    this.program = checked.layers.flat();
    for (const each of this.program)
      if (each.tag === "Binding" || each.tag === "Query") this.definitions.set(`${each.tag} ${each.name}`, each);
  }

  /** What the explicit program calls a term of the spec. */
  inSpec(name: string): string {
    return this.checked.names.at(-2)?.terms.get(name) as string;
  }

  /** Why a requirement is not met, if it is not. */
  faultOf(task: Task): Problem | undefined {
    const { kind, name, span } = task;
    const found = this.definitionFor(task);
    if (found) return found.tag === "Query" ? this.statementFault(task, found) : this.typeFault(task, found);
    const missing = kind === "query" ? `has no query \`${name}\`` : `does not define \`${name}\``;
    const cause = this.blame.causeOf(keyOf(kind === "query" ? "query" : "term", name));
    return cause ?? new Problem("unbound", span, `the submission ${missing}`);
  }

  /** The program in which the spec's `extern` for each of these definitions is the submission's binding. */
  linking(met: readonly Task[]): Program {
    const targets = new Map(met.map((task) => [this.inSpec(task.name), this.definitionFor(task)]));
    return this.program.flatMap((each): Declaration[] => {
      const target = each.tag === "Extern" && targets.get(each.name);
      if (!target) return [each];
      const { name, span } = target;
      return [
        { ...each, tag: "Signature" },
        { tag: "Binding", name: each.name, value: variable(name, span), span },
      ];
    });
  }

  private definitionFor({ kind, name }: Task): Tagged<Declaration, "Binding" | "Query"> | undefined {
    const core = this.checked.names.at(-1)?.[kind === "query" ? "queries" : "terms"].get(name);
    return core === undefined ? undefined : this.definitions.get(`${kind === "query" ? "Query" : "Binding"} ${core}`);
  }

  private typeFault({ name }: Task, binding: Tagged<Declaration, "Binding">): Problem | undefined {
    const { terms } = this.checked.scope.globals;
    const [required, actual] = [this.inSpec(name), binding.name].map((each) => terms.get(each) as LintType);
    if (required === actual) return undefined;
    const show = new Display();
    const message = `the spec requires \`${name}\` to have type \`${show.type(required)}\`, but it has type \`${show.type(actual)}\``;
    const notes = [...(this.checked.names.at(-1)?.types ?? [])]
      .filter(([written, core]) => written !== core && show.type(actual).includes(core))
      .map(([written, core]) => `\`${core}\` is the submission's own \`${written}\`, not the built-in one`);
    return new Problem("type-mismatch", binding.span, message, { notes });
  }

  private statementFault({ name }: Task, query: Tagged<Declaration, "Query">): Problem | undefined {
    const theory = this.program.filter(({ tag }) => tag !== "Binding" && tag !== "Signature" && tag !== "Query");
    const stated = new NameSupply(namesIn(theory, "Extern")).fresh("stated");
    const extern: Declaration = { tag: "Extern", name: stated, type: statementOf(query), span: query.span };
    const { refusals, scope } = lintProgram([[...theory, extern]], lintOptions(this.settings));
    const { terms } = scope.globals;
    if (refusals.length === 0 && terms.get(stated) === terms.get(this.inSpec(hiddenName("query", name))))
      return undefined;
    return new Problem("type-mismatch", query.span, `this is not the query \`${name}\` that the spec requires`, {
      notes: ["it must have the same givens and the same wanteds, in the same order"],
    });
  }
}
