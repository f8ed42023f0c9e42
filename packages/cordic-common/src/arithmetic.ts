import { roundNumber, roundShift, type Rounding } from "@fftsmith/core";

/** What becomes of the bits that a shifted operand loses: rounded half up, or dropped. */
export const CUTS = ["nearest", "floor"] as const;
export type Cut = (typeof CUTS)[number];

/** Exact integer arithmetic, so that one model runs on doubles where they suffice, else BigInt. */
export interface Arithmetic<T> {
  /** `x * 2^fractionBits` for an integer `x`. */
  of(x: number, fractionBits: number): T;
  /** `a + sign * cut(b / 2^shift)`. `sign` is 1, 0 or -1; a negative shift appends zeros. */
  shiftAdd(a: T, sign: number, b: T, shift: number, cut: Cut): T;
  /** `a / 2^shift`, rounded. */
  round(a: T, shift: number, rounding: Rounding): number;
  isNegative(a: T): boolean;
}

const MAX_SHIFT = 128;
const SCALES = Float64Array.from({ length: 2 * MAX_SHIFT + 1 }, (_, n) => 2 ** (MAX_SHIFT - n));

const doubles: Arithmetic<number> = {
  of: (x, fractionBits) => x * SCALES[MAX_SHIFT - fractionBits],
  shiftAdd: (a, sign, b, shift, cut) =>
    a + sign * Math.floor(b * SCALES[MAX_SHIFT + shift] + (cut === "nearest" ? 0.5 : 0)),
  round: (a, shift, rounding) => roundNumber(a * SCALES[MAX_SHIFT + shift], rounding),
  isNegative: (a) => a < 0,
};

const bigints: Arithmetic<bigint> = {
  of: (x, fractionBits) => BigInt(x) << BigInt(fractionBits),
  shiftAdd(a, sign, b, shift, cut) {
    const term = roundShift(b, shift, cut === "nearest" ? "half-up" : "truncate");
    return sign > 0 ? a + term : sign < 0 ? a - term : a;
  },
  round: (a, shift, rounding) => Number(roundShift(a, shift, rounding)),
  isNegative: (a) => a < 0n,
};

/** The fastest arithmetic that is exact on words of `width` bits. */
export function arithmeticFor(width: number): Arithmetic<unknown> {
  return width <= 52 ? doubles : bigints;
}
