import { fftChecks, fullScaleNoise, stressFrames } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { checkInteger, checkPowerOfTwo } from "@fftsmith/core";
import { parsePlan } from "@fftsmith/fft-plan";
import { sdfCore } from "@fftsmith/fft-sdf";
import {
  WINDOWS,
  averagedPower,
  withMixer,
  withWindow,
  type PowerBlock,
  type Window,
} from "@fftsmith/fft-spectrum";
import { fftBlock } from "@fftsmith/stream";
import type { Entry } from "../entry.js";

export interface AnalyzerOptions {
  readonly name?: string;
  readonly size: number;
  readonly inputWidth: number;
  readonly binWidth: number;
  readonly window: Window;
  readonly averages: number;
  readonly frequency: number;
}

/** Mixer, window, FFT, power and averaging. */
export function spectrumAnalyzer(options: AnalyzerOptions): PowerBlock {
  const { name = "spectrum_analyzer", size, window, averages, frequency } = options;
  const fft = sdfCore({
    plan: parsePlan("radix-2^2", checkPowerOfTwo("size", size, 8, 65536)),
    rotator: multiplierRotator(),
    // The mixer adds a bit.
    inputWidth: checkInteger("inputWidth", options.inputWidth, 4, 33) + 1,
    outputWidth: checkInteger("binWidth", options.binWidth, 8, 26),
  });
  const mixer = { rotator: cordicRotator(), frequencyTurns: frequency };
  const spectrum = fftBlock(withMixer(withWindow(fft, { window }), mixer));
  return {
    ...averagedPower(spectrum, { name, averages }),
    checks: (seed) =>
      fftChecks(spectrum, [...stressFrames(spectrum, seed), ...fullScaleNoise(spectrum, 8, seed)]),
  };
}

export const spectrumAnalyzerEntry: Entry = {
  name: "spectrum-analyzer",
  kind: "block",
  summary: "a CORDIC mixer, a window, an FFT, and the mean power of each bin",
  options: [
    { name: "size", type: "integer", default: 256, summary: "bins" },
    { name: "inputWidth", type: "integer", default: 16, summary: "bits in each input part" },
    {
      name: "binWidth",
      type: "integer",
      default: 24,
      summary: "bits in each part of a bin; a power has twice as many",
    },
    { name: "window", type: "text", default: "hann", choices: WINDOWS, summary: "the window" },
    {
      name: "averages",
      type: "integer",
      default: 16,
      summary: "frames in each mean, a power of two",
    },
    {
      name: "frequency",
      type: "number",
      default: 0,
      summary: "the share of the sample rate that moves to bin 0 after reset, -0.5 to 0.5",
    },
  ],
  build: (options) => ({ block: spectrumAnalyzer(options as unknown as AnalyzerOptions) }),
};
