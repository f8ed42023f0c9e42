import { isPowerOfTwo, range, widthFor, type Refusal, type RotatorRequest } from "@fftsmith/core";
import { distance, multiply, type Complex } from "./angles.js";
import { termsValue, type Terms } from "./terms.js";

/**
 * Which quarter turns are taken out of an angle: the nearest, which leaves -45 up to 45 degrees,
 * or all that fit, which leaves 0 up to 90.
 */
export type Fold = "nearest" | "floor";

/** An exponent as whole quarter turns, 0 to 3, and the steps left over. */
export function foldExponent(
  exponent: number,
  resolution: number,
  fold: Fold,
): { quarters: number; angle: number } {
  const quarter = resolution / 4;
  const count = Math.floor(exponent / quarter + (fold === "nearest" ? 0.5 : 0));
  return { quarters: count % 4, angle: exponent - count * quarter };
}

/** The angles that a request leaves after folding, ascending. */
export function residualAngles({ exponents, resolution }: RotatorRequest, fold: Fold): number[] {
  const angles = new Set(exponents.map((e) => foldExponent(e, resolution, fold).angle));
  return [...angles].sort((a, b) => a - b);
}

/** Why a request cannot be folded, if it cannot. */
export function refuseUnfoldable({ resolution, exponents }: RotatorRequest): Refusal | undefined {
  if (exponents.length === 0) return { refused: "it needs at least one exponent" };
  if (isPowerOfTwo(resolution) && resolution >= 8 && resolution <= 2 ** 24) return undefined;
  return { refused: `the resolution must be a power of two from 8 to 2^24, got ${resolution}` };
}

/** The product of `factors`. */
export function factorsValue(factors: readonly Terms[]): Complex {
  return factors.reduce<Complex>((product, terms) => multiply(product, termsValue(terms)), [1, 0]);
}

/** The largest length that a unit vector has on its way through `factors`. */
export function peakGain(factors: readonly Terms[]): number {
  const lengths = range(factors.length + 1).map((n) => distance(factorsValue(factors.slice(0, n))));
  return Math.max(...lengths);
}

/** The largest distance from `value(angle)` to the unit vector at that angle, over `angles`. */
export function worstMiss(
  angles: readonly number[],
  resolution: number,
  value: (angle: number) => Complex,
): number {
  // The bound must also cover the rounding of this very computation.
  const step = (2 * Math.PI) / resolution;
  const worst = (most: number, angle: number): number =>
    Math.max(most, distance(value(angle), [Math.cos(angle * step), Math.sin(angle * step)]));
  return angles.reduce(worst, 0) + 2 ** -48;
}

/** The request's `twiddleWidth`, or less where the output is too short to show the difference. */
export function usefulBits({ twiddleWidth, inputBound, shift }: RotatorRequest): number {
  return Math.max(4, Math.min(twiddleWidth, widthFor(inputBound) - shift + 3, 44));
}
