/** The elaborator knows only the FC of 2008, so the declarations that need more are kept from it. */
import { axiomReader } from "../core/axioms.js";
import { type Feature, modernFeature } from "../core/features.js";
import { headName } from "../core/names.js";
import { bindsPhantom, isPhantom, phantomName } from "../core/phantom.js";
import { Problem, quietly } from "../core/problem.js";
import type { Declaration, Type, Unreadable } from "../core/tree.js";
import { forEachNode } from "../core/walk.js";
import type { Input } from "./read.js";

/** Each is reported, and stands as unreadable, so that its uses cause no further errors. */
export function withoutModernForms(inputs: readonly Input[]): Input[] {
  const mayUsePhantom = inputs.some(({ file }) => file.text.includes(phantomName) || file.text.includes("Phantom"));
  const findsPhantom = mayUsePhantom && !inputs.some(({ program = [] }) => bindsPhantom(program));
  // What is too deep to search is too deep to elaborate, and is reported then.
  const featureOf = (declaration: Declaration): Feature | undefined =>
    quietly(() => modernFeature(declaration)) ?? (findsPhantom ? phantomIn(declaration) : undefined);
  return inputs.map((input) => without(input, input.program?.map(featureOf) ?? []));
}

function phantomIn(declaration: Declaration): Feature | undefined {
  let found: Feature | undefined;
  forEachNode(declaration, (node) => {
    if (isPhantom(node)) found ??= { what: "a phantom coercion", span: node.span };
  });
  return found;
}

function without(input: Input, features: readonly (Feature | undefined)[]): Input {
  const problems = features.filter((feature) => feature !== undefined).map(unsupported);
  const { program } = input;
  if (!program || problems.length === 0) return input;
  const familyOf = (each: Declaration): string | undefined =>
    each.tag === "Instance" ? headName(each.left) : undefined;
  // The other instances of a family that loses one would be numbered wrongly, so they go too.
  const incomplete = new Set(program.flatMap((each, i) => (features[i] && familyOf(each)) ?? []));
  const axiomsOf = axiomReader(program);
  const declarations = program.map((each, i): Declaration => {
    const axioms = axiomsOf(each).map(({ name }) => name);
    const isLost = features[i] || incomplete.has(familyOf(each) ?? "");
    return isLost ? { tag: "Unreadable", ...declaredBy(each), axioms, span: each.span } : each;
  });
  return { ...input, program: declarations, module: { declarations }, problems: [...input.problems, ...problems] };
}

function unsupported({ what, span }: Feature): Problem {
  return new Problem(
    "unsupported",
    span,
    `inference does not support ${what}; \`lint\` checks it in an explicit program`,
  );
}

function declaredBy(declaration: Declaration): Omit<Unreadable, "tag" | "span"> {
  const constructors =
    declaration.tag !== "Unreadable" && "constructors" in declaration
      ? declaration.constructors.map(({ name }) => name)
      : [];
  const familiesOf = (left: Type): string[] => [headName(left) ?? []].flat();
  switch (declaration.tag) {
    case "Data":
    case "Newtype":
    case "Synonym":
    case "Family":
    case "DataFamily":
      return { types: [declaration.name], constructors };
    case "DataInstance":
    case "NewtypeInstance":
    case "Axiom":
    case "Instance":
      return { families: familiesOf(declaration.left), constructors };
    case "Signature":
      return { signatures: [declaration.name] };
    case "Extern":
    case "Binding":
      return { terms: [declaration.name] };
    case "Roles":
    case "Query":
    case "Unreadable":
      return {};
  }
}
