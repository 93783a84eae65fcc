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

function family(head: string, ...equations: string[]): string[] {
  return [`type family ${head}`, ...equations.map((equation) => `type instance ${equation}`)];
}

const queens = [
  "data Yes",
  "data No",
  "data Nil",
  "data Cons x xs",
  ...family(
    "Differ m n",
    "Differ Z Z = No",
    "Differ Z (S n) = Yes",
    "Differ (S m) Z = Yes",
    "Differ (S m) (S n) = Differ m n",
  ),
  ...family("And a b", "And Yes b = b", "And No b = No"),
  ...family(
    "Safe q d qs",
    "Safe q d Nil = Yes",
    "Safe q d (Cons c cs) = And (Differ q c) (And (Differ q (Add c d)) (And (Differ (Add q d) c) (Safe q (S d) cs)))",
  ),
  ...family("Append xs ys", "Append Nil ys = ys", "Append (Cons x xs) ys = Cons x (Append xs ys)"),
  ...family("Place n left qs", "Place n Z qs = Cons qs Nil", "Place n (S left) qs = Try n left qs n"),
  ...family(
    "Try n left qs q",
    "Try n left qs Z = Nil",
    "Try n left qs (S q) = Append (When (Safe q (S Z) qs) n left (Cons q qs)) (Try n left qs q)",
  ),
  ...family("When ok n left qs", "When No n left qs = Nil", "When Yes n left qs = Place n left qs"),
  ...family("Count xs", "Count Nil = Z", "Count (Cons x xs) = S (Count xs)"),
];

function placements(n: number, placed: readonly number[] = []): number {
  if (placed.length === n) return 1;
  const safe = range(n).filter((column) =>
    placed.every((other, i) => other !== column && Math.abs(other - column) !== i + 1),
  );
  return safe.reduce((total, column) => total + placements(n, [column, ...placed]), 0);
}

/** A branching computation, `n` queens, whose reductions share little. */
function search(n: number): string[] {
  const claim = `Equal (Count (Place ${peano(n)} ${peano(n)} Nil)) ${peano(placements(n))}`;
  return [...naturals, ...addition, ...equality, ...queens, `count :: ${claim}`, "count = Refl"];
}

/** Apartness from all the equations above, in one closed family of `n`. */
function closed(n: number): string[] {
  const after = (i: number): string => `T${(i + 1) % n}`;
  return [
    ...range(n).map((i) => `data T${i}`),
    "type family F a where",
    ...range(n).map((i) => `  F T${i} = ${after(i)}`),
    "  F a = a",
    ...range(n).flatMap((i) => [`use${i} :: F T${i} -> ${after(i)}`, `use${i} x = x`]),
  ];
}

/** A tower of `n` newtypes, each unwrapped to the bottom under a list and an arrow. */
function newtypes(n: number): string[] {
  return [
    "import Data.Coerce (coerce)",
    "newtype N0 = N0 Int",
    ...range(n).flatMap((i) => [
      `newtype N${i + 1} = N${i + 1} N${i}`,
      `strip${i} :: [N${i + 1} -> Bool] -> [Int -> Bool]`,
      `strip${i} = coerce`,
    ]),
  ];
}

const families = { wide, peano: longSum, instances, doubling, nested, search, closed, newtypes };
export type Workload = keyof typeof families;

export function workload(name: Workload, size: number, module: string = "W"): string {
  const pragma = `{-# LANGUAGE GADTs, TypeFamilies${name === "search" ? ", UndecidableInstances" : ""} #-}`;
  return [pragma, `module ${module} where`, ...families[name](size), ""].join("\n");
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
