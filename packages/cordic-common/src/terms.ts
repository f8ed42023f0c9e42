import { distance, type Complex } from "./angles.js";
import type { Arithmetic, Cut } from "./arithmetic.js";

/** `sign * 2^-shift`, times j if `imaginary`: one shifted operand in each of x and y. */
export interface Term {
  readonly sign: 1 | -1;
  readonly shift: number;
  readonly imaginary?: boolean;
}

/** A complex constant as a sum of terms. `null` is a slot left empty. */
export type Terms = readonly (Term | null)[];

/** The term 1. */
export const ONE: Term = { sign: 1, shift: 0 };

/**
 * The canonical signed digits of `value / 2^fractionBits`, largest first: no two are adjacent.
 *
 * @example
 * signedDigits(111, 0); // 128 - 16 - 1, as shifts -7, -4 and 0
 */
export function signedDigits(value: number, fractionBits: number): Term[] {
  const terms: Term[] = [];
  for (let rest = BigInt(value), shift = fractionBits; rest !== 0n; rest >>= 1n, shift--) {
    if ((rest & 1n) === 0n) continue;
    const sign = rest & 2n ? -1 : 1;
    terms.unshift({ sign, shift });
    rest -= BigInt(sign);
  }
  return terms;
}

/** The signed power of two nearest to `value`, which is not 0. */
export function nearestTerm(value: number): Term {
  const size = Math.abs(value);
  let shift = 0;
  while (size > 1.5 * 2 ** -shift) shift--;
  while (size < 0.75 * 2 ** -shift) shift++;
  return { sign: value < 0 ? -1 : 1, shift };
}

/** Signed powers of two, each the nearest to what is left, until at most `tolerance` is left. */
export function nearestTerms(value: number, tolerance: number): Term[] {
  const terms: Term[] = [];
  for (let rest = value; Math.abs(rest) > tolerance;) {
    const term = nearestTerm(rest);
    terms.push(term);
    rest -= term.sign * 2 ** -term.shift;
  }
  return terms;
}

/** The number that `terms` add up to. */
export function termsValue(terms: Terms): Complex {
  const sum: [number, number] = [0, 0];
  for (const term of terms) if (term) sum[term.imaginary ? 1 : 0] += term.sign * 2 ** -term.shift;
  return sum;
}

/** The complex conjugate: the same turn the other way. */
export function conjugate<T extends Term | null>(terms: readonly T[]): T[] {
  return terms.map((term) => (term?.imaginary ? { ...term, sign: -term.sign } : term));
}

/**
 * Multiplies `x + jy` by each of `factors` in turn. Every shifted operand is cut before its sign
 * is applied. The model of a chain of `shiftAddUnit`s.
 */
export function applyFactors<T>(
  math: Arithmetic<T>,
  x: T,
  y: T,
  factors: readonly Terms[],
  cut: Cut,
): [T, T] {
  const zero = math.of(0, 0);
  for (const terms of factors) {
    let nextX = zero;
    let nextY = zero;
    for (const term of terms) {
      if (!term) continue;
      const { sign, shift, imaginary } = term;
      nextX = math.shiftAdd(nextX, imaginary ? -sign : sign, imaginary ? y : x, shift, cut);
      nextY = math.shiftAdd(nextY, sign, imaginary ? x : y, shift, cut);
    }
    x = nextX;
    y = nextY;
  }
  return [x, y];
}

/** The furthest that cut operands can move the result of `applyFactors`, in its LSBs. */
export function noiseBound(factors: readonly Terms[], cut: Cut): number {
  const perTerm = cut === "nearest" ? Math.SQRT1_2 : Math.SQRT2;
  return factors.reduce((noise, terms) => {
    const inexact = terms.filter((term) => term && term.shift > 0).length;
    return noise * distance(termsValue(terms)) + inexact * perTerm;
  }, 0);
}

/**
 * The bits to keep below the output's LSB so that `cuts` roundings together make no more than a
 * quarter of the noise power of the final one: under 1 dB.
 */
export function guardBitsFor(cuts: number): number {
  let bits = 1;
  while (4 ** (bits - 1) < cuts) bits++;
  return bits;
}
