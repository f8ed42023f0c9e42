import type { Random } from "@fftsmith/core";
import { majority, mask } from "./words.js";

/** A word of digits -1, 0 and +1 on two unsigned rails; its value is `plus - minus`. */
export interface SignedDigits {
  readonly plus: bigint;
  readonly minus: bigint;
}

/** The value of a word: the model of `fs_sd_to_binary`. */
export function digitsValue(x: SignedDigits): bigint {
  return x.plus - x.minus;
}

/** A signed word of `width` bits as digits: only its sign bit goes on the minus rail. */
export function digitsFromBinary(x: bigint, width: number): SignedDigits {
  const plus = x & mask(width - 1);
  return { plus, minus: plus - x };
}

/** Negation swaps the rails. */
export function negateDigits(x: SignedDigits): SignedDigits {
  return { plus: x.minus, minus: x.plus };
}

/** Drops `shift` digits, which errs by less than 1 either way. A negative shift appends zeros. */
export function shiftDigits(x: SignedDigits, shift: number): SignedDigits {
  const places = BigInt(shift);
  return { plus: x.plus >> places, minus: x.minus >> places };
}

/** From `width + 1` digits back to `width`, with the same value if `|x| <= 2^(width - 1)`. */
export function foldDigits(x: SignedDigits, width: number): SignedDigits {
  const [all, low] = [mask(width), mask(width - 1)];
  if (x.plus > all === x.minus > all) return { plus: x.plus & all, minus: x.minus & all };
  const top = low + 1n;
  return x.plus > all
    ? { plus: (x.plus & low) | top, minus: x.minus & low }
    : { plus: x.plus & low, minus: (x.minus & low) | top };
}

/**
 * Carry-free addition by transfer and interim digit; the sum has one more digit. Bit-exact with
 * `fs_sd_add`. No position of an operand may be set on both rails, and none of the sum is.
 */
export function addDigits(x: SignedDigits, y: SignedDigits): SignedDigits {
  const odd = (x.plus | x.minus) ^ (y.plus | y.minus);
  // An odd position keeps +1 where a negative transfer may arrive, and otherwise -1.
  const keepsPlus = odd & ((x.minus | y.minus) << 1n);
  const keepsMinus = odd ^ keepsPlus;
  const up = ((x.plus & y.plus) | (keepsMinus & (x.plus | y.plus))) << 1n;
  const down = ((x.minus & y.minus) | (keepsPlus & (x.minus | y.minus))) << 1n;
  const [plus, minus] = [keepsPlus | up, keepsMinus | down];
  const cancelled = plus & minus;
  return { plus: plus ^ cancelled, minus: minus ^ cancelled };
}

/** `x + y` for an unsigned `y`, in `width + 1` digits. Bit-exact with `fs_ppm_row`. */
export function ppmRow(x: SignedDigits, y: bigint, width: number): SignedDigits {
  return { plus: majority(x.plus, x.minus ^ mask(width), y) << 1n, minus: x.plus ^ x.minus ^ y };
}

/** `x - y` for an unsigned `y`, in `width + 1` digits. Bit-exact with `fs_mmp_row`. */
export function mmpRow(x: SignedDigits, y: bigint, width: number): SignedDigits {
  return negateDigits(ppmRow(negateDigits(x), y, width));
}

/** `x + y` by a PPM and an MMP row, in `width + 1` digits. Bit-exact with `fs_hybrid_add`. */
export function addHybrid(x: SignedDigits, y: SignedDigits, width: number): SignedDigits {
  const half = ppmRow(x, y.plus, width);
  const lowPlus = half.plus & mask(width);
  const low = mmpRow({ plus: lowPlus, minus: half.minus }, y.minus, width);
  return { plus: low.plus | (half.plus ^ lowPlus), minus: low.minus };
}

/**
 * One of the many ways to write `value` in `width` digits, for tests; `|value| < 2^width`.
 * With `bothZeros`, a zero digit may also be set on both rails.
 */
export function randomDigits(
  random: Random,
  value: bigint,
  width: number,
  bothZeros = false,
): SignedDigits {
  // Any two rails that differ by the value will do.
  const size = value < 0n ? -value : value;
  const smaller = random.bits(width + 8) % (mask(width) + 1n - size);
  const shared = smaller & (smaller + size);
  const removed = bothZeros ? shared & random.bits(width) : shared;
  const digits = { plus: (smaller + size) ^ removed, minus: smaller ^ removed };
  return value < 0n ? negateDigits(digits) : digits;
}
