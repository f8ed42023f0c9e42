import {
  range,
  roundNumber,
  roundingCode,
  verilogModule,
  type RotatorFactory,
} from "@fftsmith/core";
import { roundModule } from "@fftsmith/rtl-lib";
import { twiddleValues } from "@fftsmith/twiddle-rom";
import text from "../../rtl/fs_eleven_twiddles.v";

const module = verilogModule(text, roundModule);
const FRACTION_BITS = 14;

/** W64^k for k below 32, each the rounded product of two of eleven stored constants. */
export function composedTwiddles(): [re: number, im: number][] {
  const { re, im } = twiddleValues(64, FRACTION_BITS);
  const rounded = (product: number): number => roundNumber(product / 2 ** FRACTION_BITS, "half-up");
  return range(32).map((k) => {
    const [fine, coarse] = [k % 8, k - (k % 8)];
    return [
      rounded(re[fine] * re[coarse] - im[fine] * im[coarse]),
      rounded(re[fine] * im[coarse] + im[fine] * re[coarse]),
    ];
  });
}

/** The rotator of Chide and Thakare's 64-point machine. */
export const elevenTwiddleRotator: RotatorFactory = {
  name: "eleven-twiddle",
  build(request) {
    const { resolution, exponents, inputWidth, outputWidth, shift, rounding } = request;
    if (resolution !== 64 || exponents.some((k) => k >= 32) || inputWidth > 36) {
      return { refused: "it serves the first half turn of W64, on words of up to 36 bits" };
    }
    const twiddles = composedTwiddles();
    const scale = 2 ** -(FRACTION_BITS + shift);
    const parameters = {
      IN_WIDTH: inputWidth,
      OUT_WIDTH: outputWidth,
      SHIFT: shift,
      ROUNDING: roundingCode(rounding),
    };
    return {
      name: "eleven-twiddle",
      request,
      hardware: { module, parameters },
      latencyCycles: 2,
      leadCycles: 1,
      gain: 1,
      error: {
        absolute: rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2,
        // Each part of a twiddle is within 1 LSB.
        relative: Math.SQRT2 * 2 ** -FRACTION_BITS,
      },
      structure: { rotators: 1, multipliers: 8, adders: 4, tableWords: 11, tableBits: 11 * 32 },
      rotate(re, im, turns) {
        for (let n = 0; n < re.length; n++) {
          const [[c, d], a, b] = [twiddles[turns[n]], re[n], im[n]];
          re[n] = roundNumber((a * c - b * d) * scale, rounding);
          im[n] = roundNumber((a * d + b * c) * scale, rounding);
        }
      },
    };
  },
};
