import { simulate } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { build, moduleNames, noise, sqnr } from "./helpers.js";

const fft = build("radix16-fft512");

test("different symbols stream through, 16 lanes in natural order, within 72 clocks each", async () => {
  const frames = [12, 9, 11].flatMap((width) => noise(fft, width, 1));
  const { mismatches, latencyCycles, inputCycles, outputCycles } = await simulate(
    fft,
    fft.frameVectors(frames),
  );
  expect(mismatches).toEqual([]);
  expect([fft.lanes, fft.order, latencyCycles]).toEqual([16, "natural", fft.latencyCycles]);
  // The third symbol is the second in its buffer.
  expect(inputCycles[64] - inputCycles[0]).toBeLessThanOrEqual(2 * fft.frameCycles);
  expect(outputCycles[32] - outputCycles[0]).toBeLessThanOrEqual(fft.frameCycles);
  expect(outputCycles[31] - outputCycles[0]).toBe(31);
  expect(fft.frameCycles).toBeLessThanOrEqual(72);
});

test("56 dB at 12 bits in 1024 words, with no table", () => {
  expect(sqnr(fft, noise(fft, 12, 4))).toBeGreaterThan(56);
  expect(fft.structure).toMatchObject({ memoryWords: 1024, banks: 32 });
  expect(moduleNames(fft)).not.toMatch(/_rom/);
});
