import { expect, test } from "vitest";
import { build, expectSound, gaussianFrames, noise, sqnr } from "./helpers.js";

test("128 points reach 50 dB on one generalized rotator of two sub-rotations", async () => {
  const fft = build("msr-fft");
  expect(sqnr(fft, gaussianFrames({ count: 40, length: 128, deviation: 4096 }))).toBeGreaterThan(
    50,
  );
  expect(fft.structure).toMatchObject({ rotators: 1, subRotations: 2, adders: 10 + 4 });
  expect(fft.structure.multipliers).toBeUndefined();
  await expectSound(fft, noise(fft, 16, 2));
});

test("a size beyond the published table gets its own search", () => {
  const fft = build("msr-fft", { size: 256, inputWidth: 17 });
  const frames = gaussianFrames({ count: 20, length: 256, deviation: 8192, width: 17 });
  expect(sqnr(fft, frames)).toBeGreaterThan(50);
  expect(() => build("msr-fft", { partition: "4;6" })).toThrow(/partition must list adders/);
});
