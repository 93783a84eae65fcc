/** What a module's pragmas ask for. No extension has to be switched on, but some change what a program means. */
import type { Problem } from "../../core/problem.js";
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
  ScopedTypeVariables StandaloneDeriving Strict StrictData Trustworthy TypeApplications TypeFamilies TypeOperators
  TypeSynonymInstances UndecidableInstances UnicodeSyntax Unsafe DoAndIfThenElse MonoPatBinds NoMonoPatBinds
  NondecreasingIndentation StarIsType TraditionalRecordSyntax`);

/** These only allow more programs. One that fclint accepts stays valid, but one that it rejects may be valid too. */
const permissive = words(`ApplicativeDo Arrows BinaryLiterals BlockArguments CPP CUSKs ConstraintKinds DataKinds
  DatatypeContexts DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric
  DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields DuplicateRecordFields ExtendedDefaultRules
  ForeignFunctionInterface FunctionalDependencies GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving ImplicitParams
  ImportQualifiedPost ImpredicativeTypes IncoherentInstances LiberalTypeSynonyms MagicHash MonadComprehensions MultiWayIf
  NPlusKPatterns NamedFieldPuns NumericUnderscores OverlappingInstances PackageImports ParallelListComp
  PartialTypeSignatures PatternSynonyms PolyKinds PostfixOperators QuantifiedConstraints QuasiQuotes RecordWildCards
  RecursiveDo RoleAnnotations StandaloneKindSignatures TemplateHaskell TupleSections TypeFamilyDependencies TypeInType
  UnboxedTuples UndecidableSuperClasses ViewPatterns`);

export interface Extensions {
  has(name: string): boolean;
  /** Pragmas that fclint cannot follow at all. */
  readonly unsupported: readonly Problem[];
  /** The names in `INLINE` pragmas and their like. */
  readonly inlined: readonly { readonly name: string; readonly span: Span }[];
  /** A pragma under which an error that fclint finds may be no error. */
  readonly excuse: { readonly pragma: string; readonly span: Span } | undefined;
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
  let excuse: Extensions["excuse"];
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
      enabled.add(name);
      if (permissive.has(name)) excuse ??= { pragma: name, span };
      else if (!supported.has(name)) refused.push(unsupported(span, `the extension \`${name}\``));
    }
    if (pragma === "LANGUAGE") continue;
    if (flags.includes("-fglasgow-exts")) enabled.add("ScopedTypeVariables").add("FlexibleContexts");
    const flag = flags.find((each) => /^-(fdefer-|fglasgow-exts|cpp|F$)/.test(each));
    if (flag || /^(OVERLAP|INCOHERENT)/.test(pragma)) excuse ??= { pragma: flag ?? pragma, span };
    const target = /^(NOT?)?INLINE(ABLE)?$|^INLINABLE$/.test(pragma) && /([^\s()\]]+)\)?\s*$/.exec(rest);
    if (target) inlined.push({ name: target[1], span });
    if (/^(RULES|SPECIALI[SZ]E|ANN)$/.test(pragma)) refused.push(unsupported(span, `\`${pragma}\` pragmas`));
  }
  return { has: (name) => enabled.has(name), unsupported: refused, inlined, excuse };
}
