import { roundShift } from "@fftsmith/core";
import { BINARY64, floatBias, floatWidth, type FloatFormat } from "./format.js";

/** A number before rounding. If it is finite, its size is `magnitude * 2^exponent`. */
export interface Unpacked {
  readonly kind: "finite" | "infinite" | "nan";
  readonly negative: boolean;
  readonly magnitude: bigint;
  readonly exponent: number;
}

const scratch = new DataView(new ArrayBuffer(8));

const NAN: Unpacked = { kind: "nan", negative: false, magnitude: 0n, exponent: 0 };

/** The bits that a natural number needs; 0 for 0. */
export function bitLength(x: bigint): number {
  const size = Number(x);
  if (size < 2 ** 32) return 32 - Math.clz32(size);
  // The double's exponent says where the top bits are; it may have been rounded up.
  scratch.setFloat64(0, size);
  const dropped = (scratch.getUint16(0) >> 4) - 1023 - 24;
  return dropped + bitLength(x >> BigInt(dropped));
}

/** The number that a word stands for. */
export function unpackFloat(word: bigint, format: FloatFormat): Unpacked {
  const { exponentWidth, fractionWidth } = format;
  const top = Number(word >> BigInt(fractionWidth));
  const field = top % (1 << exponentWidth);
  const fraction = BigInt.asUintN(fractionWidth, word);
  const subnormal = format.subnormals === "flush" ? 0n : fraction;
  return {
    kind: field < (1 << exponentWidth) - 1 ? "finite" : fraction ? "nan" : "infinite",
    negative: top > field,
    magnitude: field ? fraction | (1n << BigInt(fractionWidth)) : subnormal,
    exponent: (field || 1) - floatBias(format) - fractionWidth,
  };
}

/** The nearest word, ties to even. Every NaN is the positive quiet one. Bit-exact with `fs_float_pack`. */
export function packFloat(x: Unpacked, format: FloatFormat): bigint {
  const { exponentWidth, fractionWidth } = format;
  const one = 1n << BigInt(fractionWidth);
  const infinity = BigInt((1 << exponentWidth) - 1) * one;
  if (x.kind === "nan") return infinity | (one >> 1n);
  const sign = x.negative ? infinity + one : 0n;
  if (x.kind === "infinite") return sign | infinity;
  if (x.magnitude === 0n) return sign;
  const flush = format.subnormals === "flush";
  const leading = x.exponent + bitLength(x.magnitude) - 1 + floatBias(format);
  const field = flush ? leading : Math.max(1, leading);
  const lastPlace = field - floatBias(format) - fractionWidth;
  // The hidden one adds itself to the exponent field, as does a carry out of the rounding.
  const size = BigInt(field - 1) * one + roundShift(x.magnitude, lastPlace - x.exponent, "even");
  return sign | (size >= infinity ? infinity : flush && size < one ? 0n : size);
}

/** The word with the other sign. */
export function negateFloat(word: bigint, format: FloatFormat): bigint {
  return word ^ (1n << BigInt(floatWidth(format) - 1));
}

/** The exact sum, rounded once. Bit-exact with `fs_float_add`. */
export function addFloats(a: bigint, b: bigint, format: FloatFormat): bigint {
  const [x, y] = [unpackFloat(a, format), unpackFloat(b, format)];
  if (x.kind === "nan" || y.kind === "nan") return packFloat(NAN, format);
  if (x.kind === "infinite" || y.kind === "infinite") {
    const clash = x.kind === y.kind && x.negative !== y.negative;
    return packFloat(clash ? NAN : x.kind === "infinite" ? x : y, format);
  }
  const exponent = Math.min(x.exponent, y.exponent);
  const aligned = (term: Unpacked): bigint =>
    (term.negative ? -term.magnitude : term.magnitude) << BigInt(term.exponent - exponent);
  const sum = aligned(x) + aligned(y);
  const negative = sum < 0n || (x.negative && y.negative);
  return packFloat(
    { kind: "finite", negative, magnitude: sum < 0n ? -sum : sum, exponent },
    format,
  );
}

/** The exact product, rounded once. Bit-exact with `fs_float_multiply`. */
export function multiplyFloats(a: bigint, b: bigint, format: FloatFormat): bigint {
  const [x, y] = [unpackFloat(a, format), unpackFloat(b, format)];
  const magnitude = x.magnitude * y.magnitude;
  const infinite = x.kind === "infinite" || y.kind === "infinite";
  const nan = x.kind === "nan" || y.kind === "nan" || (infinite && magnitude === 0n);
  const kind = nan ? "nan" : infinite ? "infinite" : "finite";
  const negative = x.negative !== y.negative;
  return packFloat({ kind, negative, magnitude, exponent: x.exponent + y.exponent }, format);
}

/** The word nearest to a JavaScript number. */
export function floatFromNumber(value: number, format: FloatFormat): bigint {
  scratch.setFloat64(0, value);
  return packFloat(unpackFloat(scratch.getBigUint64(0), BINARY64), format);
}

/** The JavaScript number nearest to a word: the very value, up to binary64. */
export function floatToNumber(word: bigint, format: FloatFormat): number {
  scratch.setBigUint64(0, packFloat(unpackFloat(word, format), BINARY64));
  return scratch.getFloat64(0);
}
