/** What a module's pragmas ask for. */
import { type Code, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { Scanner } from "../../syntax/scanner.js";
import { unsupported } from "./unsupported.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const supported =
  words(`Haskell98 Haskell2010 GHC2021 AllowAmbiguousTypes BangPatterns ConstrainedClassMethods EmptyCase
  EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitNamespaces FlexibleContexts
  FlexibleInstances GADTs GADTSyntax ImplicitPrelude InstanceSigs KindSignatures LambdaCase MonoLocalBinds
  MonomorphismRestriction MultiParamTypeClasses NoImplicitPrelude NoMonoLocalBinds NoMonomorphismRestriction NoPolyKinds
  NullaryTypeClasses PatternGuards PatternSignatures PolymorphicComponents Rank2Types RankNTypes RelaxedPolyRec Safe
  ScopedTypeVariables StandaloneDeriving Trustworthy TypeApplications TypeFamilies TypeOperators
  TypeSynonymInstances UndecidableInstances UnicodeSyntax Unsafe DoAndIfThenElse MonoPatBinds NoMonoPatBinds
  NondecreasingIndentation StarIsType TraditionalRecordSyntax CUSKs DataKinds FunctionalDependencies
  GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving PolyKinds RoleAnnotations TypeInType`);

/**
 * These only allow more programs. One that fclint accepts stays valid, but one that it rejects may be valid too: for any
 * error, or only if some error has one of these codes.
 */
const permissive: readonly (readonly [ReadonlySet<string>, (readonly Code[])?])[] = [
  [
    words(`ApplicativeDo Arrows BinaryLiterals DeriveAnyClass DisambiguateRecordFields DuplicateRecordFields
    ExtendedDefaultRules ImpredicativeTypes IncoherentInstances LiberalTypeSynonyms MonadComprehensions NumericUnderscores
    PartialTypeSignatures PostfixOperators QuantifiedConstraints`),
  ],
  [
    words(`BlockArguments DatatypeContexts DefaultSignatures DeriveDataTypeable DeriveGeneric DerivingStrategies DerivingVia
    ForeignFunctionInterface ImportQualifiedPost MultiWayIf NamedFieldPuns NPlusKPatterns PackageImports ParallelListComp
    RecordWildCards StandaloneKindSignatures Strict StrictData TupleSections TypeFamilyDependencies ViewPatterns`),
    ["syntax"],
  ],
  [
    words("ImplicitParams MagicHash PatternSynonyms QuasiQuotes RecursiveDo TemplateHaskell UnboxedTuples"),
    ["syntax", "unbound"],
  ],
  [words("DeriveFoldable DeriveFunctor DeriveTraversable UndecidableSuperClasses"), ["bad-declaration"]],
  [words("ConstraintKinds"), ["kind"]],
  [words("OverlappingInstances"), ["overlap"]],
];

const implications: Readonly<Record<string, string>> = {
  DeriveTraversable: "DeriveFunctor DeriveFoldable",
  ExistentialQuantification: "ExplicitForAll",
  FlexibleInstances: "TypeSynonymInstances",
  FunctionalDependencies: "MultiParamTypeClasses",
  GADTs: "GADTSyntax",
  GeneralisedNewtypeDeriving: "GeneralizedNewtypeDeriving",
  GHC2021: `BangPatterns EmptyCase EmptyDataDeriving ExistentialQuantification FlexibleContexts FlexibleInstances GADTSyntax
    GeneralizedNewtypeDeriving InstanceSigs MultiParamTypeClasses PolyKinds RankNTypes ScopedTypeVariables
    StandaloneDeriving TypeApplications TypeOperators DeriveTraversable`,
  ImpredicativeTypes: "RankNTypes",
  LiberalTypeSynonyms: "ExplicitForAll",
  MultiParamTypeClasses: "ConstrainedClassMethods NullaryTypeClasses",
  PatternSignatures: "ScopedTypeVariables",
  PolyKinds: "KindSignatures",
  PolymorphicComponents: "RankNTypes",
  QuantifiedConstraints: "ExplicitForAll",
  Rank2Types: "RankNTypes",
  RankNTypes: "ExplicitForAll",
  ScopedTypeVariables: "ExplicitForAll",
  Strict: "StrictData",
  TypeFamilies: "KindSignatures",
  TypeFamilyDependencies: "TypeFamilies",
  TypeInType: "DataKinds PolyKinds",
  "-fglasgow-exts": `DeriveTraversable ExistentialQuantification FlexibleContexts FlexibleInstances FunctionalDependencies
    GeneralizedNewtypeDeriving KindSignatures RankNTypes ScopedTypeVariables StandaloneDeriving TypeOperators`,
};

/** A pragma under which an error that fclint finds may be no error. */
export interface Excuse {
  readonly pragma: string;
  /** It counts only if some error has one of these. */
  readonly codes?: readonly Code[] | undefined;
}

export interface Extensions {
  has(name: string): boolean;
  /** Pragmas that fclint cannot follow at all. */
  readonly unsupported: readonly Problem[];
  /** The names in `INLINE` pragmas and their like. */
  readonly inlined: readonly { readonly name: string; readonly span: Span }[];
  readonly excuses: readonly Excuse[];
}

export function missingExtension(extension: string, span: Span, construct: string): Problem {
  return new Problem("bad-declaration", span, `${construct} needs the extension \`${extension}\``);
}

/** What only looks like a pragma, inside a comment or a string, is none. */
function pragmasIn(text: string): { pragmas: readonly Span[]; firstToken: number } {
  const scanner = new Scanner(text, 0);
  scanner.next();
  const firstToken = scanner.start;
  for (const last = text.lastIndexOf("{-#"); scanner.end <= last; ) scanner.next();
  return { pragmas: scanner.pragmas, firstToken };
}

export function extensionsOf(text: string, base: number): Extensions {
  const enabled = new Set<string>();
  const refused: Problem[] = [];
  const inlined: Extensions["inlined"][number][] = [];
  const excuses: Excuse[] = [];
  const enable = (name: string): void => {
    enabled.add(name);
    if (Object.hasOwn(implications, name)) words(implications[name]).forEach(enable);
  };
  const { pragmas, firstToken } = pragmasIn(text);
  for (const { start, end } of pragmas) {
    const [, keyword = "", rest = ""] = /^\{-#\s*(\w+)(.*)#-\}$/s.exec(text.slice(start, end)) ?? [];
    const span = { start: base + start, end: base + end };
    const pragma = keyword.toUpperCase();
    // GHC reads these only at the head of the file.
    if (start > firstToken && /^(LANGUAGE|OPTIONS)/.test(pragma)) continue;
    const flags: string[] = pragma.startsWith("OPTIONS") ? (rest.match(/\S+/g) ?? []) : [];
    const names =
      pragma === "LANGUAGE"
        ? (rest.replace(/--.*/g, "").match(/\w+/g) ?? [])
        : flags.flatMap((flag) => /^-X(\w+)/.exec(flag)?.[1] ?? []);
    for (const name of names) {
      enable(name);
      if (name === "NoPolyKinds") enabled.delete("PolyKinds");
      const allowing = permissive.find(([names]) => names.has(name));
      if (allowing) excuses.push({ pragma: name, codes: allowing[1] });
      else if (name === "CPP") excuses.push({ pragma: name, codes: /^#|__[A-Z]|\/\*/m.test(text) ? undefined : [] });
      else if (!supported.has(name)) refused.push(unsupported(span, `the extension \`${name}\``));
    }
    if (pragma === "LANGUAGE") continue;
    if (flags.includes("-fglasgow-exts")) enable("-fglasgow-exts");
    const flag = flags.find((each) => /^-(fdefer-|fglasgow-exts|cpp|F$)/.test(each));
    if (flag || pragma === "INCOHERENT") excuses.push({ pragma: flag ?? pragma });
    if (pragma.startsWith("OVERLAP")) excuses.push({ pragma, codes: ["overlap"] });
    const target = /^(NOT?)?INLINE(ABLE)?$|^INLINABLE$/.test(pragma) && /([^\s()\]]+)\)?\s*$/.exec(rest);
    if (target) inlined.push({ name: target[1], span });
    if (/^(RULES|SPECIALI[SZ]E|ANN)$/.test(pragma)) refused.push(unsupported(span, `\`${pragma}\` pragmas`));
  }
  if (enabled.has("Safe")) enabled.delete("GeneralizedNewtypeDeriving");
  return { has: (name) => enabled.has(name), unsupported: refused, inlined, excuses };
}
