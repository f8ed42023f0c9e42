import {
  analyzeRadix2k,
  fftChecks,
  halfScaleNoise,
  measureAccuracy,
  stressFrames,
} from "@fftsmith/analysis";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, it } from "vitest";
import { buildDesign } from "../../src/index.js";

const build = (options = {}, choices?) => buildDesign("radix2k-fft512", options, choices);

it("has the paper's word lengths and rotators", async () => {
  const fft = build().block;
  expect(fft.stages.map(({ outputWidth }) => outputWidth)).toEqual([
    13, 13, 14, 15, 15, 16, 16, 16, 16,
  ]);
  expect(fft.stages.flatMap(({ rotator, resolution }) => (rotator ? resolution : []))).toEqual([
    16, 512, 32, 8,
  ]);
  expect(fft.structure).toMatchObject({ memoryWords: 511, rotators: 4 });
  await assertLintClean(fft);
});

it.each([
  [{}],
  [{ architecture: "mdc", groups: "1,5,3", widths: "13,13,14,14,15,15,15,16,16" }],
  [{ cordicSteps: 13, groups: "3,3,3", interface: "bare" }],
])("runs as its model, and as predicted, with %j", async (options) => {
  const { block: fft, choices } = build(options);
  // Half scale keeps clear of saturation. The model is for full scale, and a quantised input.
  const frames = halfScaleNoise(fft, 20);
  const measured =
    -10 * Math.log10(10 ** (-measureAccuracy(fft, frames).sqnrDb / 10) / 4 + 4 ** -12);
  const predicted = analyzeRadix2k({ inputWidth: 12, ...choices }).sqnrDb;
  expect(Math.abs(measured - predicted)).toBeLessThan(1.5);
  for (const check of fftChecks(fft, stressFrames(fft)))
    expect(check.measured).toBeLessThanOrEqual(check.limit);
  if (!options.cordicSteps)
    await assertMatchesModel(fft, { vectors: fft.frameVectors([frames[0], stressFrames(fft)[1]]) });
});

it("searches for an SQNR, and keeps what it found", () => {
  const { choices, block } = build({ sqnr: 60 });
  expect(analyzeRadix2k({ inputWidth: 12, ...choices }).memoryBits).toBe(16128);
  expect(build({ sqnr: 60 }, JSON.parse(JSON.stringify(choices))).block.verilog()).toEqual(
    block.verilog(),
  );
  expect(() => build({ groups: "4,4" })).toThrow(/widths must have 8 entries/);
  expect(() => build({ widths: "wide" })).toThrow(/whole numbers/);
});
