/**
 * The roles of the parameters of data types and newtypes. Each starts as representational, or as annotated, and a
 * nominal use makes it nominal. Every part of a field is visited at most twice, however the types depend on each other.
 */
import { count, Problem } from "../core/problem.js";
import type { Declaration, Role, Tagged } from "../core/tree.js";
import type { Refusal } from "./errors.js";
import { splitKind } from "./kinds.js";
import { type Contents, type Parameter, type Use, wrongRole } from "./role-reasons.js";
import { type Con, children, type LintType, spine } from "./types.js";

export class Roles {
  private readonly parameters = new Map<Con, Parameter[]>();
  /** The types of the layer in hand. Those of earlier layers have been used at their roles, which must stay. */
  private readonly undecided = new Set<Con>();
  private readonly contents: Contents[] = [];
  /** The uses that count if a parameter turns out to have a finer role. */
  private readonly waiting = new Map<Parameter, Use[]>();

  /** Nothing, if the head takes nominal arguments only, or has no such parameter. */
  parameter(head: LintType, index: number): Parameter | undefined {
    return head.tag === "Con" && hasRoles(head) ? this.parametersOf(head)[index] : undefined;
  }

  declare(con: Con): Con {
    this.undecided.add(con);
    return con;
  }

  addContents(contents: Contents): void {
    this.contents.push(contents);
  }

  /** `con` is what the annotation's name means, if that is declared beside it. */
  annotate(con: Con | undefined, annotation: Tagged<Declaration, "Roles">): void {
    const { name, roles, span } = annotation;
    const refusal = (reason: string): Problem => new Problem("bad-role", span, `\`${name}\` ${reason}`);
    if (!con) throw refusal("is not declared in this file, so its roles cannot be chosen here");
    if (!hasRoles(con)) throw refusal(`is a ${con.sort}, and only a data type or newtype takes a role annotation`);
    const parameters = this.parametersOf(con);
    if (roles.length !== parameters.length) {
      for (const parameter of parameters) parameter.isReported = true;
      throw refusal(`has ${count(parameters.length, "parameter")}, but this gives ${count(roles.length, "role")}`);
    }
    for (const [i, role] of roles.entries()) if (role !== "_") Object.assign(parameters[i], { role, annotation });
  }

  /** Decides the roles of the types declared since the last call. */
  infer(): Refusal[] {
    const standsFor = new Map<LintType, Parameter>();
    const pending = this.contents.splice(0).flatMap((contents) => {
      for (const [i, variable] of contents.parameters.entries())
        standsFor.set(variable, this.parametersOf(contents.owner)[i]);
      return usesIn(contents);
    });
    const visited = { nominal: new Set<LintType>(), representational: new Set<LintType>() };
    const refusals: Refusal[] = [];
    for (const use of pending) {
      const seen = visited[use.nominalBecause ? "nominal" : "representational"];
      if (use.type.youngest === 0 || seen.has(use.type)) continue;
      seen.add(use.type);
      const parameter = standsFor.get(use.type);
      for (const next of parameter ? this.record(parameter, use, refusals) : this.usesBelow(use)) pending.push(next);
    }
    this.undecided.clear();
    this.waiting.clear();
    return refusals;
  }

  private parametersOf(owner: Con): Parameter[] {
    let parameters = this.parameters.get(owner);
    if (!parameters) {
      let { kind } = owner;
      while (kind.tag === "Forall") kind = kind.body;
      parameters = splitKind(kind).parameters.map((_, index) => ({ owner, index, role: "representational" }));
      this.parameters.set(owner, parameters);
    }
    return parameters;
  }

  /** Gives the parameter the role of the use if that is finer, and returns the uses that were waiting for that. */
  private record(parameter: Parameter, use: Use, refusals: Refusal[]): readonly Use[] {
    const cause = use.nominalBecause;
    const role: Role = cause ? "nominal" : "representational";
    if (parameter.role === role || parameter.role === "nominal") return [];
    const isFixed = parameter.annotation !== undefined || !this.undecided.has(parameter.owner);
    const isExcused = parameter.isReported || (typeof cause === "object" && cause.isReported);
    if (isFixed && !isExcused) refusals.push(wrongRole(parameter, use));
    Object.assign(parameter, { role, use, isReported: isFixed || isExcused });
    return (this.waiting.get(parameter) ?? []).filter(({ nominalBecause }) => cause || !nominalBecause);
  }

  /** Inside a nominal use all is nominal, even under a phantom parameter: `F (Tag a)` can tell what `a` is. */
  private usesBelow(use: Use): Use[] {
    const { type } = use;
    const part = (type: LintType, nominalBecause = use.nominalBecause): Use => ({ ...use, type, nominalBecause });
    if (use.nominalBecause) return children(type).map((child) => part(child));
    if (type.tag === "Forall") return [part(type.binderKind, "in the kind of a variable"), part(type.body)];
    if (type.tag === "Qualified") {
      const because = type.role === "nominal" ? "in a `~` context" : undefined;
      return [part(type.left, because), part(type.right, because), part(type.body)];
    }
    const { head, kinds, args } = spine(type);
    const inArguments = args.flatMap((arg, i) => {
      const parameter = this.parameter(head, i);
      if (!parameter) return part(arg, `in an argument of a ${head.tag === "Con" ? head.sort : "type variable"}`);
      if (parameter.role === "nominal") return part(arg, parameter);
      const waiting = this.waiting.get(parameter) ?? [];
      this.waiting.set(parameter, waiting);
      // A phantom annotation may yet be refused.
      waiting.push(part(arg), part(arg, parameter));
      return parameter.role === "phantom" ? [] : part(arg);
    });
    return [part(head), ...kinds.map((kind) => part(kind, "in an `@` argument")), ...inArguments];
  }
}

function hasRoles({ sort }: Con): boolean {
  return sort === "data type" || sort === "newtype";
}

function usesIn(contents: Contents): Use[] {
  const use = (type: LintType, nominalBecause?: string): Use => ({ type, whole: type, contents, nominalBecause });
  return [
    ...contents.existentials.map(({ kind }) => use(kind, "in the kind of a variable")),
    ...contents.context.flatMap(({ left, right, role }) =>
      [left, right].map((side) => use(side, role === "nominal" ? "in a `~` context" : undefined)),
    ),
    ...contents.fields.map((field) => use(field)),
  ];
}
