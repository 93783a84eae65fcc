/** Turns a valid JSON declaration into a tree, in place. The format allows a few forms that the tree does not. */
import { arrowName, consName, listName, tupleName, tupleSize } from "../../core/names.js";
import { phantomName } from "../../core/phantom.js";
import type { Span } from "../../core/span.js";
import type { Declaration } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";

type JsonNode = { tag?: string; name?: string; span: Span } & Record<string, unknown>;

/** The list that a node is nothing without, and the field that it then stands for. */
const wrappers: Readonly<Record<string, readonly [list: string, inner: string]>> = {
  App: ["args", "head"],
  Forall: ["binders", "body"],
  Lambda: ["binders", "body"],
  Qualified: ["context", "body"],
  Inst: ["types", "coercion"],
};

/** Under these fields, `Con` names a type. */
const typeFields = new Set([
  "type",
  "kind",
  "kindArgs",
  "types",
  "fields",
  "left",
  "right",
  "coercion",
  "by",
  "equality",
  "givens",
  "wanteds",
]);

const typeDeclarations: ReadonlySet<string> = new Set(["Data", "Newtype", "Synonym", "Family", "DataFamily"]);

/** The nodes whose name is that of a type or a constructor. */
const constructorTags: ReadonlySet<string> = new Set([...typeDeclarations, "Roles", "Con", "Promoted", "ConPattern"]);

/** Fields that hold no nodes. */
const leaves: ReadonlySet<string> = new Set(["span", "pos", "roles"]);

/** Added to a name that would be taken for syntax. It is invisible, so messages still show the user's name. */
const mark = "\u2060";

function isSyntax(name: string): boolean {
  return name === arrowName || name === listName || name === consName || tupleSize(name) !== undefined;
}

function usesUnderscore(declaration: Declaration): boolean {
  return ("name" in declaration && declaration.name === "_") || namesIn(declaration, "Var").has("_");
}

export class Tidier {
  private readonly types = new Set<string>();
  private readonly constructors = new Set<string>();
  /** Emitters name every unused binder `_`, as the text does. It is an ordinary name only if the program uses it. */
  private readonly usesUnderscore: boolean;

  /** A name such as `[]` means what is built in, unless the program declares it. */
  constructor(declarations: readonly Declaration[], text: string) {
    this.usesUnderscore = /"(_|\\u005f)"/i.test(text) && declarations.some((each) => usesUnderscore(each));
    for (const each of declarations) {
      if (typeDeclarations.has(each.tag) && "name" in each) this.types.add(each.name);
      if (each.tag !== "Unreadable" && "constructors" in each)
        for (const { name } of each.constructors) this.constructors.add(name);
    }
  }

  declaration(declaration: Declaration): Declaration {
    const { tag } = declaration;
    return this.node(
      declaration as unknown as JsonNode,
      typeDeclarations.has(tag) || tag === "Roles",
    ) as unknown as Declaration;
  }

  private node(node: JsonNode, namesTypes: boolean): JsonNode {
    const { tag = "", name } = node;
    const isShadowed =
      name !== undefined &&
      (constructorTags.has(tag) || node.isConstructor === true) &&
      isSyntax(name) &&
      (namesTypes && tag !== "Promoted" ? this.types : this.constructors).has(name);
    if (isShadowed || name === "" || (name === "_" && this.usesUnderscore) || name?.endsWith(mark))
      node.name = name + mark;
    for (const key in node) {
      const value = node[key];
      if (typeof value !== "object" || leaves.has(key)) continue;
      if (key === "constructors") for (const con of value as JsonNode[]) con.isConstructor = true;
      const inner = key !== "constructors" && (namesTypes || typeFields.has(key));
      node[key] = Array.isArray(value)
        ? value.map((item) => this.node(item, inner))
        : this.node(value as JsonNode, inner);
    }
    return normalised(node);
  }
}

/** The tree's one form for a node whose parts are tidy. */
function normalised(node: JsonNode): JsonNode {
  const { tag = "", span } = node;
  if (tag === "KindArrow") return { ...node, tag: "Fun" };
  if (tag === "Phantom") {
    const { left, right, ...rest } = node;
    return { ...rest, tag: "Inst", coercion: { tag: "Var", name: phantomName, span }, types: [left, right] };
  }
  const [list, inner] = Object.hasOwn(wrappers, tag) ? wrappers[tag] : [];
  if (list && inner && isEmpty(node[list])) return node[inner] as JsonNode;
  const items = (tag === "Trans" ? node.steps : node.items) as JsonNode[] | undefined;
  if (items?.length === 1 && (tag === "Trans" || tag === "Tuple")) return items[0];
  if (isEmpty(items))
    return { tag: tag === "PromotedList" ? "Promoted" : "Con", name: tag === "Tuple" ? tupleName(0) : listName, span };
  if (node.sort === "int") node.value = BigInt(node.value as string | number).toString();
  if (node.sort === "double") node.value = String(node.value).replace(/^-?\d+$/, "$&.0");
  if (node.role === "nominal") node.role = undefined;
  if (isEmpty(node.kindArgs)) node.kindArgs = undefined;
  if (isEmpty(node.kindBinders)) node.kindBinders = undefined;
  return node;
}

function isEmpty(list: unknown): boolean {
  return Array.isArray(list) && list.length === 0;
}
