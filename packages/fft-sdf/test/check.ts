import { expect } from "vitest";
import { fftChecks, halfScaleNoise, stressFrames } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { parsePlan } from "@fftsmith/fft-plan";
import { sdfFft } from "@fftsmith/fft-sdf";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";

export function build({ size, plan = "radix-2^2", ...options }) {
  const rotator = multiplierRotator();
  return sdfFft({ plan: parsePlan(plan, Math.log2(size)), rotator, ...options });
}

/** The model against the exact transform, on noise and on the worst frames. */
export function checkModel(fft, settings = undefined) {
  const frames = [...halfScaleNoise(fft, 2, 1, settings), ...stressFrames(fft, 1, settings)];
  for (const { name, measured, limit } of fftChecks(fft, frames)) {
    expect(measured, name).toBeLessThanOrEqual(limit);
  }
}

/** Both comparisons and lint, at full rate and with gaps and stalls. */
export async function checkBoth(fft) {
  checkModel(fft);
  await assertLintClean(fft);
  const steady = await assertMatchesModel(fft);
  if (fft.interface === "axis") expect(steady.latencyCycles).toBe(fft.latencyCycles);
  if (fft.interface === "axis" && !fft.config.length) expect(steady.refusedCycles).toBe(0);
  await assertMatchesModel(fft, { gaps: 0.4, stalls: 0.3, seed: 2 });
}
