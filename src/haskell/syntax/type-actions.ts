/** Builds Haskell's types, where they differ from FC's. */
import { tupleName } from "../../core/names.js";
import type { Span } from "../../core/span.js";
import type { TypeBinder } from "../../core/tree.js";
import { type Actions, unlessAlone } from "../../syntax/actions.js";
import type { Kind, Type, TypeOperator } from "./ast.js";
import { infixSequence } from "./term-actions.js";

const operator = (span: Span, name: string): TypeOperator => ({ tag: "Con", name: name === "∼" ? "~" : name, span });

export const haskellTypeActions: Actions = {
  // `Type` is a name like any other, which must be imported.
  Kind: (_, kind: Kind) => kind,
  // Even without binders, a `forall` stops a type's variables from being bound implicitly.
  Type_forall: (span, binders: TypeBinder[], body: Type): Type => ({ tag: "Forall", binders, body, span }),
  Type_qualified: (span, context: Type, _: string, body: Type): Type => ({ tag: "Context", context, body, span }),
  Operands: infixSequence,
  TypeOperator_symbol: operator,
  TypeOperator_named: (span, _: string, name: string) => operator(span, name),
  TypeOperator_variable: (span, _: string, name: string): TypeOperator => ({ tag: "Var", name, span }),
  TypeOperator_promoted: (span, _: string, name: string): TypeOperator => ({ tag: "Promoted", name, span }),
  AType_constructor: (span, name: string): Type => ({ tag: "Con", name, span }),
  AType_promoted: (span, _: string, name: string): Type => ({ tag: "Promoted", name, span }),
  AType_list: (span, _: string, items: Type[]): Type =>
    items.length > 1
      ? { tag: "PromotedList", items, span }
      : { tag: "App", head: { tag: "Con", name: "[]", span }, args: items, span },
  AType_parenthesised: (span, _: string, items: Type[]): Type => {
    if (items.length > 1)
      return { tag: "App", head: { tag: "Con", name: tupleName(items.length), span }, args: items, span };
    return items[0].tag === "Forall" ? { tag: "Parenthesised", type: items[0], span } : items[0];
  },
  KindedType: unlessAlone((span, type: Type, kind?: Kind): Type => (kind ? { tag: "Kinded", type, kind, span } : type)),
};
