/** Cuts among declarations. */
import { axiomReader } from "../core/axioms.js";
import { declaredKeys, keyOf, mentionsOf } from "../core/mentions.js";
import type { Declaration, Program } from "../core/tree.js";
import { namesIn } from "../core/walk.js";
import { withoutStretches } from "./search.js";
import type { Cuts, Subject } from "./subject.js";

/** Each binding of these names becomes an `extern`, of the type that was written or else inferred. */
export function assuming(names: ReadonlySet<string>, { program, explicit }: Subject): Program {
  const written = namesIn(
    program.filter(({ tag }) => tag === "Signature"),
    "Signature",
  );
  const inferred = new Map(explicit.flatMap((each) => (each.tag === "Signature" ? [[each.name, each.type]] : [])));
  return program.flatMap((each): Declaration[] => {
    if (each.tag === "Unreadable") return [];
    if ((each.tag !== "Signature" && each.tag !== "Binding") || !names.has(each.name)) return [each];
    if (each.tag === "Signature") return [{ ...each, tag: "Extern" }];
    const [{ name, span }, type] = [each, inferred.get(each.name)];
    return written.has(name) ? [] : [type ? { tag: "Extern", name, type, span } : each];
  });
}

/** The bindings that might be `extern`s. */
export function bystanders({ program, culprit }: Subject): string[] {
  const names = program.flatMap((each) => (each.tag === "Binding" || each.tag === "Signature" ? each.name : []));
  return [...new Set(names)].filter((name) => !(culprit && "name" in culprit && culprit.name === name));
}

export const assumeBindings: Cuts = (subject) => {
  const names = bystanders(subject);
  return withoutStretches(names).map((rest) => () => {
    const kept = new Set(rest());
    return assuming(new Set(names.filter((name) => !kept.has(name))), subject);
  });
};

export const dropDeclarations: Cuts = ({ program }) => withoutStretches(program);

/** An instance's name depends on those before it, so none can go until the others are axioms. */
function withNamedAxioms(program: Program): Program {
  const axiomsOf = axiomReader(program);
  return program.map((each) => {
    const axioms = axiomsOf(each);
    return each.tag === "Instance" ? axioms[0] : each;
  });
}

/** All at once: the constructors, and then the axioms and roles too, that no binding or query names. */
export const dropUnnamed: Cuts = (subject) => {
  const { program, culprit } = subject;
  const users = program.filter((each) => each === culprit || each.tag === "Binding" || each.tag === "Query");
  const named = new Set(users.flatMap((each) => [...mentionsOf(each)]));
  const promoted = namesIn(program, "Promoted");
  const withFewerConstructors = program.map((each) => {
    if (each.tag !== "Data" || each === culprit) return each;
    const constructors = each.constructors.filter(
      ({ name }) => named.has(keyOf("constructor", name)) || promoted.has(name),
    );
    return { ...each, constructors };
  });
  const withFewerAxioms = (all: Program, tags: readonly string[]): Program => {
    const declared = declaredKeys(all);
    const isNamed = (each: Declaration): boolean =>
      each.span === culprit?.span || !!declared.get(each)?.some((key) => named.has(key));
    return all.filter((each) => !tags.includes(each.tag) || isNamed(each));
  };
  return [
    () => withFewerAxioms(withNamedAxioms(withFewerConstructors), ["Axiom", "Roles"]),
    () => withFewerAxioms(withNamedAxioms(withFewerConstructors), ["Axiom"]),
    () => withFewerConstructors,
    () => withFewerAxioms(withNamedAxioms(program), ["Axiom"]),
  ];
};
