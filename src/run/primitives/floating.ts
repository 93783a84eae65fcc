/** Exact conversions between floating-point numbers, fractions and digits. */
import type { Whole } from "../values.js";

export interface Format {
  /** The bits of the mantissa. */
  readonly precision: number;
  /** The smallest number above zero is two to this power. */
  readonly leastExponent: number;
}

export const double: Format = { precision: 53, leastExponent: -1074 };
export const single: Format = { precision: 24, leastExponent: -149 };

const bitLength = (value: bigint): number => value.toString(2).length;

/** `value` is `mantissa * 2 ** exponent`, and the mantissa has 53 bits unless it is zero. */
export function decode(value: number): { mantissa: bigint; exponent: number } {
  if (value === 0) return { mantissa: 0n, exponent: 0 };
  // JavaScript does not say which NaN it has. This is the one that x86 makes.
  const [bits] = Number.isNaN(value) ? [0xfff8n << 48n] : new BigUint64Array(Float64Array.of(value).buffer);
  const [biased, fraction] = [Number(BigInt.asUintN(11, bits >> 52n)), BigInt.asUintN(52, bits)];
  const shift = biased === 0 ? 53 - bitLength(fraction) : 0;
  const size = biased === 0 ? fraction << BigInt(shift) : fraction + 2n ** 52n;
  return { mantissa: bits >> 63n ? -size : size, exponent: Math.max(biased, 1) - 1075 - shift };
}

/** As in GHC, an infinity or a NaN is taken for the large number that its bits would be. */
export function truncate(value: number): Whole {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value) || 0;
  const { mantissa, exponent } = decode(value);
  return mantissa << BigInt(exponent);
}

/** As in GHC 9.0, what fits in an `Int` is rounded, and anything larger is cut short. */
export function fromInteger(value: Whole): number {
  if (typeof value === "number" || value === BigInt.asIntN(64, value)) return Number(value);
  if (value < 0) return -fromInteger(-value);
  const lost = BigInt(bitLength(value) - double.precision);
  return Number((value >> lost) << lost);
}

/** The number nearest to a fraction with a positive denominator. A tie goes to the even mantissa. */
export function nearest(numerator: Whole, denominator: Whole, format: Format): number {
  if (format === double && typeof numerator === "number" && typeof denominator === "number")
    return numerator / denominator;
  if (numerator < 0) return -nearest(-numerator, denominator, format);
  const scaled = (exponent: number): [bigint, bigint] => [
    BigInt(numerator) << BigInt(Math.max(0, -exponent)),
    BigInt(denominator) << BigInt(Math.max(0, exponent)),
  ];
  const estimate = bitLength(BigInt(numerator)) - bitLength(BigInt(denominator));
  const [above, below] = scaled(estimate);
  const exponent = Math.max(estimate + (above >= below ? 1 : 0) - format.precision, format.leastExponent);
  const [top, bottom] = scaled(exponent);
  const [mantissa, twiceRest] = [top / bottom, (top % bottom) * 2n];
  const roundsUp = twiceRest > bottom || (twiceRest === bottom && mantissa % 2n === 1n);
  return Number(roundsUp ? mantissa + 1n : mantissa) * 2 ** exponent;
}

/**
 * The fewest digits that lie strictly nearer to a positive `value` than to its neighbours: it is about
 * `0.digits * 10 ** power`. JavaScript's own would differ from Haskell's on a boundary, as for `1e23`.
 */
function shortestDigits(value: number, { precision, leastExponent }: Format): { digits: string; power: number } {
  const decoded = decode(value);
  const exponent = Math.max(decoded.exponent + 53 - precision, leastExponent);
  const mantissa = decoded.mantissa >> BigInt(exponent - decoded.exponent);
  const isPowerOfTwo = mantissa === 1n << BigInt(precision - 1) && exponent > leastExponent;
  // All are fractions over `scale`: what is left to write, and how far up and down the digits may stray.
  const step = 1n << BigInt(Math.max(0, exponent));
  let [rest, up, down] = [4n * mantissa * step, 2n * step, isPowerOfTwo ? step : 2n * step];
  let scale = 4n << BigInt(Math.max(0, -exponent));
  let power = Math.floor(Math.log10(value)) - 1;
  const tens = 10n ** BigInt(Math.abs(power));
  if (power >= 0) scale *= tens;
  else [rest, up, down] = [rest * tens, up * tens, down * tens];
  for (; rest + up > scale; power++) scale *= 10n;
  for (let digits = ""; ; ) {
    const digit = (rest * 10n) / scale;
    [rest, up, down] = [(rest * 10n) % scale, up * 10n, down * 10n];
    const [mayStop, mayRoundUp] = [rest < down, rest + up > scale];
    digits += mayRoundUp && (!mayStop || rest * 2n >= scale) ? digit + 1n : digit;
    if (mayStop || mayRoundUp) return { digits, power };
  }
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** As Haskell's `show`. */
export function showFloating(value: number, format: Format): string {
  if (!Number.isFinite(value)) return String(value);
  if (isNegative(value)) return `-${showFloating(-value, format)}`;
  if (value === 0) return "0.0";
  const { digits, power } = shortestDigits(value, format);
  if (power < 0 || power > 7) return `${digits[0]}.${digits.slice(1) || "0"}e${power - 1}`;
  return `${digits.slice(0, power).padEnd(power, "0") || "0"}.${digits.slice(power) || "0"}`;
}
