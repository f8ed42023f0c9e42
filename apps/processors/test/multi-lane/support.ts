import { fftChecks, stressFrames } from "@fftsmith/analysis";
import type { FftBlock, Settings } from "@fftsmith/core";
import { expect } from "vitest";
import { buildDesign, type Options } from "../../src/index.js";

export const build = (name: string, options: Options = {}) =>
  buildDesign(name, options).block as FftBlock;

/** Full-scale frames stay within the stated bound of the exact transform. */
export function expectWithinBound(fft: FftBlock, settings?: Settings) {
  for (const check of fftChecks(fft, stressFrames(fft, 1, settings))) {
    expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
  }
}
