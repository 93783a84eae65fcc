/** Turns a valid JSON declaration into a tree, in place. The format allows a few forms that the tree does not. */
import { arrowName, consName, listName, tupleName, tupleSize } from "../../core/names.js";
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
      if (each.tag === "Data" || each.tag === "Synonym" || each.tag === "Family") this.types.add(each.name);
      if (each.tag === "Data") for (const { name } of each.constructors) this.constructors.add(name);
    }
  }

  declaration(declaration: Declaration): Declaration {
    const { tag } = declaration;
    return this.node(
      declaration as unknown as JsonNode,
      tag === "Data" || tag === "Synonym" || tag === "Family",
    ) as unknown as Declaration;
  }

  private node(node: JsonNode, namesTypes: boolean): JsonNode {
    const { tag = "", name, span } = node;
    const isConstructorName =
      ["Con", "ConPattern", "Data", "Synonym", "Family", "Fields"].includes(tag) || node.isConstructor === true;
    const isShadowed =
      name !== undefined &&
      isConstructorName &&
      isSyntax(name) &&
      (namesTypes ? this.types : this.constructors).has(name);
    if (isShadowed || name === "" || (name === "_" && this.usesUnderscore) || name?.endsWith(mark))
      node.name = name + mark;
    for (const key in node) {
      const value = node[key];
      if (typeof value !== "object" || key === "span" || key === "pos") continue;
      if (key === "constructors") for (const con of value as JsonNode[]) con.isConstructor = true;
      const inner = key !== "constructors" && (namesTypes || typeFields.has(key));
      node[key] = Array.isArray(value)
        ? value.map((item) => this.node(item, inner))
        : this.node(value as JsonNode, inner);
    }
    if (tag === "KindArrow") node.tag = "Fun";
    const [list, inner] = Object.hasOwn(wrappers, tag) ? wrappers[tag] : [];
    if (list && inner && (node[list] as unknown[] | undefined)?.length === 0) return node[inner] as JsonNode;
    const items = (tag === "Trans" ? node.steps : node.items) as JsonNode[] | undefined;
    if (items?.length === 1 && tag !== "List") return items[0];
    if (items?.length === 0) return { tag: "Con", name: tag === "List" ? listName : tupleName(0), span };
    if (node.sort === "int") node.value = BigInt(node.value as string | number).toString();
    return node;
  }
}
