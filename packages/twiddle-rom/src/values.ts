import { checkChoice, checkInteger, fixedCosSin } from "@fftsmith/core";

/** The finest resolution of a table. */
export const MAX_RESOLUTION = 2 ** 20;

/** The most fraction bits of a table: its values are exact in a double. */
export const MAX_FRACTION_BITS = 52;

/**
 * "exact" rounds to nearest and keeps +1 and -1. "clamped" rounds too, but stays one LSB inside
 * them, which saves the integer bit. "truncated" is clamped and rounds toward zero.
 */
export const TWIDDLE_FORMATS = ["exact", "clamped", "truncated"] as const;
export type TwiddleFormat = (typeof TWIDDLE_FORMATS)[number];

/** Extra bits from which a value is truncated. */
const SPARE_BITS = 40;

/** `exp(-2 pi j e / resolution) * 2^fractionBits`, rounded, at index e. */
export interface TwiddleValues {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * Every twiddle factor of a resolution, the same in every engine.
 *
 * @example
 * twiddleValues(8, 7).im; // 0, -91, -128, -91, 0, 91, 128, 91
 */
export function twiddleValues(
  resolution: number,
  fractionBits: number,
  format: TwiddleFormat = "exact",
): TwiddleValues {
  checkInteger("resolution", resolution, 2, MAX_RESOLUTION);
  checkInteger("fractionBits", fractionBits, 1, MAX_FRACTION_BITS);
  checkChoice("format", format, TWIDDLE_FORMATS);
  const spare = format === "truncated" ? SPARE_BITS : 0;
  const limit = 2 ** fractionBits - Number(format !== "exact");
  const fit = (x: bigint): number =>
    Math.max(-limit, Math.min(limit, Number(x / (1n << BigInt(spare)))));
  const re = new Float64Array(resolution);
  const im = new Float64Array(resolution);
  const quarter = resolution / 4;
  const mirrored = Number.isInteger(quarter);
  for (let e = 0; e < resolution; e++) {
    // 0 - x, unlike -x, is never -0.
    if (mirrored && e >= quarter) {
      re[e] = im[e - quarter];
      im[e] = 0 - re[e - quarter];
    } else if (mirrored && 2 * e > quarter) {
      re[e] = 0 - im[quarter - e];
      im[e] = 0 - re[quarter - e];
    } else {
      const [cos, sin] = fixedCosSin(e, resolution, fractionBits + spare);
      re[e] = fit(cos);
      im[e] = fit(-sin);
    }
  }
  return { re, im };
}
