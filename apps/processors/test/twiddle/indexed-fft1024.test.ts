import { bypassRotator, multiplierRotator } from "@fftsmith/complex-multiplier";
import { buildRotator, measureRotator, range, rotatorBlock, rotatorSamples } from "@fftsmith/core";
import { radix2k, stageRotation } from "@fftsmith/fft-plan";
import { assertMatchesModel } from "@fftsmith/testbench";
import { accumulatingIndex, coefficientGenerator, twiddleIndex } from "@fftsmith/twiddle-index";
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

const NAME = "indexed-fft1024";
const fft = build(NAME);
const { request } = fft.stages[3].rotator!;
const { sequence } = stageRotation(radix2k([4, 6]), 4);

test.each([
  [1, 511, 130816],
  [2, 765, 195840],
  [3, 889, 227584],
  [4, 945, 241920],
])("radix-2^%i: indices reach %i and sum to %i, in both forms", async (m, largest, sum) => {
  const plan = radix2k([m, 10 - m]);
  const indices = stageRotation(plan, m).sequence;
  expect([Math.max(...indices), indices.reduce((a, b) => a + b)]).toEqual([largest, sum]);
  for (const indexGenerator of [twiddleIndex, accumulatingIndex]) {
    const block = coefficientGenerator({ plan, stage: m, twiddleWidth: 12, indexGenerator });
    expect(tableWords(block.verilog())).toHaveLength(129);
    await assertMatchesModel(block, { gaps: 0.3 });
  }
});

test("the register form drives an exact FFT", async () => {
  const probes = rotatorsOf(fft).map(({ request: { stage = 0 } }) => ({
    stage,
    signal: "_exponent",
    lag: 1,
  }));
  await checkStatically(fft);
  const traces = await trace(fft, probes);
  expect(Object.keys(fft.verilog())).toContain("indexed_fft1024_index_accumulator.v");
  expect(range(16).map((k) => traces[1][64 * k + 1])).toEqual([
    0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15,
  ]);
  expect(unquantisedError(fft, traces)).toBeLessThan(1e-12);
});

test.each([
  [14, 25],
  [12, 21],
])("at %i bits the rotator stores 128 words of %i bits, and nothing else", (twiddleWidth, bits) => {
  const rotator = buildRotator(bypassRotator(), { ...request, twiddleWidth });
  expect(tableWords(rotatorBlock(rotator).verilog())).toEqual(Array(128).fill(bits));
});

test("80 samples a frame are bypassed, which gains at least 1 dB", () => {
  expect(sequence.filter((index) => index % 256 === 0)).toHaveLength(80);
  const samples = {
    ...rotatorSamples(request, 8192),
    exponents: range(8192).map((n) => sequence[n % 1024]),
  };
  const [bypass, basic] = [bypassRotator(), multiplierRotator({ format: "clamped" })].map(
    (factory) => measureRotator(buildRotator(factory, request), samples).sqnrDb,
  );
  expect(bypass - basic).toBeGreaterThan(1);

  const [re, im] = [new Float64Array(4).fill(8192), new Float64Array(4)];
  buildRotator(bypassRotator(), request).rotate(re, im, [0, 256, 128, 384]);
  expect([...re, ...im]).toEqual([8192, 0, 5793, -5793, 0, -8192, -5793, -5793]);
});

test.each([
  { size: 64 },
  { size: 64, variant: "radix-2" },
  { size: 64, variant: "radix-2^2", indexForm: "multiplier", bypass: false },
  { size: 128, variant: "radix-2^3" },
])("%j works end to end", async (options) => {
  await checkProcessor(build(NAME, options));
});
