import { packFloat, unpackFloat, type FloatFormat } from "@fftsmith/float";
import {
  addHybrid,
  boothDigits,
  digitsValue,
  foldDigits,
  negateDigits,
  shiftDigits,
  type SignedDigits,
} from "@fftsmith/redundant";
import { bsdGeometry, type BsdFloat, type BsdGeometry, type BsdTwiddle } from "./format.js";
import { roundDigits } from "./round.js";

const NO_DIGITS: SignedDigits = { plus: 0n, minus: 0n };

/** Pasha and Radhika's operators, digit for digit. Truncation depends on digits, not just on values. */
export interface BsdArithmetic {
  readonly geometry: BsdGeometry;
  fromIeee(word: bigint): BsdFloat;
  toIeee(x: BsdFloat): bigint;
  twiddle(word: bigint): BsdTwiddle;
  /** `productDigits` digits, neither normalised nor rounded. */
  multiply(b: BsdFloat, w: BsdTwiddle): BsdFloat;
  /** `a + (x + y)` and `a - (x + y)` for products `x` and `y`: `windowDigits + 1` digits, with the top one's exponent. */
  addThree(a: BsdFloat, x: BsdFloat, y: BsdFloat): [sum: BsdFloat, difference: BsdFloat];
  /** Normalises and rounds a result of `addThree`. */
  round(x: BsdFloat): BsdFloat;
  /** `a + (b0 w0 +- b1 w1)` and `a - (b0 w0 +- b1 w1)`, each rounded once. */
  dotAdd(
    a: BsdFloat,
    first: readonly [BsdFloat, BsdTwiddle],
    second: readonly [BsdFloat, BsdTwiddle],
    subtract: boolean,
  ): [sum: BsdFloat, difference: BsdFloat];
}

function productDigits(
  b: SignedDigits,
  booth: readonly number[],
  geometry: BsdGeometry,
): SignedDigits {
  const width = geometry.productDigits;
  const rows = booth.map((digit, j) =>
    digit
      ? shiftDigits(
          digit < 0 ? negateDigits(b) : b,
          geometry.lowest - 2 * j - (Math.abs(digit) - 1),
        )
      : NO_DIGITS,
  );
  for (let apart = 1; apart < rows.length; apart *= 2) {
    for (let n = 0; n + apart < rows.length; n += 2 * apart) {
      rows[n] = foldDigits(addHybrid(rows[n], rows[n + apart], width), width);
    }
  }
  return rows[0];
}

/** The signed-digit operators at the precision of an IEEE format. Subnormals are zeros. */
export function bsdArithmetic(given: FloatFormat): BsdArithmetic {
  const geometry = bsdGeometry(given);
  const format: FloatFormat = { ...given, subnormals: "flush" };
  const { precision, windowDigits } = geometry;
  const zeroMark = -(2 ** (geometry.exponentWidth - 1));

  const fromIeee = (word: bigint): BsdFloat => {
    const { kind, negative, magnitude, exponent } = unpackFloat(word, format);
    return {
      invalid: kind !== "finite",
      exponent: magnitude ? exponent + precision - 1 : zeroMark,
      digits: negative ? { plus: 0n, minus: magnitude } : { plus: magnitude, minus: 0n },
    };
  };
  const multiply = (b: BsdFloat, w: BsdTwiddle): BsdFloat => ({
    invalid: b.invalid || w.invalid,
    exponent:
      b.exponent === zeroMark || w.exponent === zeroMark ? 2 * zeroMark : b.exponent + w.exponent,
    digits: productDigits(b.digits, w.booth, geometry),
  });
  const addThree = (a: BsdFloat, x: BsdFloat, y: BsdFloat): [BsdFloat, BsdFloat] => {
    const [greater, lesser] = y.exponent > x.exponent ? [y, x] : [x, y];
    const aligned = shiftDigits(lesser.digits, greater.exponent - lesser.exponent);
    const pair = addHybrid(greater.digits, aligned, geometry.productDigits);
    const top = Math.max(greater.exponent + geometry.offset, a.exponent);
    const placed = shiftDigits(a.digits, top - a.exponent - (windowDigits - precision));
    const total = (term: SignedDigits): BsdFloat => ({
      invalid: a.invalid || x.invalid || y.invalid,
      exponent: top + 1,
      digits: addHybrid(placed, term, windowDigits),
    });
    return [total(pair), total(negateDigits(pair))];
  };
  const round = ({ invalid, exponent, digits }: BsdFloat): BsdFloat => {
    const rounded = roundDigits(digits, windowDigits + 1, precision);
    const scale = exponent - windowDigits + (rounded?.lead ?? -Infinity);
    if (!rounded || scale <= zeroMark) return { invalid, exponent: zeroMark, digits: NO_DIGITS };
    return { invalid: invalid || scale >= -zeroMark, exponent: scale, digits: rounded.digits };
  };

  return {
    geometry,
    fromIeee,
    toIeee({ invalid, exponent, digits }) {
      const value = digitsValue(digits);
      const [negative, magnitude] = [value < 0n, value < 0n ? -value : value];
      const kind = invalid ? "nan" : "finite";
      return packFloat({ kind, negative, magnitude, exponent: exponent - precision + 1 }, format);
    },
    twiddle(word) {
      const { invalid, exponent, digits } = fromIeee(word);
      const booth = boothDigits(digits.plus | digits.minus, precision + 1);
      return { invalid, exponent, booth: digits.minus ? booth.map((digit) => 0 - digit) : booth };
    },
    multiply,
    addThree,
    round,
    dotAdd(a, first, second, subtract) {
      const y = multiply(...second);
      const signed = subtract ? { ...y, digits: negateDigits(y.digits) } : y;
      const [sum, difference] = addThree(a, multiply(...first), signed);
      return [round(sum), round(difference)];
    },
  };
}
