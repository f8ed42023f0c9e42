import { fftChecks, halfScaleNoise, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { buildDesign } from "@fftsmith/processors";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";

describe.each(["redundant", "predicting", "ric"])("fft --rotator %s", (rotator) => {
  test.each([8, 32, 256, 4096])("is within 3 dB of the multiplier at %i points", (size) => {
    const [ours, theirs] = [rotator, "multiplier"].map((name) => {
      const { block } = buildDesign("fft", { size, rotator: name });
      return measureAccuracy(block, halfScaleNoise(block, Math.ceil(1024 / size))).sqnrDb;
    });
    expect(ours).toBeGreaterThan(theirs - 3);
  });

  test("equals its model, and is within its bound at full scale", async () => {
    const { block } = buildDesign("fft", { size: 16, rotator });
    const frames = stressFrames(block);
    for (const check of fftChecks(block, frames)) {
      expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
    }
    await assertMatchesModel(block, {
      vectors: block.frameVectors(frames.slice(0, 4)),
      stalls: 0.2,
    });
  });
});

test("the chirp entry equals its model and rebuilds from what it derived", async () => {
  const { block, derived } = buildDesign("chirp", { outputWidth: 12, frequency: -5000 });
  expect(block.latencyCycles).toBe(14);
  await assertMatchesModel(block);
  await assertLintClean(block);
  const again = buildDesign("chirp", { outputWidth: 12, frequency: -5000, ...derived });
  expect(again.block.verilog()).toEqual(block.verilog());
  expect(() => buildDesign("chirp", { outputWidth: 12, table: "printed" })).toThrow(
    /try "rounded"/,
  );
});
