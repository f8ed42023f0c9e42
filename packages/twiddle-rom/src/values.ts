import { checkInteger, fixedCosSin } from "@fftsmith/core";

/** The finest resolution of a table. */
export const MAX_RESOLUTION = 2 ** 20;

/** The most fraction bits of a table: its values are exact in a double. */
export const MAX_FRACTION_BITS = 52;

/** `exp(-2 pi j e / resolution) * 2^fractionBits`, rounded, at index e. */
export interface TwiddleValues {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * Every twiddle factor of a resolution, exact on the axes and the same in every engine.
 *
 * @example
 * twiddleValues(8, 7).im; // 0, -91, -128, -91, 0, 91, 128, 91
 */
export function twiddleValues(resolution: number, fractionBits: number): TwiddleValues {
  checkInteger("resolution", resolution, 2, MAX_RESOLUTION);
  checkInteger("fractionBits", fractionBits, 1, MAX_FRACTION_BITS);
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
      const [cos, sin] = fixedCosSin(e, resolution, fractionBits);
      re[e] = Number(cos);
      im[e] = Number(-sin);
    }
  }
  return { re, im };
}
