import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { chooseRotator, range, seededRandom } from "@fftsmith/core";
import { mdcFft } from "@fftsmith/fft-mdc";
import { pairedRadix2k } from "@fftsmith/fft-plan";
import { sdfFft } from "@fftsmith/fft-sdf";
import { csdRotator } from "@fftsmith/twiddle-csd";
import { expect, it } from "vitest";
import {
  fitWeights,
  halfScaleNoise,
  mapProduct,
  measureAccuracy,
  paretoFront,
  predictSqnr,
  sampledNoise,
  statedNoise,
} from "../src/index.js";

/** Measured less predicted SQNR of a random design. */
function miss(seed, rotator, noiseOf, rounding) {
  const random = seededRandom(seed);
  const groups = range(random.integer(2, 3)).map(() => random.integer(2, 3));
  groups.splice(random.integer(0, 2), 0, 1);
  const plan = pairedRadix2k(groups);
  const stages = range(plan.log2Size).map(() => ({
    shift: [0, 0, 1, 1, 2, -1][random.integer(0, 5)],
    inputShift: Number(random.integer(0, 4) === 0),
  }));
  const inputWidth = random.integer(12, 18);
  const options = {
    plan,
    stages,
    inputWidth,
    rounding,
    rotator,
    twiddleWidth: random.integer(8, 18),
  };
  const lanes = random.integer(1, 2);
  const fft = lanes === 1 ? sdfFft(options) : mdcFft({ ...options, lanes });
  const single = lanes === 1 ? fft : sdfFft(options);
  const rotatorNoise = (stage, exponents) => noiseOf(single.stages[stage - 1].rotator, exponents);
  const { sqnrDb } = measureAccuracy(fft, halfScaleNoise(fft, Math.max(8, 8192 / plan.size)));
  const rotatedLanes = (stage) => (fft.stages[stage - 1].rotations?.length ?? 1) / lanes;
  return sqnrDb - predictSqnr({ ...options, rotatorNoise, rotatedLanes });
}

const smallConstants = chooseRotator(({ resolution }) =>
  resolution <= 16 ? csdRotator() : multiplierRotator(),
);

it.each([
  ["multipliers", multiplierRotator(), "even"],
  ["multipliers, ties up", multiplierRotator(), "half-up"],
  ["multipliers, truncating", multiplierRotator(), "truncate"],
  ["constants", smallConstants, "even"],
  ["CORDIC", cordicRotator(), "even"],
])("predicts random pipelines with %s within 1 dB", (_, rotator, rounding) => {
  const misses = range(12).map((seed) => miss(seed, rotator, sampledNoise, rounding));
  expect(Math.max(...misses.map(Math.abs))).toBeLessThan(1);
});

it("comes within 3 dB from stated bounds alone", () => {
  const misses = range(12).map((seed) => miss(seed, multiplierRotator(), statedNoise, "even"));
  expect(Math.max(...misses.map(Math.abs))).toBeLessThan(3);
});

it("keeps what nothing beats on both counts", () => {
  const points = [
    [3, 5],
    [1, 1],
    [2, 1],
    [3, 6],
    [4, 6],
    [5, 9],
  ];
  expect(
    paretoFront(
      points,
      ([cost]) => cost,
      ([, merit]) => merit,
    ),
  ).toEqual([
    [1, 1],
    [3, 6],
    [5, 9],
  ]);
});

it("fits weights that are never negative, and keeps the guess for an unseen term", () => {
  const samples = range(20).map((n) => {
    const terms = { adder: 10 + n, table: (7 * n) % 11, free: (3 * n) % 5 };
    return { terms, cost: 2 * terms.adder + 5 * terms.table - 0.1 * terms.free };
  });
  const weights = fitWeights(samples, { adder: 1, table: 1, free: 1, unseen: 1 }, 1e-6);
  expect(weights.adder).toBeCloseTo(2, 1);
  expect(weights.table).toBeCloseTo(5, 1);
  expect(weights.free).toBe(0);
  expect(weights.unseen).toSatisfy((weight) => weight > 2 && weight < 5);
});

it("cuts wide products into DSP blocks", () => {
  const blocks = (target) =>
    [
      [18, 18],
      [25, 18],
      [18, 26],
      [19, 19],
      [35, 35],
      [27, 24],
    ].map(([a, b]) => mapProduct(target, a, b).dsp);
  expect(blocks("xc7")).toEqual([1, 1, 2, 2, 4, 4]);
  expect(blocks("ecp5")).toEqual([1, 2, 2, 1, 4, 4]);
  expect(mapProduct("asic", 8, 8)).toEqual({ dsp: 0, softBits: 64 });
});
