import { fftChecks, halfScaleNoise, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { bitReverse, range, type FftBlock } from "@fftsmith/core";
import {
  NAMED_PLANS,
  evenExponentPlan,
  pairedRadix2k,
  parsePlan,
  radix2k,
  stageRotation,
} from "@fftsmith/fft-plan";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, it } from "vitest";
import { mdcCore, mdcFft, type MdcOptions } from "../src/index.js";

const rotator = multiplierRotator();
const build = (plan: string, log2Size: number, options: Partial<MdcOptions> = {}) =>
  mdcFft({ plan: parsePlan(plan, log2Size), rotator, ...options });

function expectWithinBound(fft: FftBlock) {
  for (const check of fftChecks(fft, [...stressFrames(fft), ...halfScaleNoise(fft, 2)])) {
    expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
  }
}

describe("Verilog against model, and model against the transform", () => {
  it.each<[string, number, Partial<MdcOptions>]>([
    ["radix-2", 1, { inputWidth: 4 }],
    ["radix-2", 2, { interface: "bare", scaling: "scaled" }],
    ["radix-2", 4, { direction: "runtime", scaling: "scaled", target: "ecp5" }],
    [
      "radix-2^2",
      5,
      { interface: "bare", order: "bit-reversed", scaling: "scaled", inputWidth: 11 },
    ],
    ["radix-2^2", 6, { lanes: 4, order: "bit-reversed", target: "ice40", rounding: "half-up" }],
    ["radix-2^2", 6, { lanes: 4, interface: "bare", direction: "inverse", target: "ecp5" }],
    ["radix-2-dit", 5, { lanes: 8, scaling: "scaled", rounding: "truncate", inputWidth: 9 }],
    ["radix-2^3", 5, { lanes: 16, inputWidth: 34 }],
    ["radix-2^2", 4, { lanes: 2, scaling: "block", inputWidth: 10 }],
    ["radix-2^2", 3, { lanes: 4, scaling: "block", interface: "bare", order: "bit-reversed" }],
    ["radix-2", 3, { lanes: 8, scaling: "block", rounding: "half-up" }],
  ])("%s, 2^%i points, %j", async (plan, log2Size, options) => {
    const fft = build(plan, log2Size, options);
    expectWithinBound(fft);
    await assertMatchesModel(fft, { gaps: 0.3, stalls: 0.2 });
  });

  it("keeps its place through pauses of every length, and a reset in mid-frame", async () => {
    const fft = build("radix-2^2", 6, { lanes: 4, inputWidth: 8, order: "bit-reversed" });
    const vectors = fft.frameVectors(halfScaleNoise(fft, 12));
    const result = await assertMatchesModel(fft, { vectors, gaps: 0.15, resetAtCycle: 45 });
    expect(result.refusedCycles).toBe(0);
  });

  it.each<Partial<MdcOptions>>([
    { lanes: 4, scaling: "block" },
    { lanes: 2, scaling: "scaled", interface: "bare", target: "ecp5" },
    { lanes: 16, scaling: "scaled" },
  ])("is clean under lint: %j", async (options) => {
    await assertLintClean(build("radix-2^2", 5, options));
  });
});

describe("plans", () => {
  it.each([...Object.keys(NAMED_PLANS), "((1,2),(1,3))"])(
    "%s is right in any number of lanes",
    (plan) => {
      for (const lanes of [2, 4, 8, 16])
        expectWithinBound(build(plan, 7, { lanes, scaling: "scaled" }));
    },
  );

  it("is right at the largest size", () => {
    const fft = mdcFft({ plan: evenExponentPlan(16), lanes: 16, rotator });
    expect(measureAccuracy(fft, halfScaleNoise(fft, 1)).sqnrDb).toBeGreaterThan(85);
  });

  it("builds each lane's rotator for the exponents that it sees", () => {
    const { stages, structure } = build("radix-2^2", 8, { lanes: 4 });
    // Radix-4 columns: no rotator after odd stages, and none in lane 0.
    expect(stages.map(({ rotations }) => rotations.length)).toEqual([0, 3, 0, 3, 0, 3, 0, 0]);
    const requests = stages[1].rotations.map(({ rotator }) => rotator.request);
    expect(requests.map(({ resolution }) => resolution)).toEqual([128, 256, 256]);
    expect(requests[2].exponents).toEqual(range(64).map((t) => 3 * t));
    expect(structure).toMatchObject({ butterflies: 16, commutatorWords: 252 });
  });

  it("moves a commutator ahead of W8, so that two lanes need one rotator", () => {
    const { stages } = mdcCore({ plan: pairedRadix2k([3, 3]), rotator });
    expect(stages.map(({ rotations }) => rotations.length)).toEqual([0, 1, 2, 0, 1, 0]);
  });

  it("gives bit-reversed order across lanes", () => {
    const fft = build("radix-2", 5, { lanes: 4, order: "bit-reversed" });
    expect(Array.from(fft.shape().bins)).toEqual(range(32).map((p) => bitReverse(p, 5)));
  });
});

describe("word lengths of Wang, Xiong, Zhang and Wei", () => {
  /** A stage that gains no bit halves its inputs; one that gains several keeps fraction bits. */
  const formats = (widths: number[]) =>
    widths.map((width, l) => {
      const gained = width - (widths[l - 1] ?? 12);
      return { width, inputShift: gained ? 0 : 1, shift: Math.min(0, 1 - gained) };
    });

  it.each([
    [
      [4, 2, 1, 1, 1],
      [13, 13, 14, 15, 15, 16, 16, 16, 16],
    ],
    [
      [1, 5, 3],
      [14, 14, 14, 14, 14, 15, 15, 15, 16],
    ],
  ])("k = %j", async (groups, widths) => {
    const plan = pairedRadix2k(groups);
    const fft = mdcFft({
      plan,
      rotator,
      stages: formats(widths),
      inputWidth: 12,
      twiddleWidth: 16,
      order: "bit-reversed",
      interface: "bare",
    });
    expect(fft.stages.map(({ output }) => output.width)).toEqual(widths);
    for (const { stage, rotations } of fft.stages) {
      const turned = rotations.flatMap(({ exponents, rotator }) =>
        Array.from(exponents).filter((exponent) => (4 * exponent) % rotator.request.resolution),
      );
      expect(turned).toHaveLength(stageRotation(plan, stage).nontrivialCount);
    }
    const frames = stressFrames(fft)
      .filter((frame) => fft.model(frame).overflow.includes(1))
      .slice(0, 2);
    // These widths leave a rotation no headroom, so full scale saturates inside and is flagged.
    expect(measureAccuracy(fft, stressFrames(fft)).overflows).toBeGreaterThan(0);
    expectWithinBound(fft);
    expect(measureAccuracy(fft, halfScaleNoise(fft, 10)).sqnrDb).toBeGreaterThan(50);
    await assertMatchesModel(fft, { vectors: fft.frameVectors(frames) });
  });
});

describe("refusals", () => {
  it.each<[Partial<MdcOptions>, RegExp]>([
    [{ lanes: 3 }, /lanes must be a power of two, got 3; try 2 or 4/],
    [{ lanes: 1 }, /lanes must be a power of two from 2 to 16/],
    [{ lanes: 32 }, /from 2 to 16, got 32/],
    [{ windows: [3] }, /windows must list 3/],
    [{ windows: [0, 0, 0] }, /windows\[0\] must be an integer from 2 to 3/],
    [{ lanes: 4, windows: [1, 2, 0] }, /windows must never rise/],
    [{ stages: range(4).map(() => ({ shift: -12 })) }, /must be an integer from 2 to 53/],
  ])("%j", (options, message) => {
    expect(() => mdcCore({ plan: radix2k([2, 2]), rotator, ...options })).toThrow(message);
  });
});
