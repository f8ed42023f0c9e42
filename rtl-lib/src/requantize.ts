import {
  roundNumber,
  roundingCode,
  type Hardware,
  type Rounding,
  type Spectrum,
} from "@fftsmith/core";
import { requantizeModule } from "./modules.js";

/** Rounding of complex samples, then saturation. */
export interface Requantization {
  readonly inputWidth: number;
  /** Holds every rounded value. */
  readonly roundedWidth: number;
  readonly outputWidth: number;
  readonly shift: number;
  readonly rounding: Rounding;
}

/** Ports: `clk, ce, in_re, in_im, in_flag, out_re, out_im, out_flag`. */
export function requantizer(format: Requantization): Hardware & { latencyCycles: number } {
  const { inputWidth, roundedWidth, outputWidth, shift, rounding } = format;
  return {
    module: requantizeModule,
    parameters: {
      IN_WIDTH: inputWidth,
      ROUNDED_WIDTH: roundedWidth,
      OUT_WIDTH: outputWidth,
      SHIFT: shift,
      ROUNDING: roundingCode(rounding),
    },
    latencyCycles: Number(shift > 0) + Number(outputWidth < roundedWidth),
  };
}

/** The model of `requantizer`: changes `samples` in place, and flags those that saturate. */
export function requantizeFrame(
  samples: Spectrum,
  { shift, rounding, outputWidth }: Pick<Requantization, "shift" | "rounding" | "outputWidth">,
): void {
  const scale = 2 ** -shift;
  const limit = 2 ** (outputWidth - 1);
  requantizePart(samples.re, samples.overflow, scale, limit, rounding);
  requantizePart(samples.im, samples.overflow, scale, limit, rounding);
}

function requantizePart(
  part: Float64Array,
  overflow: Uint8Array,
  scale: number,
  limit: number,
  rounding: Rounding,
): void {
  for (let n = 0; n < part.length; n++) {
    const value = roundNumber(part[n] * scale, rounding);
    if (value >= -limit && value < limit) {
      part[n] = value;
    } else {
      part[n] = value < 0 ? -limit : limit - 1;
      overflow[n] = 1;
    }
  }
}
