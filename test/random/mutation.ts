/** Small changes to a program, of the kind that a faulty emitter or a slip of the hand makes. */

const tokens = [
  ..."()[]{};,|=\\@_*'\"`.<>~-\n\t",
  "\n  ",
  "->",
  "=>",
  "::",
  "|>",
  "@~",
  "~R#",
  "{-",
  "--",
  "<-",
  "..",
  "1",
  "x",
  "Int",
  "é",
];
const keywords = [
  "let",
  "in",
  "case",
  "of",
  "where",
  "do",
  "if",
  "forall",
  "sym",
  "by",
  "data",
  "type",
  "newtype",
  "family",
  "role",
  "class",
  "instance",
];

export function mutatedText(random, text) {
  const pieces = text.match(/\s+|[\p{L}\p{N}_']+|[^\s\p{L}\p{N}_']/gu);
  for (let changes = 1 + random.below(2); changes > 0; changes--) {
    const at = random.below(pieces.length);
    const isAlike = (piece) => /^\p{Lu}/u.test(piece) === /^\p{Lu}/u.test(pieces[at]) && /\w/.test(piece);
    const edits = [
      () => pieces.splice(at, 1 + random.below(3)),
      () => pieces.splice(at, 0, random.pick(tokens)),
      () => pieces.splice(at, 0, ` ${random.pick(keywords)} `),
      () => pieces.splice(at, 0, ...pieces.slice(at, at + random.below(8))),
      ...random.times(
        4,
        () => () => pieces.splice(at, 1, random.pick(/\w/.test(pieces[at]) ? pieces.filter(isAlike) : pieces)),
      ),
    ];
    random.pick(edits)();
  }
  return pieces.join("");
}

export function mutatedDocument(random, document) {
  const copy = structuredClone(document);
  const slots = [];
  for (const pending = [copy]; pending.length > 0; ) {
    const holder = pending.pop();
    for (const [key, value] of Object.entries(holder)) {
      slots.push({ holder, key, value });
      if (typeof value === "object") pending.push(value);
    }
  }
  const { holder, key } = random.pick(slots);
  const donor = random.pick(random.chance(80) ? slots.filter((slot) => slot.key === key) : slots).value;
  holder[key] = random.chance(75)
    ? structuredClone(donor)
    : random.pick([null, undefined, [], {}, "", 0, -1.5, true, "__proto__"]);
  return copy;
}
