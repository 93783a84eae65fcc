/**
 * The extensions that a module must switch on. One that keeps to the Haskell of 2008 needs none. One that goes beyond it
 * is held to GHC's rules for all of them.
 */
import { isOperator } from "../../core/names.js";
import { type Problem, quietly } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { forEachNode, namesIn } from "../../core/walk.js";
import { constructorInfo } from "../scope/constructor-info.js";
import type { Context } from "../scope/context.js";
import type * as hs from "../syntax/ast.js";
import { type Extensions, missingExtension } from "../syntax/extensions.js";
import { bare } from "../syntax/type-parts.js";
import { constraintsOf, spineOf } from "../types.js";

const laterExtensions = [
  "DataKinds",
  "PolyKinds",
  "FunctionalDependencies",
  "GeneralizedNewtypeDeriving",
  "RoleAnnotations",
];

export function isHeldToPragmas(declarations: readonly hs.Declaration[], { has }: Extensions): boolean {
  return (!has("GHC2021") && laterExtensions.some(has)) || declarations.some(isLaterForm);
}

function isLaterForm(declaration: hs.Declaration): boolean {
  switch (declaration.tag) {
    case "DataFamily":
    case "DataInstance":
      return true;
    case "Family":
      return declaration.equations !== undefined;
    case "Class":
      return declaration.dependencies.length > 0 || declaration.items.some(isLaterForm);
    case "Import":
      return declaration.name !== "Prelude" && declaration.name !== "Data.Kind";
    default:
      return false;
  }
}

type AnyNode = hs.Declaration | hs.Type | hs.Expr | hs.Pattern | hs.Argument | hs.TypeHead["binders"][number];

export function missingExtensions(cx: Context, declarations: readonly hs.Declaration[]): Problem[] {
  const audit = new Audit(cx);
  // A name that is not in scope, or a clash of fixities, is reported by desugaring.
  forEachNode(declarations, (node) => quietly(() => audit.visit(node as AnyNode)));
  return audit.problems;
}

class Audit {
  readonly problems: Problem[] = [];
  /** The contexts of instances, which follow rules of their own. */
  private readonly instanceContexts = new Set<hs.Type>();

  constructor(private readonly cx: Context) {}

  /** Any one of `extensions` will do. */
  private need(extensions: string, { span }: { readonly span: Span }, construct: string): void {
    const choices = extensions.split(" ");
    if (!choices.some(this.cx.extensions.has)) this.problems.push(missingExtension(choices[0], span, construct));
  }

  visit(node: AnyNode): void {
    if ("kind" in node && node.kind && node.tag !== "Family" && node.tag !== "DataFamily")
      this.need("KindSignatures", node, "a kind annotation");
    if ("binders" in node && "name" in node && isOperator(node.name))
      this.need("TypeOperators", node, "a type operator");
    switch (node.tag) {
      case "Family":
      case "DataFamily":
      case "Instance":
        this.need("TypeFamilies", node, "a family");
        break;
      case "DataInstance":
        this.need("TypeFamilies", node, "a family");
        this.data(node);
        break;
      case "Data":
        this.data(node);
        break;
      case "Synonym":
        this.rankOne(node.type, "RankNTypes LiberalTypeSynonyms");
        break;
      case "Class":
        this.classDeclaration(node);
        break;
      case "ClassInstance":
        for (const item of node.items ?? [])
          if (item.tag === "Signature") this.need("InstanceSigs", item, "a signature in an instance");
        this.instance(node.type);
        break;
      case "Deriving":
        this.need("StandaloneDeriving", node, "`deriving instance`");
        this.instance(node.type);
        break;
      case "Forall":
        this.need("ExplicitForAll", node, "`forall`");
        break;
      case "Context":
        this.context(node.context);
        break;
      case "Fun":
        this.rankOne(node.from);
        this.rankOne(node.to);
        break;
      default:
        this.term(node);
    }
  }

  private term(node: AnyNode): void {
    if (node.tag === "TypeArgument") this.need("TypeApplications", node, "a type argument");
    if (node.tag === "Typed" && "pattern" in node) this.need("ScopedTypeVariables", node, "a signature in a pattern");
    if (node.tag === "Strict" && "pattern" in node) this.need("BangPatterns", node, "a strict pattern");
    if (node.tag === "Lambda" && node.isCase) this.need("LambdaCase", node, "`\\case`");
    if ("clauses" in node && node.clauses.length === 0) this.need("EmptyCase", node, "a `case` without alternatives");
  }

  private rankOne(type: hs.Type, extensions = "RankNTypes"): void {
    const { tag } = bare(type.tag === "Strict" ? type.type : type);
    if (tag === "Forall" || tag === "Context") this.need(extensions, type, "a polymorphic type in this place");
  }

  private data(data: hs.Data | hs.DataInstance): void {
    if (data.constructors.some(({ result }) => result)) this.need("GADTSyntax", data, "a constructor's signature");
    for (const con of data.constructors) {
      if (!constructorInfo(data, con).isOrdinary)
        this.need("GADTs ExistentialQuantification", con, "an existential, a context or a refined result");
      if (con.result && con.binders) this.need("ExplicitForAll", con, "`forall`");
      if (con.context) this.context(con.context);
      for (const { type } of con.fields) this.rankOne(type);
    }
    const isEmpty = data.constructors.length === 0;
    if (isEmpty && namesIn(data.deriving, "Con").size > Number(namesIn(data.deriving, "Con").has("()")))
      this.need("EmptyDataDeriving", data.deriving[0], "deriving for a type without constructors");
  }

  private classDeclaration(declaration: hs.Class): void {
    const { binders, context, dependencies, items } = declaration;
    this.parameterCount(binders.length, declaration);
    if (dependencies.length > 0) this.need("FunctionalDependencies", declaration, "a functional dependency");
    if (context) this.context(context);
    for (const item of items) {
      const type = item.tag === "Signature" ? (item.type.tag === "Forall" ? item.type.body : item.type) : undefined;
      for (const constraint of type?.tag === "Context" ? constraintsOf(this.cx, type.context) : []) {
        const variables = [...namesIn(constraint, "Var")];
        if (variables.length > 0 && variables.every((variable) => binders.some(({ name }) => name === variable)))
          this.need("ConstrainedClassMethods", item, "a method's constraint on only the variables of its class");
      }
    }
  }

  private parameterCount(count: number, at: { readonly span: Span }): void {
    if (count > 1) this.need("MultiParamTypeClasses", at, "a class with several parameters");
    if (count === 0) this.need("MultiParamTypeClasses NullaryTypeClasses", at, "a class without parameters");
  }

  private instance(written: hs.Type): void {
    const type = written.tag === "Forall" ? written.body : written;
    if (type.tag === "Context") this.instanceContexts.add(type.context);
    const { args } = spineOf(this.cx, type.tag === "Context" ? type.body : type);
    this.parameterCount(args.length, written);
    for (const arg of args.map(bare)) {
      const { head, args: inner } = arg.tag === "Fun" ? { head: arg, args: [arg.from, arg.to] } : spineOf(this.cx, arg);
      const isSynonym =
        head.tag === "Con" &&
        this.cx.names.knows("types", head.name) &&
        this.cx.names.type(head).info.sort === "synonym";
      const variables = new Set(inner.map(bare).flatMap((each) => (each.tag === "Var" ? [each.name] : [])));
      if (isSynonym) this.need("TypeSynonymInstances", written, "a synonym in the head of an instance");
      else if (head.tag === "Var" || head.tag === "PromotedList" || variables.size < inner.length)
        this.need(
          "FlexibleInstances",
          written,
          "an instance for anything but a constructor applied to distinct variables",
        );
    }
  }

  private context(context: hs.Type): void {
    const flexible = this.instanceContexts.has(context) ? "FlexibleContexts UndecidableInstances" : "FlexibleContexts";
    for (const constraint of constraintsOf(this.cx, context)) {
      const { head, args } = spineOf(this.cx, constraint);
      if (head.tag === "Con" && head.name === "~")
        this.need("GADTs TypeFamilies", constraint, "an equality constraint");
      else if (args.some((arg) => bare(spineOf(this.cx, bare(arg)).head).tag !== "Var"))
        this.need(flexible, constraint, "a constraint on anything but a variable");
    }
  }
}
