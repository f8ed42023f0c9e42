import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { range } from "@fftsmith/core";
import { evenExponentPlan, stageRotation } from "@fftsmith/fft-plan";
import { twiddleIndex } from "@fftsmith/twiddle-index";
import { expect, test } from "vitest";
import {
  build,
  checkProcessor,
  checkStatically,
  rotatorsOf,
  tableWords,
  trace,
  unquantisedError,
} from "./helpers.js";

const NAME = "reduced-table-fft2048";
const fft = build(NAME);
const SETTINGS = [11, 10, 9, 8].flatMap((log2_size) =>
  [0, 1].map((inverse) => ({ log2_size, inverse })),
);

test("a stage pair leaves its table only even exponents", () => {
  const inSixteenths = (stage: number) => {
    const { sequence, resolution } = stageRotation(evenExponentPlan(4, 1), stage);
    return [...sequence].map((exponent) => (exponent * 16) / resolution);
  };
  expect(inSixteenths(1)).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 4, 5, 4, 5]);
  expect(inSixteenths(2)).toEqual([0, 0, 0, 0, 0, 2, 4, 6, 0, 0, 2, 2, 0, 2, 6, 8]);
});

test.each([
  [2048, [1020, 680, 584, 344]],
  [8192, [4092, 2728, 2340, 1368]],
])("table words in the Verilog of %i points", (size, words) => {
  const variants = ["radix-2", "radix-2^2", "radix-2^3", "even-exponent"];
  const counted = variants.map(
    (variant) => tableWords(build(NAME, { size, variant }).verilog()).length,
  );
  expect(counted).toEqual(words);
});

test.each([
  [2048, [4, 6, 8, 10], 4],
  [8192, [2, 4, 6, 8, 10], 5],
])(
  "%i points have shift-add rotators of %j adders, and %i multipliers",
  (size, adders, general) => {
    const rotators = rotatorsOf(build(NAME, { size }));
    const constant = rotators.filter(({ name }) => name === "csd");
    expect(constant.map(({ structure }) => structure.adders)).toEqual(adders);
    expect(rotators.length - constant.length).toBe(general);
  },
);

test.each(SETTINGS)(
  "2^$log2_size points, inverse $inverse, beat the published 52.8 dB",
  (settings) => {
    expect(measureAccuracy(fft, fullScaleNoise(fft, 4, 1, settings)).sqnrDb).toBeGreaterThan(60);
  },
);

test("a smaller instance takes gaps and stalls", async () => {
  expect([fft.inputWidth, fft.outputWidth, fft.exponentWidth]).toEqual([12, 13, 4]);
  await checkStatically(fft);
  await checkProcessor(build(NAME, { size: 128 }));
});

test("one instance does all four sizes both ways, and leaves out no tiny rotation", async () => {
  const plan = evenExponentPlan(11);
  const probes = rotatorsOf(fft).map(({ request: { stage = 0 } }) => {
    return { stage, signal: "_exponent", lag: twiddleIndex(plan, stage).latencyCycles };
  });
  const frames = SETTINGS.flatMap((settings) => fullScaleNoise(fft, 1, 1, settings));
  const traces = await trace(fft, probes, frames);
  expect(traces[0]).toEqual(range(2048).map((c) => (c >> 10) * ((c & 512) + (c & 1))));
  expect(unquantisedError(fft, traces)).toBeLessThan(1e-12);
  traces[0] = traces[0].map((exponent) => exponent & 512);
  expect(unquantisedError(fft, traces)).toBeGreaterThan(1e-4);
});
