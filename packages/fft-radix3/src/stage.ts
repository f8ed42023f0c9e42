import {
  copyFrame,
  fixedCosSin,
  literal,
  roundNumber,
  roundShift,
  roundingCode,
  verilogModule,
  type Frame,
  type Hardware,
  type Rounding,
} from "@fftsmith/core";
import { delayModule, flagDelayModule, ramModule, roundModule } from "@fftsmith/rtl-lib";
import stageText from "../rtl/fs_radix3_stage.v";

const stageModule = verilogModule(stageText, delayModule, flagDelayModule, ramModule, roundModule);

/** The radix-3 butterflies of a frame of `3 * 2^log2Third` samples. */
export interface Radix3Stage {
  readonly log2Third: number;
  readonly width: number;
  /** Fraction bits of the constant sqrt(3)/2. */
  readonly fraction: number;
  readonly rounding: Rounding;
}

function sine({ fraction }: Radix3Stage): bigint {
  return fixedCosSin(1, 3, fraction)[1];
}

export function stageHardware(stage: Radix3Stage): Hardware {
  const parameters = {
    WIDTH: stage.width,
    LOG2_M: stage.log2Third,
    FRACTION: stage.fraction,
    SINE: literal(sine(stage), stage.fraction + 1),
    ROUNDING: roundingCode(stage.rounding),
  };
  return { module: stageModule, parameters };
}

/** Enabled clocks from the first sample of the last third to the first output. */
export function stageLatency({ log2Third }: Radix3Stage): number {
  return log2Third >= 3 ? 3 : 1;
}

/** The largest distance of an output from its exact value: two roundings and the constant's. */
export function stageError({ width, fraction, rounding }: Radix3Stage): number {
  return Math.SQRT2 * ((rounding === "truncate" ? 2 : 1) + 2 ** (width - fraction - 1));
}

/** The three-point transforms of samples a third of a frame apart, each left where its input was. */
export function radix3Butterflies(stage: Radix3Stage, frame: Frame): Frame {
  const { width, fraction, rounding } = stage;
  const third = 2 ** stage.log2Third;
  const constant = sine(stage);
  const factor = Number(constant) / 2 ** fraction;
  const timesSine =
    width + fraction <= 52
      ? (x: number): number => roundNumber(x * factor, rounding)
      : (x: number): number => Number(roundShift(BigInt(x) * constant, fraction, rounding));
  const result = copyFrame(frame);
  for (let a = 0, b = third, c = 2 * third; a < third; a++, b++, c++) {
    for (const [x, across, y, sign] of [
      [frame.re, frame.im, result.re, 1],
      [frame.im, frame.re, result.im, -1],
    ] as const) {
      const middle = x[a] - roundNumber((x[b] + x[c]) / 2, rounding);
      const side = sign * timesSine(across[b] - across[c]);
      y[a] = x[a] + x[b] + x[c] + 0;
      y[b] = middle + side + 0;
      y[c] = middle - side + 0;
    }
  }
  return result;
}
