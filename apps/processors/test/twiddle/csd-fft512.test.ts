import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { range, type Rotator } from "@fftsmith/core";
import { parsePlan, stageRotation } from "@fftsmith/fft-plan";
import { twiddleIndex } from "@fftsmith/twiddle-index";
import { expect, test } from "vitest";
import {
  build,
  checkStatically,
  hasMultiplier,
  rotatorsOf,
  tableWords,
  trace,
  unquantisedError,
} from "./helpers.js";

const NAME = "csd-fft512";
const fft = build(NAME);
const [w16, w512, w8, w32] = rotatorsOf(fft);

/** What a rotator multiplies by, times 2048. */
function factor(rotator: Rotator, exponent: number): number[] {
  const size = 2 ** (rotator.request.inputWidth - 2);
  const [re, im] = [Float64Array.of(size), Float64Array.of(0)];
  rotator.rotate(re, im, [exponent]);
  return [re[0], 0 - im[0]].map((part) => (part * 2048 * 2 ** rotator.request.shift) / size);
}

test("the rotators see the published exponents", async () => {
  expect(w8.request.exponents).toEqual(range(4));
  expect(w16.request.exponents).toEqual([...range(5), 6, 9]);
  expect(w32.request.exponents).toEqual([...range(11), 12, 14, 15, 18, 21]);
  const plan = parsePlan("4,3,2", 9);
  const stages = [2, 4, 6, 7];
  expect(stages.map((stage) => stageRotation(plan, stage).nontrivialCount)).toEqual([
    256, 464, 128, 320,
  ]);
  const probes = stages.map((stage) => ({
    stage,
    signal: "_exponent",
    lag: twiddleIndex(plan, stage).latencyCycles,
  }));
  expect(unquantisedError(fft, await trace(fft, probes))).toBeLessThan(1e-12);
});

test("each W32 bank makes the seven constants in 14 adders", () => {
  const constants = [2008, 1892, 1702, 1448, 1137, 783, 399];
  expect(range(7).map((i) => factor(w32, i + 1))).toEqual(
    constants.map((k, i) => [k, constants[6 - i]]),
  );
  expect(w32.structure.adders).toBe(2 * 14 + 2);
});

test("W512 is coarse times fine, errors and all", () => {
  expect([64, 8, 24, 4].map((e) => factor(w512, e))).toEqual([
    [1448, 1448],
    [2038, 201],
    [1960, 594],
    [2046, 100],
  ]);
  const errors = w512.request.exponents.map((e) => {
    const [cos, sin] = factor(w512, e);
    const k = e & 64 ? 64 - (e % 64) : e % 64;
    const [[a, b], [c, d]] = [factor(w512, k - (k % 8)), factor(w512, k % 8)];
    const sizes = [Math.abs(cos), Math.abs(sin)].sort((x, y) => y - x);
    expect(
      Math.hypot(sizes[0] - (a * c - b * d) / 2048, sizes[1] - (a * d + b * c) / 2048),
    ).toBeLessThan(0.1);
    const angle = (Math.PI * e) / 256;
    return Math.hypot(cos - 2048 * Math.cos(angle), sin - 2048 * Math.sin(angle));
  });
  expect(Math.max(...errors)).toBeLessThan(1.7);
  // A rounded table would never be off by more than 0.71.
  expect(Math.max(...errors)).toBeGreaterThan(1.5);
});

test("there is no table and no multiplier, unlike in the baselines", () => {
  expect([tableWords(fft.verilog()).length, hasMultiplier(fft.verilog())]).toEqual([0, false]);
  expect(hasMultiplier(build("low-toggle-fft256").verilog())).toBe(true);
  const baselines = ["baseline-a", "baseline-b"].map((variant) => build(NAME, { variant }));
  expect([fft, ...baselines].map(({ structure }) => structure.multipliers)).toEqual([0, 8, 4]);
  for (const baseline of baselines) {
    expect(measureAccuracy(baseline, fullScaleNoise(baseline, 4)).sqnrDb).toBeGreaterThan(66);
  }
});

test("12 bits in, 25 out, at 64 dB; multiplexing terms changes no bit", async () => {
  const frames = fullScaleNoise(fft, 8);
  expect([fft.inputWidth, fft.outputWidth]).toEqual([12, 25]);
  expect(measureAccuracy(fft, frames).sqnrDb).toBeGreaterThan(64);
  expect(build(NAME, { select: "terms" }).model(frames[0])).toEqual(fft.model(frames[0]));
  await checkStatically(fft);
});
