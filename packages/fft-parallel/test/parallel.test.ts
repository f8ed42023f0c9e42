import { fftChecks, halfScaleNoise, stressFrames } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { digitAngle, doubleRotationCore } from "@fftsmith/cordic-redundant";
import type { FftBlock } from "@fftsmith/core";
import { parsePlan } from "@fftsmith/fft-plan";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { csdRotator } from "@fftsmith/twiddle-csd";
import { describe, expect, it } from "vitest";
import { parallelFft, redundantParallelFft, twiddleSites } from "../src/index.js";

async function expectRight(fft: FftBlock) {
  for (const check of fftChecks(fft, [...stressFrames(fft), ...halfScaleNoise(fft, 4)])) {
    expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
  }
  await assertMatchesModel(fft, { gaps: 0.2, stalls: 0.2 });
}

describe("parallelFft", () => {
  it.each([
    ["radix-2", 1, { inputWidth: 4 }],
    ["radix-2-dit", 3, { scaling: "scaled", direction: "runtime", inputWidth: 9 }],
    ["radix-2^2", 4, { interface: "bare", order: "bit-reversed" }],
  ] as const)("%s, 2^%i points, %j", async (plan, log2Size, options) => {
    const fft = parallelFft({ plan: parsePlan(plan, log2Size), rotator: csdRotator(), ...options });
    expect(fft.frameCycles).toBe(1);
    await expectRight(fft);
  });

  it("stores nothing, and has a rotator for one exponent at each site and nowhere else", () => {
    const asked: number[][] = [];
    const rotator = multiplierRotator();
    const fft = parallelFft({
      plan: parsePlan("radix-2-dit", 9),
      rotator: (stage, position) => (asked.push([stage, position]), rotator),
    });
    expect(asked).toEqual(twiddleSites(512).map(({ stage, position }) => [stage, position]));
    const rotations = fft.stages.flatMap((stage) => stage.rotations);
    expect(rotations.every(({ rotator }) => rotator.request.exponents.length === 1)).toBe(true);
    expect(fft.structure).toMatchObject({ rotators: 1538, butterflies: 9 * 256 });
    expect(fft.structure.memoryWords).toBeUndefined();
    for (const check of fftChecks(fft, stressFrames(fft)))
      expect(check.measured).toBeLessThanOrEqual(check.limit);
  });

  it("refuses a size that is too large", () => {
    expect(() => parallelFft({ plan: parsePlan("radix-2", 10), rotator: csdRotator() })).toThrow(
      /from 2 to 512/,
    );
  });
});

describe("redundantParallelFft", () => {
  const parts = { rotator: (width: number) => doubleRotationCore({ width }), angle: digitAngle };

  it("widens short words to hold the rotators' errors", async () => {
    const fft = redundantParallelFft({ ...parts, size: 2, inputWidth: 4 });
    expect(fft.outputWidth).toBeGreaterThan(6);
    await expectRight(fft);
    await assertLintClean(fft);
  });

  it("is right with live angles, in bit-reversed order", async () => {
    await expectRight(
      redundantParallelFft({
        ...parts,
        size: 4,
        inputWidth: 13,
        order: "bit-reversed",
        liveAngles: true,
      }),
    );
  });
});
