import { describe, expect, it } from "vitest";
import { fftChecks, fullScaleNoise } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { radix2k } from "@fftsmith/fft-plan";
import { sdfCore } from "@fftsmith/fft-sdf";
import { fftBlock, withSchedule } from "@fftsmith/stream";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";

function scheduled(groups, options = {}) {
  const core = sdfCore({
    plan: radix2k(groups),
    rotator: multiplierRotator(),
    inputWidth: 9,
    ...options,
  });
  return fftBlock(withSchedule(core, { outputWidth: 9 }), { name: "scheduled" });
}

describe("a scaling schedule", () => {
  it("halves the gain for each bit of the stages in use", () => {
    const fft = scheduled([2, 2], { minSize: 4 });
    const settings = [{}, { shifts: 0 }, { shifts: 0b1010 }, { shifts: 0b1110, log2_size: 2 }];
    expect(settings.map((each) => fft.shape(each).gain)).toEqual([1 / 16, 1, 1 / 4, 1 / 2]);
  });

  it.each([
    [[1], {}],
    [[2, 2], { minSize: 4 }],
  ])("changes from frame to frame, and flags what does not fit: %j %j", async (groups, options) => {
    const fft = scheduled(groups, options);
    const frames = [1, 0, fft.size - 1, 1].flatMap((shifts) =>
      fullScaleNoise(fft, 2, shifts, { shifts }),
    );
    expect(frames.some((frame) => fft.model(frame, frame.settings).overflow.includes(1))).toBe(
      true,
    );
    for (const { name, measured, limit } of fftChecks(fft, frames)) {
      expect(measured, name).toBeLessThanOrEqual(limit);
    }
    await assertLintClean(fft);
    expect(
      (await assertMatchesModel(fft, { vectors: fft.frameVectors(frames) })).refusedCycles,
    ).toBe(0);
    await assertMatchesModel(fft, { gaps: 0.3, stalls: 0.3 });
  });
});
