/** Any string may be a name in a tree, but the explicit program must be valid `.fc`. */
import { isOperator, NameSupply, symbolCharacters } from "../core/names.js";

export type NameSort = "term" | "constructor" | "type" | "typeVariable" | "coercion";

/** As `nameRest`, `varName` and `conName` in the grammar. */
const rest = "\\p{L}0-9_'\\u0300-\\u036F\\u0900-\\u0EFF\\u2080-\\u2089";
const lowerName = new RegExp(`^(?!\\p{Lu})[\\p{L}_][${rest}]*$`, "u");
const upperName = new RegExp(`^\\p{Lu}[${rest}]*$`, "u");
const notInName = new RegExp(`[^${rest}]`, "gu");
const reserved = ["case", "data", "else", "if", "in", "let", "letrec", "of", "then", "type", "where", "_"];
const keywords: Record<NameSort, ReadonlySet<string>> = {
  term: new Set(reserved),
  typeVariable: new Set([...reserved, "forall", "by"]),
  coercion: new Set([...reserved, "forall", "by", "sym", "left", "right", "decomp"]),
  constructor: new Set<string>(),
  type: new Set<string>(),
};
const symbolWords =
  "Bang Hash Dollar Percent And Star Plus Dot Slash Less Equal Greater Query At Backslash Caret Bar Minus Tilde Colon".split(
    " ",
  );
const unusableOperator = /^(::|=>|=|->|\|-|\||~|\\|--+)$|^\|>(<|$)|^@/;

function isValid(name: string, sort: NameSort): boolean {
  if (/[^ -~]/.test(name) && name !== name.normalize("NFC")) return false;
  if (isOperator(name)) return !unusableOperator.test(name) && sort === (name[0] === ":" ? "constructor" : "term");
  if (sort === "type" || sort === "constructor") return upperName.test(name);
  return lowerName.test(name) && !keywords[sort].has(name) && !(sort === "coercion" && name[0] === "_");
}

/** A valid name made of letters, as like `name` as can be. */
function spelled(name: string, sort: NameSort): string {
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

export class CoreNames {
  private readonly supply = new NameSupply();

  /** Names differ from those of `outer` too. */
  constructor(
    private readonly sort: NameSort,
    private readonly outer?: CoreNames,
  ) {}

  has(name: string): boolean {
    return this.supply.has(name) || this.outer?.has(name) === true;
  }

  isFree(name: string): boolean {
    return !this.has(name) && isValid(name, this.sort);
  }

  /** Takes a name exactly as it is. */
  reserve(name: string): string {
    return this.supply.fresh(name);
  }

  /** A front end makes a name unique by adding ` #1`, which is no part of how it should read. */
  fresh(unique: string): string {
    const name = unique.includes(" #") ? unique.replace(/ #\d+$/, "") : unique;
    const usable = isValid(name, this.sort) && !(this.has(name) && isOperator(name));
    return this.supply.fresh(usable ? name : spelled(name, this.sort), this.outer?.supply);
  }

  release(name: string): void {
    this.supply.release(name);
  }
}
