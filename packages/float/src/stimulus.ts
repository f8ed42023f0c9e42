import type { Random } from "@fftsmith/core";
import { floatBias, type FloatFormat } from "./format.js";

/** Zeros, the ends of the subnormals and of the normals, numbers around 1, infinities and NaNs. */
export function cornerFloats(format: FloatFormat): bigint[] {
  const one = 1n << BigInt(format.fractionWidth);
  const [bias, top] = [floatBias(format), 2 ** format.exponentWidth - 1];
  const sizes = [0, 1, bias - 1, bias, top - 1, top].flatMap((field) =>
    [0n, 1n, one - 1n].map((fraction) => BigInt(field) * one + fraction),
  );
  return [...sizes, ...sizes.map((size) => size + BigInt(top + 1) * one)];
}

/**
 * A random word whose exponent is within `spread` of `near`, by default of that of 1. Half of the
 * fractions end in a run of equal bits, which makes ties and long carries common.
 */
export function randomFloat(random: Random, format: FloatFormat, spread: number, near = 0): bigint {
  const { exponentWidth, fractionWidth } = format;
  const wanted = floatBias(format) + near + random.integer(-spread, spread);
  const field = Math.max(0, Math.min(2 ** exponentWidth - 2, wanted));
  const run = (1n << BigInt(random.integer(0, 1) * random.integer(0, fractionWidth))) - 1n;
  const bits = random.bits(fractionWidth);
  const top = random.integer(0, 1) * 2 ** exponentWidth + field;
  return (BigInt(top) << BigInt(fractionWidth)) | (random.integer(0, 1) ? bits | run : bits & ~run);
}
