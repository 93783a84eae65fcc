/** What FC cannot express. Each text completes "it uses ...", and is a cause in the summary. */
export const constructs = {
  kindCoercion: "a kind coercion",
  heterogeneous: "a heterogeneous equality",
  coercionValue: "a coercion-valued term",
  axiomRule: "a built-in axiom rule",
  universal: "a universal coercion",
  bareTYPE: "`TYPE` without its argument",
  bareFUN: "`FUN` without its arguments",
  forgotten: "instances that differ only in what is forgotten",
  polymorphicKind: "a type of polymorphic kind",
  familyPattern: "a family or `forall` in an axiom's patterns or kinds",
  promoted: "a constructor that FC cannot promote",
  lateEquality: "a constructor with an equality among its fields",
} as const;

export type Construct = (typeof constructs)[keyof typeof constructs];

/** Thrown to abandon one binding or declaration. */
export class Unsupported {
  constructor(
    readonly construct: Construct,
    /** The declaration that has the construct, if it is not in the binding itself. */
    readonly inside?: string,
  ) {}
}

export function unsupported(construct: keyof typeof constructs): never {
  throw new Unsupported(constructs[construct]);
}

export function attempt<Result>(translate: () => Result): Result | Unsupported {
  try {
    return translate();
  } catch (thrown) {
    if (thrown instanceof Unsupported) return thrown;
    throw thrown;
  }
}
