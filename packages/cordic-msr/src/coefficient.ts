import {
  distance,
  factorsValue,
  multiply,
  termsValue,
  unitVector,
  type Complex,
  type Term,
} from "@fftsmith/cordic-common";
import { UsageError, checkInteger } from "@fftsmith/core";

/**
 * A twiddle factor as `j^quarterTurns` times a product of sub-rotations, applied in order. Each
 * sub-rotation is a sum of terms that starts with 1; each further term costs two adders.
 */
export interface MsrCoefficient {
  readonly quarterTurns: number;
  readonly factors: readonly (readonly Term[])[];
}

/** `value * j^count`. */
export function turnQuarters([re, im]: Complex, count: number): Complex {
  const sign = count & 2 ? -1 : 1;
  return count & 1 ? [-sign * im, sign * re] : [sign * re, sign * im];
}

/** Makes a coefficient of sub-rotations that each have a term of shift 0, in any place and sign. */
export function msrCoefficient(factors: readonly (readonly Term[])[]): MsrCoefficient {
  const quartersOf = (term: Term): number => (term.imaginary ? 1 : 0) + (term.sign < 0 ? 2 : 0);
  let quarterTurns = 0;
  const turned = factors.map((terms) => {
    const sorted = terms.toSorted((a, b) => a.shift - b.shift);
    if (sorted[0]?.shift !== 0) {
      throw new UsageError("the largest term of every sub-rotation must have shift 0");
    }
    quarterTurns += quartersOf(sorted[0]);
    return sorted.map((term): Term => {
      const left = (quartersOf(term) - quartersOf(sorted[0])) & 3;
      return { sign: left & 2 ? -1 : 1, shift: term.shift, imaginary: left % 2 === 1 };
    });
  });
  return { quarterTurns: quarterTurns & 3, factors: turned };
}

/** The complex number that a coefficient stands for. */
export function msrValue({ quarterTurns, factors }: MsrCoefficient): Complex {
  return turnQuarters(factorsValue(factors), quarterTurns);
}

/** The adders of a coefficient's dedicated rotator. */
export function msrAdders({ factors }: MsrCoefficient): number {
  return factors.reduce((sum, terms) => sum + 2 * (terms.length - 1), 0);
}

/**
 * The ways to share `adders` among sub-rotations: lists of even counts that never decrease.
 *
 * @example
 * msrPartitions(6); // [[2, 2, 2], [2, 4], [6]]
 */
export function msrPartitions(adders: number): number[][] {
  if (checkInteger("adders", adders, 0, 40) % 2) {
    throw new UsageError(`adders must be even, got ${adders}; try ${adders + 1}`);
  }
  const from = (left: number, least: number): number[][] => {
    if (left === 0) return [[]];
    const lists: number[][] = [];
    for (let first = least; first <= left; first += 2) {
      lists.push(...from(left - first, first).map((rest) => [first, ...rest]));
    }
    return lists;
  };
  return from(adders, 2);
}

/** The signal that the error model assumes. */
export interface MsrSignal {
  /** Fraction bits to which every shifted term is cut. Without it there is no round-off. */
  readonly dataBits?: number;
  /** Mean power of a complex input sample; 2 by default, a deviation of 1 in each part. */
  readonly power?: number;
}

/** The mean-square error of a complex output sample, without the mean that truncation adds. */
export interface MsrError {
  readonly approximation: number;
  readonly roundOff: number;
}

const powerGain = (terms: readonly Term[]): number => distance(termsValue(terms)) ** 2;

/** In units of the noise of one long cut. A short shift drops few bits, and so makes less. */
function cutNoise(terms: readonly Term[]): number {
  return terms.reduce((sum, { shift }) => sum + 1 - 4 ** -shift, 0);
}

export function roundOffOf(factors: MsrCoefficient["factors"], dataBits = Infinity): number {
  const noise = factors.reduce((sum, terms) => sum * powerGain(terms) + cutNoise(terms), 0);
  return (noise * 2 * 4 ** -dataBits) / 12;
}

/** The order with the least round-off: what amplifies most for the noise that it adds goes first. */
export function quietestOrder(factors: MsrCoefficient["factors"]): MsrCoefficient["factors"] {
  const rank = (terms: readonly Term[]): number =>
    (powerGain(terms) - 1) / (cutNoise(terms) || 1e-9);
  return factors.toSorted((a, b) => rank(b) - rank(a));
}

/** Park and Yu's error model of one rotator for `exp(-2 pi j exponent / resolution)`, corrected. */
export function msrError(
  coefficient: MsrCoefficient,
  exponent: number,
  resolution: number,
  { dataBits, power = 2 }: MsrSignal = {},
): MsrError {
  const [re, im] = multiply(msrValue(coefficient), unitVector(exponent, resolution));
  return {
    approximation: power * (Math.atan2(im, re) ** 2 + (1 - distance([re, im])) ** 2),
    roundOff: roundOffOf(coefficient.factors, dataBits),
  };
}
