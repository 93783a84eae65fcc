/** Whole numbers of any size, and their wrapping to 64 bits. */
import { Problem } from "../../core/problem.js";
import { nowhere } from "../../core/span.js";
import type { Whole } from "../values.js";

const largest = Number.MAX_SAFE_INTEGER;

/** One multiplication cannot be interrupted for want of memory, so there is a bound: about 20 million digits. */
const mostBits = 2 ** 26;

export function whole(value: bigint): Whole {
  return value >= -largest && value <= largest ? Number(value) : value;
}

export function toInt(value: Whole): Whole {
  return typeof value === "number" ? value : whole(BigInt.asIntN(64, value));
}

export function toWord(value: Whole): Whole {
  return whole(BigInt.asUintN(64, BigInt(value)));
}

export function add(a: Whole, b: Whole): Whole {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= largest) return a + b;
  return whole(BigInt(a) + BigInt(b));
}

export function subtract(a: Whole, b: Whole): Whole {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= largest) return a - b;
  return whole(BigInt(a) - BigInt(b));
}

// Here and below, `|| 0` is for JavaScript's negative zero.
export function multiply(a: Whole, b: Whole): Whole {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= largest) return a * b || 0;
  const product = BigInt(a) * BigInt(b);
  if (BigInt.asIntN(mostBits, product) === product) return whole(product);
  throw new Problem("limit", nowhere, `this needs an \`Integer\` of more than ${mostBits} bits`);
}

export function quot(a: Whole, b: Whole): Whole {
  return typeof a === "number" && typeof b === "number" ? Math.trunc(a / b) || 0 : whole(BigInt(a) / BigInt(b));
}

export function rem(a: Whole, b: Whole): Whole {
  return typeof a === "number" && typeof b === "number" ? a % b || 0 : whole(BigInt(a) % BigInt(b));
}

export function div(a: Whole, b: Whole): Whole {
  return a < 0 === b < 0 || rem(a, b) === 0 ? quot(a, b) : subtract(quot(a, b), 1);
}

export function mod(a: Whole, b: Whole): Whole {
  const remainder = rem(a, b);
  return remainder === 0 || remainder < 0 === b < 0 ? remainder : add(remainder, b);
}
