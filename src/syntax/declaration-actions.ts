/** Builds declarations. */
import { lambda } from "../core/build.js";
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type {
  Axiom,
  Binder,
  Coercion,
  Constructor,
  Declaration,
  Equality,
  Expr,
  Given,
  Instance,
  Kind,
  Role,
  Tagged,
  Type,
  TypeBinder,
  TypeHead,
  Wanted,
  WithRole,
} from "../core/tree.js";
import { type Actions, after, inside } from "./actions.js";
import { withSign } from "./type-actions.js";

type Head = Omit<TypeHead, "kind">;
type Fields = Tagged<Constructor, "Fields">;

/** The grammar takes any constructors for a newtype, so that the error can say what is wrong with them. */
function onlyConstructor(constructors: readonly Constructor[], span: Span): Fields {
  const [first, second] = constructors;
  if (first?.tag !== "Fields")
    throw new Problem("syntax", first?.span ?? span, "a newtype's constructor is written `= K type`, without `where`");
  if (second) throw new Problem("syntax", second.span, "a newtype has only one constructor; use `data` for more");
  if (first.fields.length === 1) return first;
  const message = `a newtype's constructor has exactly one field, but \`${first.name}\` has ${first.fields.length}`;
  throw new Problem("syntax", first.span, message);
}

function withRoleOf<Written extends WithRole>({ role }: Equality, written: Written): Written {
  return role ? { ...written, role } : written;
}

export const declarationActions: Actions = {
  Head: (_, name: string, kindBinders: TypeBinder[], binders: TypeBinder[]): Head =>
    kindBinders.length === 0 ? { name, binders } : { name, kindBinders, binders },
  KindBinder: after,
  Data: (span, _: string, head: Head, kind?: Kind, constructors: Constructor[] = []): Declaration => ({
    tag: "Data",
    ...head,
    kind,
    constructors,
    span,
  }),
  Newtype: (span, _: string, head: Head, kind?: Kind, constructors?: Constructor[]): Declaration => ({
    tag: "Newtype",
    ...head,
    kind,
    constructors: constructors ? [onlyConstructor(constructors, span)] : [],
    span,
  }),
  DataFamily: (span, _data: string, _: string, head: Head, kind?: Kind): Declaration => ({
    tag: "DataFamily",
    ...head,
    kind,
    span,
  }),
  DataInstance: (span, _data: string, _: string, left: Type, constructors: Constructor[] = []): Declaration => ({
    tag: "DataInstance",
    left,
    constructors,
    span,
  }),
  NewtypeInstance: (span, _newtype: string, _: string, left: Type, constructors: Constructor[]): Declaration => ({
    tag: "NewtypeInstance",
    left,
    constructors: [onlyConstructor(constructors, span)],
    span,
  }),
  Roles: (span, _type: string, _: string, name: string, roles: (Role | "_")[]): Declaration => ({
    tag: "Roles",
    name,
    roles,
    span,
  }),
  Constructors_fields: after,
  Constructors_signatures: after,
  Fields: (span, name: string, fields: Type[]): Constructor => ({ tag: "Fields", name, fields, span }),
  ConstructorSignature: (span, name: string, _: string, type: Type): Constructor => ({
    tag: "Signature",
    name,
    type,
    span,
  }),
  Family: (span, _type: string, _: string, head: Head, kind?: Kind, equations?: (Axiom | Instance)[]): Declaration => ({
    tag: "Family",
    ...head,
    kind,
    equations,
    span,
  }),
  Equations: after,
  Equation: (span, left: Type, _: string, right: Type): Instance => ({ tag: "Instance", left, right, span }),
  Instance: (span, _type: string, _: string, { left, right }: Instance): Instance => ({
    tag: "Instance",
    left,
    right,
    span,
  }),
  Synonym: (span, _type: string, head: Head, _: string, type: Type): Declaration => ({
    tag: "Synonym",
    ...head,
    type,
    span,
  }),
  Axiom: (span, _axiom: string, name: string, binders: TypeBinder[], _: string, equality: Equality) =>
    withRoleOf<Axiom>(equality, { tag: "Axiom", name, binders, left: equality.left, right: equality.right, span }),
  Extern: (span, _extern: string, name: string, _: string, type: Type): Declaration => ({
    tag: "Extern",
    name,
    type,
    span,
  }),
  Signature: (span, name: string, _: string, type: Type): Declaration => ({ tag: "Signature", name, type, span }),
  Binding: (span, name: string, binders: Binder[], _: string, body: Expr): Declaration => ({
    tag: "Binding",
    name,
    value: lambda(binders, body, span),
    span,
  }),
  Query: (
    span,
    _query: string,
    name: string,
    _equals: string,
    binders: TypeBinder[] | undefined,
    givens: Given[] | undefined,
    _turnstile: string,
    wanteds: Wanted[],
  ): Declaration => ({ tag: "Query", name, binders: binders ?? [], givens: givens ?? [], wanteds, span }),
  Givens: inside,
  Given_named: (span, name: string, _: string, equality: Equality): Given => ({ name, ...equality, span }),
  Given_unnamed: (span, equality: Equality): Given => ({ name: undefined, ...equality, span }),
  Wanted: (span, left: Type, sign: string, right: Type, by?: Coercion) =>
    withSign<Wanted>(sign, { left, right, by, span }),
  Evidence: after,
};
