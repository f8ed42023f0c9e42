import { measureAccuracy } from "@fftsmith/analysis";
import { noiseFrame, range, seededRandom, type FftBlock, type Settings } from "@fftsmith/core";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";

/** A catalogue entry that is an FFT. */
export function fftDesign(name: string, options: Options = {}): FftBlock {
  return buildDesign(name, options).block as FftBlock;
}

/** SQNR in dB on 20 frames of noise that is uniform over `width` bits. */
export function noiseSqnr(fft: FftBlock, width: number, settings?: Settings): number {
  const random = seededRandom(1);
  const { inputLength } = fft.shape(settings);
  const frames = range(20).map(() => ({ ...noiseFrame(random, inputLength, width), settings }));
  return measureAccuracy(fft, frames).sqnrDb;
}

export async function xc7Cells(
  fft: FftBlock,
): Promise<{ luts: number; flipFlops: number; dsp: number; blockRams: number }> {
  const { luts, flipFlops, dsp, blockRams } = await synthesize(fft, { target: "xc7" });
  return { luts, flipFlops, dsp, blockRams };
}

export const CYCLES_METHOD =
  "Clocks are counted in simulated Verilog, from a frame's first read to its last write.";
