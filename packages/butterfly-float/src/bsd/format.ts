import { ceilLog2, checkInteger, packWords, range } from "@fftsmith/core";
import { checkFormat, type FloatFormat } from "@fftsmith/float";
import type { SignedDigits } from "@fftsmith/redundant";

/** A float whose significand is signed digits. */
export interface BsdFloat {
  /** Set by an infinity or a NaN anywhere upstream, or by an exponent beyond even the wider range. */
  readonly invalid: boolean;
  /** Unbiased; the most negative value marks a zero. */
  readonly exponent: number;
  readonly digits: SignedDigits;
}

/** A twiddle part as it is stored. */
export interface BsdTwiddle extends Omit<BsdFloat, "digits"> {
  /** The signed significand's radix-4 digits, the lowest first. */
  readonly booth: readonly number[];
}

/** The widths and positions of the fused unit. Position `2 * precision - 2` of a product is worth 1. */
export interface BsdGeometry {
  /** Digits in a significand. */
  readonly precision: number;
  /** Two more than the IEEE format has. */
  readonly exponentWidth: number;
  /** Partial products. */
  readonly rows: number;
  /** The lowest position that is built. */
  readonly lowest: number;
  readonly productDigits: number;
  /** Digits in which the third operand is added. */
  readonly windowDigits: number;
  /** How far left of the larger product the third operand starts. */
  readonly offset: number;
  /** Bits in a packed `BsdFloat`. */
  readonly wordWidth: number;
  /** Bits in a packed `BsdTwiddle`. */
  readonly twiddleWidth: number;
}

export function bsdGeometry(format: FloatFormat): BsdGeometry {
  const precision = checkInteger("fractionWidth", checkFormat(format).fractionWidth, 4, 112) + 1;
  // Shifts are worked out in the exponent's arithmetic, so it must be able to count the digits.
  const exponentWidth =
    checkInteger("exponentWidth", format.exponentWidth, ceilLog2(precision) + 1, 15) + 2;
  const rows = Math.floor(precision / 2) + 1;
  const lowest = precision - 1 - ceilLog2(rows);
  const productDigits = 2 * precision + 3 - lowest;
  return {
    precision,
    exponentWidth,
    rows,
    lowest,
    productDigits,
    windowDigits: productDigits + precision + 2,
    offset: precision + 6,
    wordWidth: 1 + exponentWidth + 2 * precision,
    twiddleWidth: 1 + exponentWidth + 4 * rows,
  };
}

/** The four bits of a Booth digit from -2 to 2. */
const BOOTH_CODES = [0b1100, 0b0011, 0b0000, 0b0001, 0b0100];

function packHead(x: Omit<BsdFloat, "digits">, exponentWidth: number, below: number): bigint {
  return packWords([x.exponent, Number(x.invalid)], exponentWidth) << BigInt(below);
}

function unpackHead(word: bigint, exponentWidth: number, below: number): Omit<BsdFloat, "digits"> {
  const head = word >> BigInt(below);
  return {
    invalid: head >> BigInt(exponentWidth) === 1n,
    exponent: Number(BigInt.asIntN(exponentWidth, head)),
  };
}

/** The bits of a port: `{invalid, exponent, minus, plus}`. */
export function packBsd(x: BsdFloat, { precision, exponentWidth }: BsdGeometry): bigint {
  return (
    packHead(x, exponentWidth, 2 * precision) |
    packWords([x.digits.plus, x.digits.minus], precision)
  );
}

export function unpackBsd(word: bigint, { precision, exponentWidth }: BsdGeometry): BsdFloat {
  const [plus, minus] = [word, word >> BigInt(precision)].map((rail) =>
    BigInt.asUintN(precision, rail),
  );
  return { ...unpackHead(word, exponentWidth, 2 * precision), digits: { plus, minus } };
}

/** The bits of a port: `{invalid, exponent, codes}`. */
export function packBsdTwiddle(w: BsdTwiddle, { rows, exponentWidth }: BsdGeometry): bigint {
  return (
    packHead(w, exponentWidth, 4 * rows) |
    packWords(
      w.booth.map((digit) => BOOTH_CODES[digit + 2]),
      4,
    )
  );
}

export function unpackBsdTwiddle(word: bigint, { rows, exponentWidth }: BsdGeometry): BsdTwiddle {
  const booth = range(rows).map(
    (j) => BOOTH_CODES.indexOf(Number((word >> BigInt(4 * j)) & 15n)) - 2,
  );
  return { ...unpackHead(word, exponentWidth, 4 * rows), booth };
}
