import { UsageError, quote } from "@fftsmith/core";

/** `sign * factor * 2^shift`: one addend of a constant. `factor` is odd. */
export interface ConstantTerm {
  readonly sign: 1 | -1;
  readonly factor: number;
  readonly shift: number;
}

function checkConstant(value: number): void {
  if (!Number.isInteger(value) || Math.abs(value) > 2 ** 52) {
    throw new UsageError(`a constant must be an integer of at most 52 bits, got ${quote(value)}`);
  }
}

/**
 * The canonical signed digits of `value`, largest first: the fewest there can be, no two adjacent.
 *
 * @example
 * csdDigits(111); // 2^7 - 2^4 - 2^0
 */
export function csdDigits(value: number): ConstantTerm[] {
  checkConstant(value);
  const digits: ConstantTerm[] = [];
  for (let rest = value, shift = 0; rest !== 0; rest /= 2, shift++) {
    if (rest % 2 === 0) continue;
    const sign = ((rest % 4) + 4) % 4 === 1 ? 1 : -1;
    digits.unshift({ sign, factor: 1, shift });
    rest -= sign;
  }
  return digits;
}

/** The ones of `value`'s magnitude, largest first, with its sign. */
export function binaryDigits(value: number): ConstantTerm[] {
  checkConstant(value);
  const sign = value < 0 ? -1 : 1;
  const bits = [...Math.abs(value).toString(2)];
  return bits.flatMap((bit, index): ConstantTerm[] =>
    bit === "1" ? [{ sign, factor: 1, shift: bits.length - 1 - index }] : [],
  );
}

/** Radix-4 digits from -2 to 2, lowest first. */
export function boothDigits(value: number): number[] {
  const digits: number[] = [];
  for (let rest = Math.abs(value); rest !== 0;) {
    const digit = rest % 4 === 3 ? -1 : rest % 4;
    digits.push(digit * Math.sign(value) + 0);
    rest = (rest - digit) / 4;
  }
  return digits;
}
