/** The elaborator knows only the FC of 2008, so the declarations that need more are kept from it. */
import { axiomReader } from "../core/axioms.js";
import { modernFeature } from "../core/features.js";
import { headName } from "../core/names.js";
import { Problem, quietly } from "../core/problem.js";
import type { Declaration, Type, Unreadable } from "../core/tree.js";
import type { Input } from "./read.js";

/** Each is reported, and stands as unreadable, so that its uses cause no further errors. */
export function withoutModernForms(input: Input): Input {
  const { program } = input;
  // What is too deep to search is too deep to elaborate, and is reported then.
  const features = program?.map((declaration) => quietly(() => modernFeature(declaration)));
  if (!program || !features?.some((feature) => feature)) return input;
  const axiomsOf = axiomReader(program);
  const declarations = program.map((declaration, i): Declaration => {
    const axioms = axiomsOf(declaration).map(({ name }) => name);
    return features[i]
      ? { tag: "Unreadable", ...declaredBy(declaration), axioms, span: declaration.span }
      : declaration;
  });
  const problems = features
    .filter((feature) => feature !== undefined)
    .map(
      ({ what, span }) =>
        new Problem(
          "unsupported",
          span,
          `inference does not support ${what}; \`lint\` checks it in an explicit program`,
        ),
    );
  return { ...input, program: declarations, module: { declarations }, problems: [...input.problems, ...problems] };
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
