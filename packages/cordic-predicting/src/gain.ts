import { literal, range, type ModuleBuilder } from "@fftsmith/core";
import { carrySaveRepairModule, wallaceTreeModule } from "@fftsmith/redundant";
import { addThree, newWord, offsetRow, repair, setWord, type WordPair } from "./limbs.js";

/** One over the gain of rotations by `shifts`, times `2^bits`, rounded. */
export function inverseGain(shifts: readonly number[], bits: number): bigint {
  let [numerator, denominator] = [4n << BigInt(2 * bits), 1n];
  for (const shift of shifts) {
    numerator <<= BigInt(2 * shift);
    denominator *= (1n << BigInt(2 * shift)) + 1n;
  }
  const square = numerator / denominator;
  let root = 0n;
  for (let bit = 2n << BigInt(bits); bit; bit >>= 1n) if ((root | bit) ** 2n <= square) root |= bit;
  return (root + 1n) >> 1n;
}

/** Multiplies by a constant of at most 1 and stops at carry-save form. */
export interface Prescaler {
  readonly terms: number;
  /** Returns the wires of the product of `x`, as `{carry, sum}`. */
  wire(top: ModuleBuilder, name: string, x: string): string;
  model(product: WordPair, x: bigint): void;
}

/** The prescaler for `factor / 2^bits` on words of `width` bits, within half an LSB a term. */
export function prescaler(factor: bigint, bits: number, width: number): Prescaler {
  const terms: { negative: boolean; shift: number }[] = [];
  for (let rest = factor, shift = bits; rest; rest >>= 1n, shift--) {
    if (!(rest & 1n)) continue;
    const negative = (rest & 2n) !== 0n;
    if (shift < width - 1) terms.unshift({ negative, shift });
    rest += negative ? 1n : -1n;
  }
  // A row has its sign bit inverted in place of a sign extension. One constant row takes those
  // offsets back, and gives back the half LSB that each shifted row loses on average.
  const offsets = terms.map(({ shift }) => 1n << BigInt(width - 1 - shift));
  const constant = offsets.reduce((sum, offset) => sum - offset, BigInt((terms.length - 1) >> 1));
  // As in `fs_wallace_tree`, the rows form a queue, and each adder appends its two results.
  const queue = range(3 * terms.length - 1).map(() => newWord(width, 0));
  setWord(queue[0], constant);
  const operand = newWord(width, bits);
  return {
    terms: terms.length,
    wire(top, name, x) {
      const rows = terms.map(({ negative, shift }) => {
        const [sign, rest] = [`${x}[${width - 1}]`, `${x}[${width - 2}:${shift}]`];
        return `{${shift + 1}'d0, ${negative ? `${sign}, ~${rest}` : `~${sign}, ${rest}`}}`;
      });
      const wide = ["sum", "carry"].map((word) => top.wire(`${name}_wide_${word}`, width + 1));
      const [sum, carry] = ["sum", "carry"].map((word) => top.wire(`${name}_${word}`, width));
      const all = [literal(constant, width + 1), ...rows].reverse().join(",\n  ");
      const parameters = { WIDTH: width + 1, ROWS: terms.length + 1 };
      top.instance({ module: wallaceTreeModule, parameters }, `${name}_tree`, {
        rows: top.wire(`${name}_rows`, (width + 1) * (terms.length + 1), {
          value: `{\n  ${all}\n}`,
        }),
        sum: wide[0],
        carry: wide[1],
      });
      top.instance(
        { module: carrySaveRepairModule, parameters: { WIDTH: width } },
        `${name}_repair`,
        {
          wide_sum: wide[0],
          wide_carry: wide[1],
          sum,
          carry,
        },
      );
      return `${carry}, ${sum}`;
    },
    model([sum, carry], x) {
      setWord(operand, x);
      terms.forEach(({ negative, shift }, n) =>
        offsetRow(queue[n + 1], operand, shift, negative, width),
      );
      for (let from = 0, to = terms.length + 1; to < queue.length; from += 3, to += 2) {
        addThree(queue[to], queue[to + 1], queue[from], queue[from + 1], queue[from + 2], width);
      }
      sum.set(queue[queue.length - 2]);
      carry.set(queue[queue.length - 1]);
      repair(sum, carry, width);
    },
  };
}
