import { fftChecks, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { noiseFrame, range, seededRandom } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect } from "vitest";
import { buildDesign } from "../../src/index.js";

export { countPassCycles, runSelfTests } from "../../../bench/src/suites/memory/probes.js";
export { gaussianFrames } from "../../../bench/src/suites/memory/signals.js";

export const build = (name, options = {}) => buildDesign(name, options).block;

/** Uniform noise over `width` bits. */
export function noise(fft, width, count, settings = {}) {
  const random = seededRandom(3);
  const { inputLength } = fft.shape(settings);
  return range(count).map(() => ({ ...noiseFrame(random, inputLength, width), settings }));
}

export const sqnr = (fft, frames) => measureAccuracy(fft, frames).sqnrDb;

/** The model is within its bound at full scale, and lint-clean Verilog equals it on `frames`. */
export async function expectSound(fft, frames, traffic = { gaps: 0.1, stalls: 0.1 }) {
  const checks = fftChecks(fft, [...frames, ...stressFrames(fft)]);
  expect(checks.filter(({ measured, limit }) => !(measured <= limit))).toEqual([]);
  await assertMatchesModel(fft, { vectors: fft.frameVectors(frames), ...traffic });
  await assertLintClean(fft);
}

export const moduleNames = (fft) => Object.keys(fft.verilog()).join(" ");
