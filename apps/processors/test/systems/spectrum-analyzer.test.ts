import { range, seededRandom } from "@fftsmith/core";
import type { PowerBlock } from "@fftsmith/fft-spectrum";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { buildDesign } from "../../src/index.js";

const analyzer = (options = {}) => buildDesign("spectrum-analyzer", options).block as PowerBlock;

/** Frames of one continuous signal: tones, given as [amplitude, turns a sample], in noise. */
function signal(size: number, frames: number, tones: number[][], noise: number) {
  const random = seededRandom(3);
  const part = (start: number, turn) =>
    range(size).map((n) => {
      const sum = tones.reduce((x, [a, f]) => x + a * turn(2 * Math.PI * f * (start + n)), 0);
      return Math.round(sum + random.integer(-noise, noise)) + 0;
    });
  return range(frames).map((k) => ({ re: part(k * size, Math.cos), im: part(k * size, Math.sin) }));
}

const peakOf = (powers: ArrayLike<number>) =>
  Array.from(powers).indexOf(Math.max(...Array.from(powers)));

test("its Verilog moves a tone by the mixer's frequency and gives its power", async () => {
  const block = analyzer({ size: 32, averages: 4, frequency: -0.13 });
  await assertLintClean(block);
  const vectors = block.frameVectors(signal(32, 4, [[20000, -0.13 + 5 / 32]], 100));
  const run = await assertMatchesModel(block, { vectors });
  const powers = run.outputs.map((beat) => Number(beat.data));
  expect(peakOf(powers)).toBe(5);
  // A Hann window halves a tone.
  expect(Math.sqrt(powers[5]) / (32 * block.fft.gain * 0.5) / 20000).toBeCloseTo(1, 2);
  expect([run.latencyCycles, run.refusedCycles]).toEqual([block.latencyCycles, 0]);
});

test("the defaults are within their bound, and show a tone 70 dB under another", () => {
  const block = analyzer();
  for (const check of block.checks!(1)) expect(check.measured).toBeLessThanOrEqual(check.limit);
  const tones = [
    [30000, 20.5 / 256],
    [9.5, 150 / 256],
  ];
  const [powers] = block.model(signal(256, 16, tones, 2));
  expect(peakOf(powers.subarray(100, 200))).toBe(50);
  const [leaky] = analyzer({ window: "rectangular" }).model(signal(256, 16, tones, 2));
  expect(peakOf(leaky.subarray(100, 200))).not.toBe(50);
});
