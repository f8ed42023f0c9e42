import {
  fftChecks,
  fullScaleNoise,
  measureAccuracy,
  halfScaleNoise,
  stressFrames,
} from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { range } from "@fftsmith/core";
import { radix2k } from "@fftsmith/fft-plan";
import { sdfCore } from "@fftsmith/fft-sdf";
import { centredOrder } from "@fftsmith/memory-addressing";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { radix3Fft, type Radix3Options } from "../src/index.js";

const rotator = multiplierRotator();
const core = (size, options) => sdfCore({ ...options, plan: radix2k([Math.log2(size)]), rotator });
const build = (options: Partial<Radix3Options>) =>
  radix3Fft({ size: 24, rotator, core, ...options });

describe.each<Partial<Radix3Options>>([
  { size: 6, inputWidth: 4, twiddleWidth: 4 },
  { size: 12, direction: "inverse", rounding: "truncate", outputWidth: 24 },
  { size: 24, scaling: "scaled", direction: "runtime", inputWidth: 11 },
  { size: 48, order: "bit-reversed", inputWidth: 32, rounding: "half-up" },
  { size: 24, interface: "bare" },
  {
    size: 24,
    core: (size, options) => centredOrder(core(size, { ...options, order: "bit-reversed" })),
  },
])("%o", (options) => {
  const fft = build(options);

  test("is within its bound of the exact transform", () => {
    for (const check of fftChecks(fft, [...stressFrames(fft), ...fullScaleNoise(fft, 20)])) {
      expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
    }
  });

  test("matches its model, on time and under gaps, stalls and a reset", async () => {
    await assertLintClean(fft);
    const run = await assertMatchesModel(fft);
    if (fft.interface === "axis") {
      expect([run.latencyCycles, run.refusedCycles]).toEqual([fft.latencyCycles, 0]);
    }
    await assertMatchesModel(fft, { gaps: 0.4, stalls: 0.3, resetAtCycle: 50, seed: 2 });
  });
});

test("1536 points reach 80 dB, and a tone lands in its bin", () => {
  const plan = radix2k([2, 2, 2, 3]);
  const fft = build({ size: 1536, core: (_, options) => sdfCore({ ...options, plan, rotator }) });
  expect(measureAccuracy(fft, halfScaleNoise(fft, 4)).sqnrDb).toBeGreaterThan(80);
  const tone = (turn) =>
    range(1536).map((n) => Math.round(1000 * turn((2 * Math.PI * 700 * n) / 1536)));
  const { re } = fft.model({ re: tone(Math.cos), im: tone(Math.sin) });
  expect(re[700] / 1536).toBeCloseTo(1000, 0);
  expect(fft.outputWidth).toBe(28);
});

test("the largest size builds and is right", () => {
  const plan = radix2k([2, 2, 2, 2, 2, 2, 2]);
  const fft = build({ size: 49152, core: (_, options) => sdfCore({ ...options, plan, rotator }) });
  expect(measureAccuracy(fft, halfScaleNoise(fft, 1)).sqnrDb).toBeGreaterThan(80);
});

test("what cannot work is refused by name", () => {
  expect(() => build({ size: 40 })).toThrow("3 times a power of two, from 6 to 49152, got 40");
  expect(() => build({ inputWidth: 33 })).toThrow("an inputWidth of at most 32, got 33");
  expect(() => build({ core: (size, options) => core(size, { ...options, channels: 2 }) })).toThrow(
    "size 24 needs one channel",
  );
});
