/**
 * Types for random problems, with operations of their own. A term is a name, an application `[fun, arg]`, or a family
 * application `{ family, args }`. Lower-case names are variables and `?` starts an unknown.
 */

export const dataTypes = { Int: 0, Bool: 0, Z: 0, S: 1, T: 1, P: 2 };
/** `W` takes a constructor, and `K` gives one. */
export const families = { F: 1, G: 1, H: 1, U: 1, V: 2, E: 2, W: 1, K: 1 };

export const apply = (head, ...args) => args.reduce((fun, arg) => [fun, arg], head);
export const call = (family, ...args) => ({ family, args });
const partsOf = (term) => (typeof term === "string" ? [] : (term.args ?? term));
const withParts = (term, parts) => (term.args ? call(term.family, ...parts) : parts);
export const keyOf = (term) => JSON.stringify(term);
export const isVariable = (term) => typeof term === "string" && /^[a-z]/.test(term);

/** How many arguments the term still takes. */
export function arityOf(term) {
  if (typeof term === "string") return dataTypes[term] ?? (/^\??[fgm]/.test(term) ? 1 : 0);
  return term.args ? Number(term.family === "K") : arityOf(term[0]) - 1;
}

export function subterms(term, path = []) {
  return [{ term, path }, ...partsOf(term).flatMap((part, i) => subterms(part, [...path, i]))];
}

export function variablesOf(term) {
  return [...new Set(subterms(term).flatMap((each) => (isVariable(each.term) ? [each.term] : [])))];
}

export function replaceAt(term, [index, ...rest], replacement) {
  if (index === undefined) return replacement;
  return withParts(
    term,
    partsOf(term).map((part, i) => (i === index ? replaceAt(part, rest, replacement) : part)),
  );
}

export function substitute(term, images) {
  if (typeof term === "string") return images[term] ?? term;
  return withParts(
    term,
    partsOf(term).map((part) => substitute(part, images)),
  );
}

export function match(pattern, term, images = {}) {
  if (isVariable(pattern)) {
    if (arityOf(pattern) !== arityOf(term) || keyOf(images[pattern] ?? term) !== keyOf(term)) return undefined;
    return { ...images, [pattern]: term };
  }
  if (typeof pattern === "string" || typeof term === "string") return pattern === term ? images : undefined;
  if (pattern.family !== term.family) return undefined;
  return partsOf(pattern).reduce((found, part, i) => found && match(part, partsOf(term)[i], found), images);
}

/** A term that takes `arity` more arguments, over `leaves`. */
export function randomTerm(random, depth, leaves, { arity = 0, withFamilies = true, higherKinds = true } = {}) {
  const inner = (arity = 0) => randomTerm(random, depth - 1, leaves, { arity, withFamilies, higherKinds });
  const own = leaves.filter((leaf) => arityOf(leaf) === arity);
  if (arity === 1) {
    if (depth > 0 && random.chance(30)) return withFamilies && random.chance(60) ? call("K", inner()) : ["P", inner()];
    return random.pick(["S", "T", ...own, ...own]);
  }
  if (depth <= 0 || random.chance(20))
    return random.pick(own.length > 0 && random.chance(75) ? own : ["Int", "Bool", "Z"]);
  if (higherKinds && random.chance(12))
    return withFamilies && random.chance(40) ? call("W", inner(1)) : [inner(1), inner()];
  const head = random.pick(
    withFamilies && random.chance(55) ? ["F", "F", "G", "G", "H", "U", "V", "E"] : ["S", "T", "T", "P"],
  );
  const args = random.times(families[head] ?? dataTypes[head], () => inner());
  return head in families ? call(head, ...args) : apply(head, ...args);
}

const span = { start: 0, end: 0 };

export function toType(term) {
  if (typeof term === "string") {
    return term[0] === "?"
      ? { tag: "Unknown", name: term.slice(1), span }
      : { tag: isVariable(term) ? "Var" : "Con", name: term, span };
  }
  const [head, ...args] = (term.args ? [term.family, ...term.args] : term).map(toType);
  return { tag: "App", head, args, span };
}
