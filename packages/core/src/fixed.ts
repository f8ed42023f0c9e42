import { checkInteger } from "./errors.js";

/** How dropped bits are rounded: ties to even, ties toward +infinity, or toward -infinity. */
export const ROUNDINGS = ["even", "half-up", "truncate"] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/**
 * The widest sample between blocks. Samples travel in `Float64Array`s, where a word this wide and
 * the sum of two are exact; wider intermediate values, such as products, use `bigint`.
 */
export const MAX_SAMPLE_WIDTH = 53;

/** The value of the `ROUNDING` parameter of Verilog modules: 0 even, 1 half-up, 2 truncate. */
export function roundingCode(rounding: Rounding): number {
  return ROUNDINGS.indexOf(rounding);
}

/**
 * Divides by `2^shift` and rounds, exactly at any width. A negative shift appends zeros.
 *
 * @example
 * roundShift(10n, 2, "even"); // 2n, from 2.5
 * roundShift(10n, 2, "half-up"); // 3n
 */
export function roundShift(x: bigint, shift: number, rounding: Rounding): bigint {
  const dropped = BigInt(checkInteger("shift", shift, -65536, 65536));
  if (shift <= 0 || rounding === "truncate") return x >> dropped;
  const half = 1n << (dropped - 1n);
  // A tie falls one short of carrying; an odd quotient supplies that one.
  const bias = rounding === "even" ? half - 1n + ((x >> dropped) & 1n) : half;
  return (x + bias) >> dropped;
}

/** Rounds a double to an integer, never to -0. The fast path of `roundShift`: pass `x / 2^shift`. */
export function roundNumber(x: number, rounding: Rounding): number {
  // A double near 1.5 * 2^52 has no fraction bits, so adding it rounds, ties to even.
  const fractionless = 6755399441055744;
  if (rounding === "even" && Math.abs(x) < fractionless / 3) return x + fractionless - fractionless;
  const floor = Math.floor(x);
  if (rounding === "truncate") return floor + 0;
  const fraction = x - floor;
  if (fraction !== 0.5) return floor + +(fraction > 0.5);
  return rounding === "even" ? 2 * Math.ceil(floor / 2) + 0 : floor + 1;
}

/** Clamps `x` to the range of a signed word of `width` bits. */
export function saturate(x: bigint, width: number): bigint {
  const limit = 1n << BigInt(width - 1);
  return x >= limit ? limit - 1n : x < -limit ? -limit : x;
}

/** The narrowest signed word that holds every integer from `-bound` to `bound`. */
export function widthFor(bound: number): number {
  let width = 1;
  while (2 ** (width - 1) <= Math.floor(bound)) width++;
  return width;
}

/** The largest magnitude of a complex sample whose parts have `width` bits: the corner's. */
export function cornerMagnitude(width: number): number {
  return Math.SQRT2 * 2 ** (width - 1);
}
