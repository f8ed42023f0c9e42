import { expect, test } from "vitest";
import { build, countPassCycles, expectSound, moduleNames, noise, sqnr } from "./helpers.js";

const fft = build("arc-fft1024");

test("a transform takes 1350 clocks, or fewer when its passes overlap", async () => {
  expect(await countPassCycles(fft)).toEqual([{ cycles: 1350, reads: 1280 }]);
  expect(build("arc-fft1024", { guardBits: 0 }).computeCycles()).toBe(1350);
  expect(build("arc-fft1024", { drain: false }).computeCycles()).toBeLessThan(1300);
});

test("42 dB as published, and 51 dB with guard bits", () => {
  const frames = noise(fft, 14, 6);
  expect(sqnr(build("arc-fft1024", { guardBits: 0 }), frames)).toBeGreaterThan(42);
  expect(sqnr(fft, frames)).toBeGreaterThan(51);
});

test("three ARC units, four banks, no table and no multiplier", () => {
  expect(fft.structure).toMatchObject({ rotators: 3, banks: 4, memoryBits: 1024 * 32 });
  expect(fft.structure.multipliers ?? fft.structure.tableWords).toBeUndefined();
  expect(moduleNames(fft)).toMatch(/arc_unit/);
  expect(moduleNames(fft)).not.toMatch(/_rom/);
});

test("Verilog equals the model", async () => {
  await expectSound(fft, noise(fft, 16, 1), {});
});
