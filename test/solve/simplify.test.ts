import { expect, test } from "vitest";
import { printCoercion } from "../../src/core/print-coercion.js";
import { Auxiliaries } from "../../src/elaborate/emit/auxiliaries.js";
import { Emitter } from "../../src/elaborate/emit/emitter.js";
import { Globals } from "../../src/elaborate/scope/globals.js";
import { appCongruence, assumption, components, countUses, refl, sym, trans } from "../../src/types/evidence.js";
import { simplify } from "../../src/types/simplify.js";
import { apps, Con, funs, Rigid, star } from "../../src/types/types.js";

const span = { start: 0, end: 0 };
const variables = ["a", "b", "c", "d", "e"].map((name) => new Rigid(name, star, 1));
const [a, b, c, d, e] = variables;
const P = new Con("P", funs([star, star], star));
const givens = [
  { name: "g", left: a, right: b, span },
  { name: "h", left: b, right: c, span },
  { name: "k", left: apps(P, [b, c]), right: apps(P, [d, d]), span },
  { name: "n", left: d, right: c, span },
  { name: "o", left: e, right: d, span },
];
const [g, h, k, n, o] = givens.map(assumption);
const pair = (first, second) => appCongruence(appCongruence(refl(P), first), second);
const decomp = (index, of) => components(of.left, of.right)[index - 1].from(of);

function printed(evidence) {
  const out = new Emitter(new Auxiliaries(new Globals()), true, true);
  for (const variable of variables) out.bind(variable);
  for (const given of givens) out.bindGiven(given);
  return printCoercion(out.evidence(evidence, span));
}

test.each([
  ["drops Refl", trans([refl(a), g, refl(b)]), "g"],
  ["cancels two Syms", sym(sym(g)), "g"],
  ["pushes Sym inward", sym(pair(g, refl(c))), "P (sym g) <c>"],
  ["but not so as to multiply it", trans([sym(h), sym(g)]), "sym (g ; h)"],
  ["and takes it out of a stretch of a chain", trans([g, h, sym(n), sym(o)]), "(g ; h ; sym (o ; n))"],
  ["cancels a step against its inverse", trans([g, h, sym(h)]), "g"],
  ["fuses congruences", trans([pair(g, refl(b)), pair(h, h)]), "P (g ; h) h"],
  ["cancels inside fused congruences", trans([pair(g, refl(b)), pair(sym(g), h)]), "P <a> h"],
  ["reduces decomp of a congruence", decomp(2, pair(g, h)), "h"],
  ["also at the end of a chain", decomp(1, trans([pair(g, h), k])), "(g ; decomp 1 k)"],
  ["keeps a shared step shared", ((both) => pair(both, both))(trans([g, h])), "let { @~h1 = (g ; h) } in P h1 h1"],
])("the simplifier %s", (_, evidence, expected) => {
  expect(printed(evidence)).toBe(expected);
});

test("a proof of 2^200 steps stays a small graph", () => {
  const tower = Array.from({ length: 200 }).reduce((below) => sym(pair(below, sym(sym(below)))), g);
  expect(countUses(simplify(tower, (type) => type)).size).toBeLessThanOrEqual(countUses(tower).size);
});

test("congruences stay apart where fusing them would take more Syms than it saves", () => {
  const T = new Con("T", funs([star, star, star, star], star));
  const four = (step) => [step, step, step, step].reduce((fun, arg) => appCongruence(fun, arg), refl(T));
  expect(printed(trans([four(h), sym(four(n))]))).toBe("(T h h h h ; sym (T n n n n))");
});
