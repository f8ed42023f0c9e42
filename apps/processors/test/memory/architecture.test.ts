import { expect, test } from "vitest";
import { buildDesign } from "../../src/index.js";
import { build, countPassCycles, expectSound, noise, sqnr } from "./helpers.js";

const memory = (options) => build("fft", { architecture: "memory", ...options });

test("the smallest useful core is accurate and keeps its butterfly busy", async () => {
  const fft = memory({ scaling: "block" });
  expect(sqnr(fft, noise(fft, 15, 4))).toBeGreaterThan(65);
  const [{ cycles, reads }] = await countPassCycles(fft);
  expect([cycles, reads]).toEqual([fft.computeCycles(), 5120]);
  expect(reads / cycles).toBeGreaterThan(0.95);
  expect(fft.structure).toMatchObject({ butterflies: 1, banks: 2, memoryBits: 1024 * 36 });
});

test("one rotator takes a fourth multiplier, and several keep to three each", () => {
  const multipliers = (options) => memory({ scaling: "block", ...options }).structure.multipliers;
  expect([{}, { butterflies: 2 }, { radix: 4 }].map(multipliers)).toEqual([4, 6, 9]);
});

test("length and direction change between frames, without DSP blocks", async () => {
  const fft = memory({ size: 32, minSize: 8, radix: 4, direction: "runtime", dsp: false });
  const frames = [3, 5, 4].flatMap((log2_size, index) =>
    noise(fft, 16, 1, { log2_size, inverse: index % 2 }),
  );
  await expectSound(fft, frames);
});

test("a stored design keeps the defaults that decide its bits", () => {
  const { derived } = buildDesign("fft", { architecture: "memory", size: 8, scaling: "block" });
  expect(derived).toMatchObject({ radix: 2, guardBits: 2, headroomBits: 1, liftBits: 0 });
});

test.each([
  [{ lanes: 2 }, /memory has 1 lane.*radix or butterflies/],
  [{ plan: "2,2" }, /architecture memory has no option plan/],
  [{ interface: "bare" }, /interface bare/],
])("refuses %j", (options, message) => {
  expect(() => memory(options)).toThrow(message);
});
