import { fullScaleNoise, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { assertMatchesModel } from "@fftsmith/testbench";
import { expect, it } from "vitest";
import { build, expectWithinBound } from "./support.js";

const fft = build("ric-fft16");

it("transforms a frame every clock", async () => {
  expectWithinBound(fft);
  const frames = stressFrames(fft).slice(0, 6);
  const { outputCycles } = await assertMatchesModel(fft, { vectors: fft.frameVectors(frames) });
  expect(outputCycles.at(-1)! - outputCycles[0]).toBe(frames.length - 1);
});

it("has 32 butterflies of ten stages on 16 digits, at the published angles", () => {
  expect(fft.structure).toMatchObject({ butterflies: 32, rotationStages: 32 * 6, angleAdders: 32 });
  expect([fft.outputWidth, fft.latencyCycles]).toEqual([16, 4 * 10 + 1]);
  const top = fft.verilog()["ric_fft16_redundant_fft.v"];
  const angles = new Set(
    [...top.matchAll(/\.angle\(9'd(\d+)\)/g)].map((match) => Number(match[1])),
  );
  expect([...angles].sort((a, b) => a - b)).toEqual([0, 101, 201, 302]);
});

it("needs the corrected scale factor for its 8 bits", () => {
  const sqnr = (block: typeof fft) => measureAccuracy(block, fullScaleNoise(block, 60)).sqnrDb;
  expect(sqnr(fft)).toBeGreaterThan(59);
  expect(sqnr(build("ric-fft16", { rotator: "ric-as-printed" }))).toBeLessThan(50);
});
