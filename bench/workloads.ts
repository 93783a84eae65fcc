/** Haskell programs of any size that both GHC and fclint accept. Each strains one part of a checker. */

const range = (n: number): number[] => [...Array(n).keys()];
const peano = (n: number): string => "(S ".repeat(n).concat("Z", ")".repeat(n));

const naturals = ["data Z", "data S n"];
const addition = ["type family Add n m", "type instance Add Z m = m", "type instance Add (S n) m = S (Add n m)"];
const vectors = ["data Vec e n where", "  Nil :: Vec e Z", "  Cons :: e -> Vec e n -> Vec e (S n)"];
const equality = ["data Equal a b where", "  Refl :: Equal a a"];

/** The whole pipeline's cost for each ordinary function. */
function wide(n: number): string[] {
  const functions = range(n).flatMap((i) => [
    `append${i} :: Vec e n -> Vec e m -> Vec e (Add n m)`,
    `append${i} Nil ys = ys`,
    `append${i} (Cons x xs) ys = Cons x (append${i && i - 1} xs ys)`,
  ]);
  return [...naturals, ...addition, ...vectors, ...functions];
}

/** A reduction of `n` steps, each of which mentions types of size `n`. */
function longSum(n: number): string[] {
  const claim = `Equal (Add ${peano(n)} ${peano(n)}) ${peano(n + n)}`;
  return [...naturals, ...addition, ...equality, `total :: ${claim}`, "total = Refl"];
}

/** Looking up an instance, and checking for overlap, among `n`. */
function instances(n: number): string[] {
  const after = (i: number): string => `T${(i + 1) % n}`;
  return [
    "type family F a",
    ...range(n).flatMap((i) => [`data T${i}`, `type instance F T${i} = ${after(i)}`]),
    ...range(n).flatMap((i) => [`use${i} :: F T${i} -> ${after(i)}`, `use${i} x = x`]),
  ];
}

/** A type that is exponential as a tree and linear as a graph. */
function doubling(n: number): string[] {
  return [
    ...naturals,
    "type family Tree n a",
    "type instance Tree Z a = a",
    "type instance Tree (S n) a = (Tree n a, Tree n a)",
    `grow :: a -> Tree ${peano(n)} (a, a) -> Tree ${peano(n + 1)} a`,
    "grow _ x = x",
  ];
}

/** A proof that needs one given from each of `n` enclosing matches. */
function nested(n: number): string[] {
  const proofs = [...range(n).map((i) => `Equal (F a${i}) a${i + 1}`), "Equal a0 (F a0)"];
  const signature = [...proofs, "a0", `a${n}`].join(" -> ");
  return [...equality, "type family F a", `chain :: ${signature}`, `chain ${proofs.map(() => "Refl").join(" ")} x = x`];
}

const families = { wide, peano: longSum, instances, doubling, nested };
export type Workload = keyof typeof families;

export function workload(name: Workload, size: number, module: string = "W"): string {
  return ["{-# LANGUAGE GADTs, TypeFamilies #-}", `module ${module} where`, ...families[name](size), ""].join("\n");
}

export const givenOrders = ["forward", "backward", "scattered"] as const;

/** An FC query whose wanted needs all of `n` givens. */
export function chainedGivens(n: number, order: (typeof givenOrders)[number]): string {
  const primeStride = 7919;
  const position = {
    forward: (i: number) => i,
    backward: (i: number) => n - 1 - i,
    scattered: (i: number) => (i * primeStride) % n,
  };
  const links = range(n)
    .map(position[order])
    .map((i) => `F a${i} ~ a${i + 1}`);
  return `type family F a\nquery chain = (${[...links, "a0 ~ F a0"].join(", ")}) |- a0 ~ a${n}\n`;
}
