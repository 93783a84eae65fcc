/** Builds Haskell's declarations. */
import type { Fixity } from "../../core/fixity.js";
import type { Span } from "../../core/span.js";
import type { TypeBinder } from "../../core/tree.js";
import { type Actions, after, inside } from "../../syntax/actions.js";
import type {
  Class,
  ClassInstance,
  Constructor,
  DataBody,
  Declaration,
  Dependency,
  Entity,
  Family,
  Field,
  Import,
  Instance,
  Kind,
  Local,
  Name,
  Operator,
  Pattern,
  Rhs,
  Roles,
  Type,
  TypeHead,
} from "./ast.js";
import { binding } from "./clauses.js";

type Binders = TypeBinder[] | undefined;
type ImportList = Pick<Import, "isHiding" | "entities">;
type Shape = Pick<Constructor, "name" | "fields" | "isInfix">;

const unnamed = (type: Type): Field => ({ name: undefined, type, span: type.span });
const family = (span: Span, _type: string, _: string, head: TypeHead, kind?: Kind, equations?: Instance[]): Family => ({
  tag: "Family",
  ...head,
  kind,
  equations,
  span,
});
const dataFamily = (span: Span, _data: string, _: string, head: TypeHead, kind?: Kind): Declaration => ({
  tag: "DataFamily",
  ...head,
  kind,
  span,
});
const instance = (span: Span, _type: string, _: string, equation: Instance): Instance => ({ ...equation, span });
const dataInstance = (
  span: Span,
  keyword: string,
  _: string,
  binders: Binders,
  left: Type,
  body: DataBody,
): Declaration => ({ tag: "DataInstance", isNewtype: keyword === "newtype", binders, left, ...body, span });

export const moduleActions: Actions = {
  Header: (span, _: string, name: string, exports?: Entity[]): Declaration => ({ tag: "Header", name, exports, span }),
  Import: (
    span,
    _: string,
    qualified: string | undefined,
    name: string,
    alias?: string,
    list?: ImportList,
  ): Declaration => ({
    tag: "Import",
    name,
    isQualified: qualified !== undefined,
    alias,
    isHiding: list?.isHiding === true,
    entities: list?.entities,
    span,
  }),
  ImportAlias: after,
  ImportList: (_, hiding: string | undefined, entities: Entity[]): ImportList => ({
    isHiding: hiding !== undefined,
    entities,
  }),
  Entities: inside,
  Entity_module: (span, _: string, name: string): Entity => ({ tag: "Module", name, span }),
  Entity_type: (span, name: string, members: string[] | "all" = []): Entity => ({ tag: "Type", name, members, span }),
  Entity_value: (span, name: string): Entity => ({ tag: "Value", name, span }),
  TypeEntity_marked: after,
  Members_all: () => "all",
  Members_some: inside,
};

export const declarationActions: Actions = {
  Data: (span, keyword: string, head: TypeHead, body: DataBody): Declaration => ({
    tag: "Data",
    isNewtype: keyword === "newtype",
    ...head,
    ...body,
    span,
  }),
  DataBody: (_, kind: Kind | undefined, groups: Constructor[][] | undefined, deriving: Type[]): DataBody => ({
    kind,
    constructors: groups ? groups.flat() : [],
    deriving,
  }),
  TypeHead_prefix: (_, name: string, binders: TypeBinder[]): TypeHead => ({ name, binders }),
  TypeHead_infix: (_, left: TypeBinder, { name }: Operator, right: TypeBinder): TypeHead => ({
    name,
    binders: [left, right],
  }),
  TypeHead_parenthesised: (
    _,
    _open: string,
    { name, binders }: TypeHead,
    _close: string,
    rest: TypeBinder[],
  ): TypeHead => ({
    name,
    binders: [...binders, ...rest],
  }),
  HeadBinder_parenthesised: inside,
  TypeName_operator: inside,
  Constructors_fields: after,
  Constructors_signatures: after,
  Fields: (span, binders: Binders, context: Type | undefined, shape: Shape): Constructor[] => [
    { ...shape, binders, context, result: undefined, span },
  ],
  ConstructorShape_record: (_, name: string, fields: Field[]): Shape => ({ name, fields }),
  ConstructorShape_infix: (_, left: Type, name: string, right: Type): Shape => ({
    name,
    fields: [left, right].map(unnamed),
    isInfix: true,
  }),
  ConstructorShape_prefix: (_, name: string, types: Type[]): Shape => ({ name, fields: types.map(unnamed) }),
  ConstructorOperator_named: inside,
  StrictField: (span, _: string, type: Type): Type => ({ tag: "Strict", type, span }),
  Record: (_, _open: string, groups: Field[][]) => groups.flat(),
  RecordField: (span, names: string[], _: string, type: Type): Field[] => names.map((name) => ({ name, type, span })),
  ConstructorSignature: (
    span,
    names: string[],
    _: string,
    binders: Binders,
    context: Type | undefined,
    type: Pick<Constructor, "fields" | "result">,
  ): Constructor[] => names.map((name) => ({ name, binders, context, ...type, span })),
  ConstructorType_record: (_, fields: Field[], _arrow: string, result: Type) => ({ fields, result }),
  ConstructorType_prefix: (_, types: Type[]) => ({ fields: types.slice(0, -1).map(unnamed), result: types.at(-1) }),
  Deriving: after,
  StandaloneDeriving: (span, _deriving: string, _: string, type: Type): Declaration => ({
    tag: "Deriving",
    type,
    span,
  }),

  Family: family,
  AssociatedFamily: family,
  Instance: instance,
  AssociatedInstance: instance,
  Equation: (span, binders: Binders, left: Type, _: string, right: Type): Instance => ({
    tag: "Instance",
    binders,
    left,
    right,
    span,
  }),
  DataFamily: dataFamily,
  AssociatedDataFamily: dataFamily,
  DataInstance: dataInstance,
  AssociatedDataInstance: dataInstance,
  Roles: (span, _type: string, _: string, name: string, roles: Roles["roles"]): Roles => ({
    tag: "Roles",
    name,
    roles,
    span,
  }),
  Synonym: (span, _type: string, head: TypeHead, _: string, type: Type): Declaration => ({
    tag: "Synonym",
    ...head,
    type,
    span,
  }),
  Class: (
    span,
    _: string,
    context: Type | undefined,
    head: TypeHead,
    dependencies: Dependency[] = [],
    items: Class["items"] = [],
  ): Declaration => ({ tag: "Class", ...head, context, dependencies, items, span }),
  Dependencies: after,
  Dependency: (span, from: Name[], _: string, to: Name[]): Dependency => ({ from, to, span }),
  DependencyVariable: (span, name: string): Name => ({ name, span }),
  ClassInstance: (span, _: string, type: Type, items: ClassInstance["items"]): Declaration => ({
    tag: "ClassInstance",
    type,
    items,
    span,
  }),
  Body: after,

  Fixity: (span, keyword: string, digit: string | undefined, operators: Operator[]): Local => {
    const associativity: Fixity["associativity"] =
      keyword === "infixl" ? "left" : keyword === "infixr" ? "right" : "none";
    return { tag: "Fixity", fixity: { associativity, precedence: Number(digit ?? 9) }, operators, span };
  },
  Signature: (span, names: string[], _: string, type: Type): Local => ({ tag: "Signature", names, type, span }),
  Binding: (span, left: Pattern, rhs: Rhs) => binding(left, rhs, span),
};
