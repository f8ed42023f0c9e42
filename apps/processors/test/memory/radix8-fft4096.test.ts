import { expect, test } from "vitest";
import { build, countPassCycles, expectSound, noise, sqnr } from "./helpers.js";

const fft = build("radix8-fft4096");
const lengths = [12, 10, 9, 11].map((log2_size) => ({ log2_size }));

test("passes follow each other with no stall, at every length, without a reset", async () => {
  const counted = await countPassCycles(fft, lengths);
  const drains = counted.map(({ cycles }, at) => cycles - [4096, 896, 384, 1792][at]);
  // A last radix-8 group is read a clock before its interval ends.
  expect(drains).toEqual([-1, 0, -1, 0].map((early) => fft.writeDelayCycles + early));
  expect(counted.map(({ reads }) => reads)).toEqual([2048, 512, 192, 1024]);
});

test("Verilog equals the model as the length changes", async () => {
  const frames = lengths.slice(1, 3).flatMap((settings) => noise(fft, 16, 1, settings));
  await expectSound(fft, frames, {});
});

test("accuracy is that of one rounding a pass", () => {
  lengths.forEach((settings, at) => {
    const expected = [53.4, 56.6, 62.4, 55.5][at];
    expect(Math.abs(sqnr(fft, noise(fft, 15, 2, settings)) - expected)).toBeLessThan(1);
  });
});

test("12 real multipliers, eight banks of 512 x 32 and octant tables", () => {
  expect(fft.structure).toMatchObject({ multipliers: 12, banks: 8, memoryBits: 8 * 512 * 32 });
  expect(fft.structure.tableWords).toBeLessThanOrEqual(4 * 513);
  const files = fft.verilog();
  expect(files["radix8_fft4096_eighth_turn.v"]).not.toMatch(/^[^/\n]*\*/m);
  expect(Object.keys(files).join()).not.toMatch(/crossbar/);
});
