import { checkChoice, checkInteger, range, type Hardware } from "@fftsmith/core";
import { treeLevels, wallaceSum, type CarrySave } from "./carry-save.js";
import { boothDotModule } from "./modules.js";
import { mask } from "./words.js";

/**
 * The radix-4 Booth digits, -2 to 2, of a signed word of `width` bits, the lowest first.
 *
 * @example
 * boothDigits(7n, 4); // [-1, 2]
 */
export function boothDigits(w: bigint, width: number): number[] {
  return range(Math.ceil(width / 2)).map((j) => {
    const window = Number(((w << 1n) >> BigInt(2 * j)) & 7n);
    return [0, 1, 1, 2, -2, -1, -1, 0][window];
  });
}

export interface BoothWidths {
  readonly xWidth: number;
  /** Bits in the operand that is recoded. */
  readonly wWidth: number;
  /** Bits in each row; sums are modulo `2^width`. */
  readonly width: number;
}

/** Rows that add up to `x * w`, or its negative. Bit-exact with `fs_booth_rows`. */
export function boothRows(x: bigint, w: bigint, widths: BoothWidths, negate = false): bigint[] {
  const digits = boothDigits(w, widths.wWidth);
  const sign = 1n << BigInt(widths.xWidth);
  // The offsets that make the rows positive add up to sign * 4^digits; the last row takes that off.
  const rows = [...digits.map(() => 0n), -sign << BigInt(2 * digits.length)];
  digits.forEach((plain, j) => {
    const digit = negate ? -plain : plain;
    const pending = digit < 0 ? 1n : 0n;
    rows[j] += (x * BigInt(digit) - pending + sign * (j === 0 ? 4n : 3n)) << BigInt(2 * j);
    rows[j + 1] += pending << BigInt(2 * j);
  });
  return rows.map((row) => row & mask(widths.width));
}

export interface BoothDotOptions extends BoothWidths {
  /** The sign of each product: `[1, -1]` gives `x[0] * w[0] - x[1] * w[1]`. */
  readonly signs: readonly (1 | -1)[];
}

/** A sum of products that stops at carry-save form. */
export interface BoothDot {
  /** Combinational. Ports: `x` and `w` (signed words, term 0 lowest), `sum`, `carry`. */
  readonly hardware: Hardware;
  readonly rows: number;
  /** Levels of full adders. */
  readonly levels: number;
  /** The very words that the hardware gives, unsigned. */
  model(x: readonly bigint[], w: readonly bigint[]): CarrySave;
}

/** Booth-recoded products merged in one Wallace tree. */
export function boothDot(options: BoothDotOptions): BoothDot {
  const { signs } = options;
  const parameters = {
    TERMS: checkInteger("the number of signs", signs.length, 1, 16),
    X_WIDTH: checkInteger("xWidth", options.xWidth, 2, 128),
    W_WIDTH: checkInteger("wWidth", options.wWidth, 2, 128),
    WIDTH: checkInteger("width", options.width, 2, 272),
    SUBTRACT: signs.reduce<number>(
      (bits, sign, term) => (checkChoice("a sign", sign, [1, -1]) < 0 ? bits | (1 << term) : bits),
      0,
    ),
  };
  const rows = signs.length * (Math.ceil(options.wWidth / 2) + 1);
  return {
    hardware: { module: boothDotModule, parameters },
    rows,
    levels: treeLevels(rows),
    model: (x, w) =>
      wallaceSum(
        signs.flatMap((sign, term) => boothRows(x[term], w[term], options, sign < 0)),
        options.width,
      ),
  };
}
