import { expect, it } from "vitest";
import { fullScaleNoise } from "@fftsmith/analysis";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { build, checkModel } from "./check.js";

it("is exact at the largest size and width", async () => {
  const fft = build({ size: 65536, inputWidth: 34, plan: "8,8" });
  expect(fft.outputWidth).toBe(51);
  const vectors = fft.frameVectors(fullScaleNoise(fft, 1));
  await assertMatchesModel(fft, { vectors, simulator: "verilator" });
});

it("is exact on the worst frames where products pass 2^53", async () => {
  const fft = build({ size: 16, inputWidth: 33, scaling: "scaled" });
  checkModel(fft);
  await assertMatchesModel(fft);
});

it.each([5, 23, 41])("recovers from a reset %i clocks into its frames", async (resetAtCycle) => {
  await assertMatchesModel(build({ size: 16 }), { resetAtCycle, gaps: 0.2, stalls: 0.2 });
});

it("gives a lone frame with no further input, after long gaps", async () => {
  const fft = build({ size: 32 });
  const vectors = fft.frameVectors(fullScaleNoise(fft, 1));
  expect((await assertMatchesModel(fft, { vectors, gaps: 0.9 })).refusedCycles).toBe(0);
});

it("shares a design with another core", async () => {
  const [a, b] = [build({ size: 16, name: "a" }), build({ size: 32, name: "b" })];
  const files = { ...a.verilog(), ...b.verilog() };
  expect(Object.keys(files).length).toBe(
    Object.keys(a.verilog()).length + Object.keys(b.verilog()).length,
  );
  await assertLintClean(files, "a");
  await assertLintClean(files, "b");
});
