import {
  fftChecks,
  fullScaleNoise,
  halfScaleNoise,
  measureAccuracy,
  stressFrames,
} from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { range } from "@fftsmith/core";
import { radix2k } from "@fftsmith/fft-plan";
import { radix3Core } from "@fftsmith/fft-radix3";
import { sdfCore } from "@fftsmith/fft-sdf";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { realFft, type RealOptions } from "../src/index.js";

const rotator = multiplierRotator();
function core(size, options) {
  if (size % 3 === 0) return radix3Core({ ...options, size, rotator, core });
  const stages = Math.log2(size);
  const groups = range(Math.ceil(stages / 2)).map((group) => Math.min(2, stages - 2 * group));
  return sdfCore({ ...options, plan: radix2k(groups), rotator });
}
const reversedInputCore = (size, options) => core(size, { ...options, inputOrder: "bit-reversed" });
const build = (options: Partial<RealOptions>) =>
  realFft({ size: 16, rotator, core, reversedInputCore, ...options });

describe.each(["forward", "inverse"] as const)("%s", (direction) => {
  describe.each<Partial<RealOptions>>([
    { size: 8, inputWidth: 4, outputWidth: 4, twiddleWidth: 4 },
    { size: 16, scaling: "scaled", inputWidth: 11 },
    { size: 24, rounding: "truncate", outputWidth: 25 },
    { size: 32, inputWidth: 32, rounding: "half-up" },
  ])("%o", (options) => {
    const fft = build({ ...options, direction });

    test("is within its bound of the exact transform", () => {
      for (const check of fftChecks(fft, [...stressFrames(fft), ...fullScaleNoise(fft, 20)])) {
        expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
      }
    });

    test("matches its model at one sample a clock, and under gaps, stalls and a reset", async () => {
      await assertLintClean(fft);
      const run = await assertMatchesModel(fft);
      expect(run.latencyCycles).toBe(fft.latencyCycles);
      const samples = direction === "forward" ? run.inputCycles : run.outputCycles;
      expect(samples.at(-1)! - samples[0]).toBe(samples.length - 1);
      await assertMatchesModel(fft, { gaps: 0.4, stalls: 0.3, resetAtCycle: 50, seed: 2 });
    });
  });

  test.each([1024, 65536])("%i points reach 80 dB", (size) => {
    const fft = build({ size, direction });
    expect(measureAccuracy(fft, halfScaleNoise(fft, 1)).sqnrDb).toBeGreaterThan(80);
  });
});

test("the inverse undoes the forward transform", () => {
  const forward = build({ size: 64, inputWidth: 12 });
  const inverse = build({ size: 64, inputWidth: forward.outputWidth, direction: "inverse" });
  const [{ re }] = fullScaleNoise(forward, 1);
  const spectrum = forward.model({ re });
  expect(spectrum.re).toHaveLength(33);
  const back = inverse.model(spectrum).re;
  for (const n of range(64)) expect(Math.abs(back[n] / 64 - re[n])).toBeLessThan(1);
});

test("forward needs half the complex core's words of memory, and inverse 9/16", () => {
  const words = (fft) => fft.structure.memoryWords / core(1024, {}).structure.memoryWords!;
  expect(words(build({ size: 1024 }))).toBeCloseTo(0.5, 2);
  expect(words(build({ size: 1024, direction: "inverse" }))).toBeCloseTo(9 / 16, 2);
});

test.each<[Partial<RealOptions>, string]>([
  [{ size: 4 }, "from 8 to 65536, got 4"],
  [
    {
      core: (size, options) =>
        core(size, { ...options, stages: [0, 0, -1].map((shift) => ({ shift })) }),
    },
    "shifts add up to 0",
  ],
  [{ direction: "runtime" }, "cannot have direction runtime"],
  [{ scaling: "block" }, "cannot have scaling block"],
  [{ order: "bit-reversed" }, "cannot have order bit-reversed"],
  [{ interface: "bare" }, "cannot have interface bare"],
  [{ direction: "inverse", inputWidth: 33 }, "inputWidth of at most 32, got 33"],
])("%o is refused by name", (options, message) => {
  expect(() => build(options)).toThrow(message);
});
