import { expect, test } from "vitest";
import { build, countPassCycles, expectSound, moduleNames, noise, sqnr } from "./helpers.js";

test("Verilog equals the model, and a butterfly takes 16 clocks", async () => {
  const fft = build("redundant-cordic-fft", { size: 8, inputWidth: 10, order: "bit-reversed" });
  await expectSound(fft, noise(fft, 10, 2));
  const [{ cycles, reads }] = await countPassCycles(fft);
  expect(reads).toBe(12);
  expect(Math.abs(cycles - 16 * reads)).toBeLessThan(16);
});

test("the CORDIC's gain stays in every bin, and nothing overflows", () => {
  const fft = build("redundant-cordic-fft");
  expect(fft.gain).toBeCloseTo((1.64676 / 2) ** 6, 5);
  const { re } = fft.model({ re: Float64Array.of(30000, ...new Array(63).fill(0)) });
  for (const value of re) expect(Math.abs(value - 30000 * fft.gain)).toBeLessThan(20);
  expect(fft.canOverflow).toBe(false);
});

test("signed digits, with no twiddle table and no multiplier", () => {
  const fft = build("redundant-cordic-fft", { size: 1024 });
  expect(moduleNames(fft)).toMatch(/sd_cordic_iterative/);
  expect(moduleNames(fft)).not.toMatch(/_rom|twiddle/);
  expect(fft.structure.multipliers).toBeUndefined();
});

test("the published 13-bit angle limits accuracy", () => {
  const accuracy = (angleWidth) => {
    const fft = build("redundant-cordic-fft", { angleWidth });
    return sqnr(fft, noise(fft, 11, 4));
  };
  expect(accuracy(13)).toBeCloseTo(40, 0);
  expect(accuracy(16)).toBeGreaterThan(Math.max(53, accuracy(13) + 6));
  expect(() => build("redundant-cordic-fft", { size: 1024, angleWidth: 8 })).toThrow(/angleWidth/);
});
