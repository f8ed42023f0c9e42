import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { assertMatchesModel } from "@fftsmith/testbench";
import { expect, it } from "vitest";
import { build, expectWithinBound } from "./support.js";

it("streams from bin 63 to bin 0, with 2 multipliers and 72 products", async () => {
  const fft = build("split-radix-fft64");
  expect([fft.order[0], fft.order[63]]).toEqual([63, 0]);
  expect(fft.structure).toMatchObject({ rotators: 2, productsPerFrame: 72 });
  expectWithinBound(fft);
  await assertMatchesModel(fft, { vectors: fft.frameVectors(fullScaleNoise(fft, 2)), gaps: 0.1 });
});

it.each([
  ["split-radix", "plain"],
  ["split-radix", "balanced"],
  ["radix-2^2", "plain"],
  ["radix-2^2", "balanced"],
])("%s, %s, has the same multipliers, words and latency", (algorithm, products) => {
  const fft = build("split-radix-fft64", { algorithm, products, interface: "bare" });
  expect([fft.structure.rotators, fft.structure.memoryWords, fft.latencyCycles]).toEqual([
    2, 63, 76,
  ]);
  expect(measureAccuracy(fft, fullScaleNoise(fft, 20)).sqnrDb).toBeGreaterThanOrEqual(70);
});
