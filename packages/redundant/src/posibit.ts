import { foldDigits, type SignedDigits } from "./signed-digit.js";
import { majority, mask } from "./words.js";

/** Signed digits, each worth `posibit + negabit - 1`, so that plain full adders can add them. */
export interface PosibitWord {
  readonly posibits: bigint;
  readonly negabits: bigint;
}

/** The same digits in the other encoding: a negabit is the inverse of the minus rail. */
export function toPosibits(x: SignedDigits, width: number): PosibitWord {
  return { posibits: x.plus, negabits: x.minus ^ mask(width) };
}

/** The inverse of `toPosibits`. */
export function fromPosibits(x: PosibitWord, width: number): SignedDigits {
  return { plus: x.posibits, minus: x.negabits ^ mask(width) };
}

/** Negation inverts every bit. */
export function negatePosibits(x: PosibitWord, width: number): PosibitWord {
  return { posibits: x.posibits ^ mask(width), negabits: x.negabits ^ mask(width) };
}

/** Drops `shift` digits and fills the top with zero digits. */
export function shiftPosibits(x: PosibitWord, shift: number, width: number): PosibitWord {
  const places = BigInt(shift);
  const fill = mask(width) ^ mask(Math.max(0, width - shift));
  return { posibits: x.posibits >> places, negabits: (x.negabits >> places) | fill };
}

/**
 * `x + y` in `width + 1` digits or, with `fold`, in `width`, which needs `|x + y| <= 2^(width - 1)`.
 * Bit-exact with `fs_posibit_add`.
 */
export function addPosibits(
  x: PosibitWord,
  y: PosibitWord,
  width: number,
  fold = false,
): PosibitWord {
  const sum = x.posibits ^ x.negabits ^ y.posibits;
  const carry = majority(x.posibits, x.negabits, y.posibits) << 1n;
  const total = {
    posibits: sum ^ y.negabits ^ carry,
    negabits: (majority(sum, y.negabits, carry) << 1n) | 1n,
  };
  return fold ? toPosibits(foldDigits(fromPosibits(total, width + 1), width), width) : total;
}
