import { fftChecks, fullScaleNoise, stressFrames } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { radix2k } from "@fftsmith/fft-plan";
import { radix3Core } from "@fftsmith/fft-radix3";
import { sdfCore } from "@fftsmith/fft-sdf";
import { fftBlock } from "@fftsmith/stream";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { averagedPower, windowWeights, withMixer, withWindow } from "../src/index.js";

const rotator = multiplierRotator();
const core = (size, options = {}) =>
  sdfCore({ ...options, plan: radix2k([Math.log2(size)]), rotator });

describe.each([
  ["the smallest", () => withWindow(core(4, { inputWidth: 4 }), { window: "hann" }), 1],
  [
    "12 points",
    () =>
      withWindow(radix3Core({ size: 12, rotator, core }), {
        window: "blackman-harris",
        rounding: "truncate",
        fractionBits: 9,
      }),
    2,
  ],
  [
    "the widest, with a mixer",
    () =>
      withMixer(
        withWindow(core(8, { inputWidth: 34, outputWidth: 26, order: "bit-reversed" }), {
          window: "hamming",
        }),
        { rotator, phaseWidth: 7, frequencyTurns: -0.3 },
      ),
    8,
  ],
])("%s", (_, build, averages) => {
  const fft = fftBlock(build());
  const block = averagedPower(fft, { averages });

  test("is within its bound of the exact transform", () => {
    for (const check of fftChecks(fft, [...stressFrames(fft), ...fullScaleNoise(fft, 20)])) {
      expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
    }
  });

  test("averages exactly", () => {
    const frames = fullScaleNoise(fft, averages);
    const sum = frames
      .map((frame) => fft.model(frame))
      .reduce((total, { re, im }) => total + BigInt(re[1]) ** 2n + BigInt(im[1]) ** 2n, 0n);
    expect(BigInt(block.model(frames)[0][1])).toBe(sum / BigInt(averages));
  });

  test("matches its model under gaps, stalls and a reset", async () => {
    await assertLintClean(block);
    await assertMatchesModel(block, { gaps: 0.3, stalls: 0.5, resetAtCycle: 30 });
  });
});

test("windows have their textbook values", () => {
  expect([...windowWeights("hann", 4)]).toEqual([0, 0.5, 1, 0.5]);
  expect(windowWeights("hamming", 8)[0]).toBeCloseTo(0.08, 12);
  expect(windowWeights("blackman", 8)[2]).toBeCloseTo(0.34, 12);
  expect(windowWeights("blackman-harris", 8)[4]).toBeCloseTo(1, 12);
});

test("what cannot work is refused by name", () => {
  const power = (options, averages = 4) => averagedPower(fftBlock(core(16, options)), { averages });
  expect(() => power({}, 3)).toThrow("averages must be a power of two, got 3");
  expect(() => power({ scaling: "scaled" })).toThrow("an FFT that cannot overflow");
  expect(() => power({ minSize: 8 })).toThrow("the same bins");
  expect(() => withWindow(core(16, { minSize: 8 }), { window: "hann" })).toThrow("has log2_size");
  expect(() => withMixer(core(16), { rotator, frequencyTurns: 2 })).toThrow("-0.5 to 0.5");
});
