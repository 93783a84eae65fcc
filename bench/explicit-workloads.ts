/** Explicit programs of any size, each of which strains one of Lint's own analyses. */

const lines = (n: number, line: (i: number) => string): string =>
  Array.from({ length: n }, (_, i) => `${line(i)}\n`).join("");

/** One nominal use has to travel around a ring of `n` types, against the order of their declarations. */
function recursiveTypes(n: number): string {
  const ring = lines(n, (i) => `data T${i} a b = K${i} b (T${(i + 1) % n} a b) ${i === n - 1 ? "(F a)" : ""}`);
  return `type family F a\nnewtype Age = Age Int\n${ring}query q = |- T0 Int Age ~R# T0 Int Int by T0 Int axAge\n`;
}

/** Each equation is used once. Half of them test the first argument, which the uses of the others leave unknown. */
function closedFamily(n: number): string {
  const left = (i: number): string => (i < n / 2 ? `F T${i} Int` : `F a T${i}`);
  return [
    lines(n, (i) => `data T${i}`),
    "type family F a b where\n",
    lines(n, (i) => `  ${left(i)} = T${i}`),
    lines(n, (i) => `query q${i} = forall a. |- ${left(i)} ~ T${i} by axF${i + 1}${i < n / 2 ? "" : " @a"}`),
  ].join("");
}

export const explicitWorkloads: Readonly<Record<string, (size: number) => string>> = {
  "mutually recursive types": recursiveTypes,
  "equations of a closed family": closedFamily,
};
