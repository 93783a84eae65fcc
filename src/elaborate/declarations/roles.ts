/**
 * The roles of one module's data types and newtypes. They must be those that Lint finds, which also reports an annotation
 * that the uses do not allow. A parameter only ever gets finer, so every part of a field is visited at most twice.
 */
import { Problem } from "../../core/problem.js";
import type { Declaration } from "../../core/sugar.js";
import type { Role, Tagged } from "../../core/tree.js";
import type { Representation } from "../../types/evidence.js";
import { children, spine } from "../../types/inspect.js";
import { splitKind } from "../../types/kinds.js";
import { finerRole } from "../../types/roles.js";
import { sides } from "../../types/substitution.js";
import { type Con, type Equation, type Forall, Has, isEquation, roleOfArgument, type Ty } from "../../types/types.js";
import type { DataConstructor } from "../scope/entities.js";
import type { Session } from "./session.js";

type Annotation = Tagged<Declaration, "Roles">;

interface Undecided {
  readonly source: Declaration;
  readonly con: Con;
  /** The very list that `con` has. */
  readonly roles: Role[];
  /** For each parameter, the types that stand in it, and so are used at its role. */
  readonly arguments: Ty[][];
  annotation: Annotation | undefined;
}

interface Parameter {
  readonly owner: Con;
  readonly index: number;
}

const roleOf = ({ owner, index }: Parameter): Role => owner.roles[index];

export class RoleInference {
  private readonly undecided = new Map<Ty, Undecided>();
  private readonly parameters = new Map<Ty, Parameter>();
  private readonly pending: (readonly [Ty, Role])[] = [];

  constructor(
    private readonly session: Session,
    private readonly isLibrary: boolean,
  ) {}

  isUndecided(con: Con): boolean {
    return this.undecided.has(con);
  }

  /** Its parameters start at `role`. A newtype's constructor is told as its representation. */
  addType(source: Declaration, con: Con, constructors: readonly DataConstructor[], role: Role): void {
    const { parameters } = splitKind(con.kindArity > 0 ? (con.kind as Forall).body : con.kind);
    const roles = parameters.map(() => role);
    con.roles = roles;
    this.undecided.set(con, { source, con, roles, arguments: roles.map(() => []), annotation: undefined });
    if (roles.length === 0) return;
    for (const { universals, existentials, equalities, classes, fields } of constructors) {
      this.standFor(con, universals);
      for (const { kind } of existentials) this.use(kind, "nominal");
      for (const equality of equalities) this.useEquality(equality);
      for (const constraint of classes) this.useConstraint(constraint);
      for (const field of fields) this.use(field, "representational");
    }
  }

  /** The type that was made for an instance of a data family. */
  addInstance(source: Declaration, con: Con, constructors: readonly DataConstructor[]): void {
    this.addType(source, con, constructors, this.session.policies.infersRolesAsGhc ? "nominal" : "representational");
  }

  /** It has all its arguments. */
  addRepresentation({ left, right }: Representation): void {
    const { head, args } = spine(left);
    if (!this.undecided.has(head)) return;
    this.standFor(head as Con, args);
    this.use(right, "representational");
  }

  infer(annotations: readonly Annotation[]): void {
    const { session } = this;
    session.attemptEach(annotations, (annotation) => this.annotate(annotation));
    this.propagate(({ owner, index }, role) => {
      const { roles, arguments: args } = this.undecided.get(owner) as Undecided;
      roles[index] = role;
      for (const arg of args[index]) this.use(arg, role);
    });
    for (const each of this.undecided.values()) this.emit(each);
    this.undecided.clear();
  }

  /** For a newtype whose roles are decided. */
  requireFit({ left, right, span }: Representation): void {
    const { head, args } = spine(left);
    this.pending.length = 0;
    this.standFor(head as Con, args);
    this.use(right, "representational");
    this.propagate(({ owner, index }, role) => {
      const message = `parameter ${index + 1} of \`${owner.name}\` is ${owner.roles[index]} in the file that declares it, but must be ${role} for this axiom`;
      throw new Problem("bad-role", span, message);
    });
  }

  private annotate(annotation: Annotation): void {
    const { name, roles, span } = annotation;
    const { types, incomplete } = this.session.globals;
    const entity = types.get(name, span);
    const refusal = (reason: string): Problem => new Problem("bad-role", span, `\`${name}\` ${reason}`);
    if (!types.declaresHere(name)) throw refusal("is not declared in this file, so its roles cannot be chosen here");
    const type = entity.tag === "Con" ? this.undecided.get(entity) : undefined;
    if (!type) {
      const sort = entity.tag === "Con" ? entity.sort : entity.tag.toLowerCase();
      throw refusal(`is a ${sort}, and only a data type or newtype takes a role annotation`);
    }
    if (type.annotation) throw new Problem("duplicate", span, `\`${name}\` has two role annotations`);
    type.annotation = annotation;
    if (roles.length !== type.roles.length) incomplete.add(type.con);
    else for (const [i, role] of roles.entries()) if (role !== "_") type.roles[i] = role;
  }

  /** Lint finds no role but nominal and representational by itself, and knows nothing of classes. */
  private emit({ source, con, roles, annotation }: Undecided): void {
    const { output, policies } = this.session;
    const isStated =
      policies.infersRolesAsGhc &&
      (!this.isLibrary || source.tag === "Class") &&
      roles.some((role) => role !== "representational");
    if (!annotation && !isStated) return;
    const written = annotation?.roles ?? roles;
    const stated = isStated ? written.map((role, i) => (role === "_" ? (roles[i] ?? role) : role)) : written;
    const at = annotation ?? source;
    output.addInterface(at, { tag: "Roles", name: con.coreName, roles: stated, span: at.span });
  }

  private standFor(owner: Con, args: readonly Ty[]): void {
    for (let i = owner.kindArity; i < args.length; i++)
      this.parameters.set(args[i], { owner, index: i - owner.kindArity });
  }

  private use(type: Ty, role: Role): void {
    if (role !== "phantom" && type.flags & Has.bound) this.pending.push([type, role]);
  }

  private useEquality(equality: Equation): void {
    for (const side of sides([equality])) this.use(side, equality.role ?? "nominal");
  }

  private useConstraint(constraint: Ty): void {
    this.use(constraint, this.session.policies.infersRolesAsGhc && !this.isLibrary ? "nominal" : "representational");
  }

  /** `refine` is told of each use that needs a finer role than its parameter has. */
  private propagate(refine: (parameter: Parameter, role: Role) => void): void {
    const finest = new Map<Ty, Role>();
    for (const [type, role] of this.pending) {
      const before = finest.get(type);
      if (before && finerRole(before, role) === before) continue;
      finest.set(type, role);
      const parameter = this.parameters.get(type);
      if (!parameter) this.useParts(type, role);
      else if (finerRole(roleOf(parameter), role) !== roleOf(parameter)) refine(parameter, role);
    }
    this.pending.length = 0;
    this.parameters.clear();
  }

  /** Inside a nominal use all is nominal, even under a phantom parameter. */
  private useParts(type: Ty, role: Role): void {
    if (role === "nominal" || type.tag === "FamilyApp") for (const part of children(type)) this.use(part, "nominal");
    else if (type.tag === "Forall") {
      for (const { kind } of type.binders) this.use(kind, "nominal");
      this.use(type.body, role);
    } else if (type.tag === "Qualified") {
      if (isEquation(type.predicate)) this.useEquality(type.predicate);
      else this.useConstraint(type.predicate);
      this.use(type.body, role);
    } else if (type.tag === "App") {
      const { head, args } = spine(type);
      const waiting = this.undecided.get(head);
      this.use(head, role);
      for (const [i, arg] of args.entries()) {
        this.use(arg, roleOfArgument(head, i));
        waiting?.arguments[i - waiting.con.kindArity]?.push(arg);
      }
    }
  }
}
