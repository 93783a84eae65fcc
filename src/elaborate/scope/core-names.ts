/** Any string may be a name in a tree, but the explicit program must be valid `.fc`. */
import { builtinNames } from "../../core/builtins.js";
import { isOperator, NameSupply, symbolCharacters } from "../../core/names.js";
import { quotedPatterns } from "../../core/quoted-names.js";
import type { NameSort } from "../../core/rename.js";

let unicode: Record<"lowerName" | "upperName" | "notInName", RegExp> | undefined;

/** As `varName`, `conName` and `nameRest` in the grammar. They are slow to make, and seldom needed. */
function unicodePatterns(): NonNullable<typeof unicode> {
  const rest = "\\p{L}0-9_'\\u0300-\\u036F\\u0900-\\u0EFF\\u2080-\\u2089";
  unicode ??= {
    lowerName: new RegExp(`^(?!\\p{Lu})(?:[\\p{L}_]|${quotedPatterns.variable})[${rest}]*$`, "u"),
    upperName: new RegExp(`^(?:\\p{Lu}|${quotedPatterns.constructor})[${rest}]*$`, "u"),
    notInName: new RegExp(`[^${rest}]`, "gu"),
  };
  return unicode;
}

const reserved = ["case", "data", "else", "if", "in", "let", "letrec", "of", "then", "type", "where", "_"];
const keywords: Record<NameSort, ReadonlySet<string>> = {
  term: new Set(reserved),
  query: new Set(reserved),
  typeVariable: new Set([...reserved, "forall", "by"]),
  coercion: new Set([...reserved, "forall", "by", "sym", "left", "right", "decomp"]),
  constructor: new Set<string>(),
  type: new Set<string>(),
};
const plainLower = (sort: NameSort): RegExp => new RegExp(`^(?!(?:${[...keywords[sort]].join("|")})$)[a-z][\\w']*$`);
/** Nearly all names are valid at a glance. */
const plainNames: Record<NameSort, RegExp> = {
  term: plainLower("term"),
  query: plainLower("query"),
  typeVariable: plainLower("typeVariable"),
  coercion: plainLower("coercion"),
  constructor: /^[A-Z][\w']*$/,
  type: /^[A-Z][\w']*$/,
};
const symbolWords =
  "Bang Hash Dollar Percent And Star Plus Dot Slash Less Equal Greater Query At Backslash Caret Bar Minus Tilde Colon".split(
    " ",
  );
const unusableOperator = /^(::|=>|=|->|\|-|\||~|\\|--+)$|^\|>(<|$)|^@/;

function isValid(name: string, sort: NameSort): boolean {
  if (/[^ -~]/.test(name) && name !== name.normalize("NFC")) return false;
  if (isOperator(name)) return !unusableOperator.test(name) && sort === (name[0] === ":" ? "constructor" : "term");
  const { lowerName, upperName } = unicodePatterns();
  if (sort === "type" || sort === "constructor") return upperName.test(name);
  return lowerName.test(name) && !keywords[sort].has(name) && !(sort === "coercion" && name[0] === "_");
}

/** A valid name made of letters, as like `name` as can be. */
function spelled(name: string, sort: NameSort): string {
  const { upperName, notInName } = unicodePatterns();
  const letters = name
    .normalize("NFC")
    .replace(notInName, (char) => symbolWords[symbolCharacters.indexOf(char)] ?? " ")
    .trim()
    .replaceAll(" ", "_");
  if (sort === "type" || sort === "constructor") return upperName.test(letters) ? letters : `T${letters}`;
  const lower = letters.replace(/^[A-Z]/, (initial) => initial.toLowerCase());
  if (keywords[sort].has(lower) && lower !== "_") return `${lower}'`;
  return isValid(lower, sort) ? lower : `${sort === "typeVariable" ? "t" : "x"}${lower === "_" ? "" : lower}`;
}

export class CoreNames extends NameSupply {
  constructor(
    private readonly sort: NameSort,
    outer?: CoreNames,
  ) {
    super(undefined, outer);
  }

  isFree(name: string): boolean {
    return !this.has(name) && (plainNames[this.sort].test(name) || isValid(name, this.sort));
  }

  /** Takes a name exactly as it is. */
  reserve(name: string): string {
    return super.fresh(name);
  }

  /** A front end makes a name unique by adding ` #1`, which is no part of how it should read. */
  override fresh(unique: string): string {
    const plain = plainNames[this.sort];
    if (plain.test(unique)) return super.fresh(unique);
    const name = unique.replace(/ #\d+$/, "");
    const usable = plain.test(name) || (isValid(name, this.sort) && !(this.has(name) && isOperator(name)));
    const valid = usable ? name : spelled(name, this.sort);
    // Only the user may shadow what is built in.
    return super.fresh(
      valid !== unique && builtinNames.has(valid) && !this.has(valid) ? `${spelled(valid, this.sort)}'` : valid,
    );
  }
}
