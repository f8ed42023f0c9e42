import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { radix2k } from "@fftsmith/fft-plan";
import { twiddleIndex } from "@fftsmith/twiddle-index";
import { expect, test } from "vitest";
import { build, checkProcessor, rotatorsOf, trace, unquantisedError } from "./helpers.js";

const NAME = "radix24-fft256";
const fft = build(NAME);

test.each([
  [64, 1, 1],
  [128, 1, 2],
  [256, 1, 2],
  [512, 2, 2],
  [1024, 2, 2],
  [4096, 2, 3],
])("%i points take %i programmable and %i constant multipliers", (size, programmable, constant) => {
  const names = rotatorsOf(build(NAME, { size })).map(({ name }) => name);
  const count = (kind: string) => names.filter((name) => name === kind).length;
  expect([count("booth"), count("fixed-width")]).toEqual([programmable, constant]);
});

test("the exponents in the running hardware are those of radix-2^4", async () => {
  const lagOf = (stage: number) => twiddleIndex(radix2k([4, 4]), stage).latencyCycles;
  const traces = await trace(
    fft,
    [2, 4, 6].map((stage) => ({ stage, signal: "_exponent", lag: lagOf(stage) })),
  );
  expect(traces[2].slice(0, 16)).toEqual([0, 0, 0, 0, 0, 2, 4, 6, 0, 1, 2, 3, 0, 3, 6, 9]);
  expect(unquantisedError(fft, traces)).toBeLessThan(1e-12);
});

test("the 12-bit constants limit it to about 61 dB at any width", () => {
  const sqnr = (block = fft) => measureAccuracy(block, fullScaleNoise(block, 20)).sqnrDb;
  expect(sqnr()).toBeGreaterThan(60);
  expect(sqnr(build(NAME, { inputWidth: 24 }))).toBeCloseTo(61.3, 0);
});

test.each([
  {},
  { size: 64, variant: "radix-2^3", scaling: "scaled" },
  { size: 16, variant: "radix-2^2" },
])("%j works end to end", async (options) => checkProcessor(build(NAME, options)));
