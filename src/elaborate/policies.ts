/** Everything in which inference for Haskell differs from inference for FC. */
import type { Dialect } from "../core/sugar.js";

export interface Policies {
  /** A local binding is generalised even if it uses variables of its surroundings. */
  readonly generalisesOpenLocals: boolean;
  readonly checksAmbiguity: boolean;
  readonly infersConstraintsOn: Dialect["infersConstraintsOn"];
  /** A kind that is left open becomes a variable, and not `*`. */
  readonly generalisesKinds: boolean;
  /** A kind that a field leaves open may become an existential of its constructor. */
  readonly allowsExistentialKinds: boolean;
  /** A parameter that nothing uses is phantom, and one that a class or a data instance is applied to is nominal. */
  readonly infersRolesAsGhc: boolean;
  /** An equality may go into an inferred context only if it mentions a family. */
  readonly infersOnlyFamilyEqualities: boolean;
  /** Only monotypes instantiate a variable, or are arguments of a type. */
  readonly isPredicative: boolean;
  /** A scrutinee, or a binding without a signature, loses its outer quantifiers at once. */
  readonly instantiatesEagerly: boolean;
  /** A term that has the very type that was opened for it is applied to what that was opened with. */
  readonly reusesOpenedType: boolean;
  /** A type argument needs a signature, and fills a constructor's variables in the order that they were written. */
  readonly typeArgumentsFollowSignature: boolean;
  /** A signature binds its own free variables. */
  readonly quantifiesImplicitly: boolean;
  readonly allowsUnknownsInContexts: boolean;
  /** A `letrec` in which nothing is recursive is emitted as a `let`. */
  readonly simplifiesLetrec: boolean;
  readonly defaultsNumbers: boolean;
  /** An unknown waits for a family of a deeper scope to be reduced, before it stands for it. */
  readonly reducesBeforeAssigning: boolean;
  /** A given that is known already makes no unknown untouchable. */
  readonly ignoresKnownGivens: boolean;
  /** A proof counts even if it takes a contradiction or a guess to find. */
  readonly acceptsAnyProof: boolean;
  /** A `~R#` wanted that only unknowns block is tried as nominal. Otherwise it is left for a context to assume. */
  readonly guessesRepresentations: boolean;
  /** Inconsistent givens in a signature are an error, and not only a warning. */
  readonly refusesInconsistentSignatures: boolean;
  /** Axioms that only an infinite type makes overlap are accepted. */
  readonly ignoresInfiniteOverlap: boolean;
  /** A type instance may have a variable that a synonym throws away. */
  readonly forgetsUnmatchedVariables: boolean;
  /** A conflict is reported at the earlier declaration too, which is where GHC's users look for it. */
  readonly blamesEarlierDeclaration: boolean;
  /** A declaration's recursive group cannot give it a kind or a promoted constructor, nor use it at another kind unless its head is complete. */
  readonly infersGroupsAtOnce: boolean;
  /** An equality that only an infinite type satisfies tells apartness nothing. */
  readonly apartnessForgetsCycles: boolean;
  /** A data instance has all its arguments, and a newtype's axiom could have fewer than FC gives it. */
  readonly hasGhcRepresentations: boolean;
  /** A top-level name with a space in it was made by desugaring, and is left out of the report. */
  readonly hidesGeneratedNames: boolean;
  /** The language has `extern`, and built-in arithmetic. */
  readonly hasPrimitives: boolean;
}

export function policiesOf({ isHaskell, ...dialect }: Dialect, generalisesKinds = false): Policies {
  return {
    generalisesOpenLocals: dialect.generaliseOpenLets,
    checksAmbiguity: dialect.checkAmbiguity,
    infersConstraintsOn: dialect.infersConstraintsOn,
    generalisesKinds,
    allowsExistentialKinds: dialect.refusesExistentialKinds !== true,
    infersRolesAsGhc: dialect.infersRolesAsGhc === true,
    infersOnlyFamilyEqualities: isHaskell,
    isPredicative: isHaskell,
    instantiatesEagerly: isHaskell,
    reusesOpenedType: !isHaskell,
    typeArgumentsFollowSignature: isHaskell,
    quantifiesImplicitly: !isHaskell,
    allowsUnknownsInContexts: isHaskell,
    simplifiesLetrec: isHaskell,
    defaultsNumbers: isHaskell,
    reducesBeforeAssigning: isHaskell,
    ignoresKnownGivens: isHaskell,
    acceptsAnyProof: !isHaskell,
    guessesRepresentations: !isHaskell,
    refusesInconsistentSignatures: !isHaskell,
    ignoresInfiniteOverlap: isHaskell,
    forgetsUnmatchedVariables: isHaskell,
    blamesEarlierDeclaration: isHaskell,
    infersGroupsAtOnce: isHaskell,
    apartnessForgetsCycles: isHaskell,
    hasGhcRepresentations: isHaskell,
    hidesGeneratedNames: isHaskell,
    hasPrimitives: !isHaskell,
  };
}
