import { majority, mask } from "./words.js";

/** A number held as two words that have yet to be added. */
export interface CarrySave {
  readonly sum: bigint;
  readonly carry: bigint;
}

export interface CompressorOptions {
  /**
   * Repairs the top position and gives signed words whose sum is exact whenever it fits the width,
   * so that they may be shifted apart. Otherwise words are unsigned and sums modulo `2^width`.
   */
  readonly signed?: boolean;
}

/** The signed value of a pair that is right modulo `2^width`. */
export function carrySaveValue(x: CarrySave, width: number): bigint {
  return BigInt.asIntN(width, x.sum + x.carry);
}

/** `a + b + c`, and 1 more with `carryIn`. Bit-exact with `fs_carry_save_3to2`. */
export function compress3to2(
  a: bigint,
  b: bigint,
  c: bigint,
  width: number,
  options: CompressorOptions & { readonly carryIn?: boolean } = {},
): CarrySave {
  const sum = a ^ b ^ c;
  const carry = (majority(a, b, c) << 1n) | (options.carryIn ? 1n : 0n);
  if (!options.signed) return { sum: sum & mask(width), carry: carry & mask(width) };
  // The carry word keeps the sign of the carry out; the sum word makes up the difference.
  const kept = (carry & mask(width - 1)) - ((carry >> 1n) & (mask(width - 1) + 1n));
  return { sum: BigInt.asIntN(width, sum + carry - kept), carry: kept };
}

/** `x + y` or, with `subtract`, `x - y`. Bit-exact with `fs_carry_save_4to2`. */
export function compress4to2(
  x: CarrySave,
  y: CarrySave,
  width: number,
  options: CompressorOptions & { readonly subtract?: boolean } = {},
): CarrySave {
  const [c, d, one] = options.subtract ? [~y.sum, ~y.carry, 1n] : [y.sum, y.carry, 0n];
  const parity = x.sum ^ x.carry ^ c;
  const transfer = (majority(x.sum, x.carry, c) << 1n) | one;
  const sum = parity ^ d ^ transfer;
  const carry = (majority(parity, d, transfer) << 1n) | one;
  if (!options.signed) return { sum: sum & mask(width), carry: carry & mask(width) };
  return repairCarrySave({ sum, carry }, width);
}

/**
 * Two signed words of `width` bits from a pair that is right modulo `2^(width + 1)`. Their sum is
 * exact if it fits `width` bits. Bit-exact with `fs_carry_save_repair`.
 */
export function repairCarrySave({ sum, carry }: CarrySave, width: number): CarrySave {
  // The two top bits are worth 0, -1 or -2 top places in all; the carry word takes the first.
  const [low, total] = [mask(width - 1), sum + carry];
  const lowCarry = carry & low;
  const tops = total - (sum & low) - lowCarry;
  const kept = lowCarry - ((tops >> 1n) & (low + 1n));
  return { sum: BigInt.asIntN(width, total - kept), carry: kept };
}

/**
 * Reduces at least two rows to a pair, modulo `2^width`, with 3:2 or 4:2 compressors (the latter
 * for an even count of rows). Bit-exact with `fs_wallace_tree`.
 */
export function wallaceSum(rows: readonly bigint[], width: number, fanIn: 3 | 4 = 3): CarrySave {
  const queue = rows.map((row) => row & mask(width));
  while (queue.length > 2) {
    const [sum, carry, ...rest] = queue.splice(0, fanIn);
    const pair = rest.reduce((p, row) => compress3to2(p.sum, p.carry, row, width), { sum, carry });
    queue.push(pair.sum, pair.carry);
  }
  return { sum: queue[0], carry: queue[1] };
}

/** Levels of full adders that bring `rows` rows down to two. */
export function treeLevels(rows: number): number {
  return rows <= 2 ? 0 : 1 + treeLevels(rows - Math.floor(rows / 3));
}
