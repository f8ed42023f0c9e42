import { fftChecks, fullScaleNoise, stressFrames } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { checkPowerOfTwo, type Block, type FftBlock, type FftOptions } from "@fftsmith/core";
import { parsePlan } from "@fftsmith/fft-plan";
import { sdfCore } from "@fftsmith/fft-sdf";
import { fftBlock, removePrefix } from "@fftsmith/stream";
import type { Entry } from "../entry.js";

export interface OfdmOptions extends Pick<FftOptions, "name" | "inputWidth" | "outputWidth"> {
  readonly size: number;
  readonly cyclicPrefix: number;
}

/** Symbols in, prefix and all; subcarriers out, in natural order and with room for any input. */
export function ofdmDemodulator(options: OfdmOptions): FftBlock {
  const { name = "ofdm_demodulator", size, cyclicPrefix, inputWidth, outputWidth } = options;
  const plan = parsePlan("radix-2^2", checkPowerOfTwo("size", size, 8, 65536));
  const fft = sdfCore({ plan, rotator: multiplierRotator(), inputWidth, outputWidth });
  return fftBlock(removePrefix(fft, { length: cyclicPrefix }), { name });
}

/** Its frames are symbols, longer than the transform, so it is listed as a block, not an FFT. */
function asBlock(fft: FftBlock): Block {
  const { inputLength } = fft.shape();
  return {
    ...fft,
    kind: "block",
    checks: (seed) => fftChecks(fft, [...stressFrames(fft, seed), ...fullScaleNoise(fft, 8, seed)]),
    processor: {
      frameLength: inputLength,
      inputWidth: fft.inputWidth,
      columns: ["frame", "bin", "re", "im"],
      start() {
        let symbol = -1;
        return (frame) => {
          const { re, im } = fft.model(frame);
          symbol++;
          return Array.from(re, (_, bin) => [symbol, bin, re[bin], im[bin]]);
        };
      },
    },
  };
}

export const ofdmDemodulatorEntry: Entry = {
  name: "ofdm-demodulator",
  kind: "block",
  summary: "cyclic prefix removal and an FFT; 802.11a by default",
  options: [
    { name: "size", type: "integer", default: 64, summary: "subcarriers, used or not" },
    {
      name: "cyclicPrefix",
      type: "integer",
      default: 16,
      summary: "samples in the prefix after reset; each symbol may set its own",
    },
    { name: "inputWidth", type: "integer", default: 16, summary: "bits in each input part" },
    {
      name: "outputWidth",
      type: "integer",
      summary: "bits in each output part; by default enough for a gain of 1",
    },
  ],
  build: (options) => ({ block: asBlock(ofdmDemodulator(options as unknown as OfdmOptions)) }),
};
