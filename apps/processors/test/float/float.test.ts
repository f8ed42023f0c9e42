import { fftChecks, halfScaleNoise, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { range } from "@fftsmith/core";
import { buildDesign } from "@fftsmith/processors";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";

const memory = (options) => buildDesign("fft", { architecture: "memory", ...options }).block;
const cordic = (options) => buildDesign("float-cordic-fft", options).block;
/** One frame of noise for each setting of `log2_size`. */
const framesOf = (block, log2Sizes: number[]) =>
  log2Sizes.flatMap((log2_size, seed) => halfScaleNoise(block, 1, seed, { log2_size }));

function expectWithinBounds(block, frames = stressFrames(block)) {
  for (const check of fftChecks(block, frames))
    expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
}

describe.each(["separate", "fused", "cordic"])("fft --butterfly %s", (butterfly) => {
  test.each([
    ["binary32", 130],
    ["binary64", 295],
  ])("in %s reaches %i dB at 1024 points", (format, leastDb) => {
    const block = memory({ format, butterfly });
    expect(measureAccuracy(block, halfScaleNoise(block, 1)).sqnrDb).toBeGreaterThan(leastDb);
  });

  test("equals its model, out-of-range samples included", async () => {
    const [format, size] = butterfly === "separate" ? ["binary64", 32] : ["binary32", 8];
    const block = memory({ format, butterfly, size });
    expectWithinBounds(block);
    const wild = {
      re: range(size).map((n) => [3e38, -3e38, 1e-40, Infinity][n] ?? n),
      im: range(size),
    };
    await assertMatchesModel(block, {
      vectors: block.frameVectors([...halfScaleNoise(block, 1), wild]),
      stalls: 0.1,
    });
    await assertLintClean(block);
  });
});

test.each([
  { size: 8, inputWidth: 6 },
  { size: 16, scaling: "block", inputWidth: 9, butterflies: 2 },
])("fft --butterfly selector equals its model, within its bound: %j", async (options) => {
  const block = memory({ butterfly: "selector", ...options });
  expectWithinBounds(block);
  await assertMatchesModel(block, {
    vectors: block.frameVectors(stressFrames(block).slice(0, 2)),
    gaps: 0.1,
  });
  await assertLintClean(block);
});

test.each([
  [{ butterfly: "fused" }, /butterfly for format fixed must be one of selector/],
  [{ butterfly: "selector", format: "binary32" }, /one of separate, fused, cordic/],
  [{ format: "binary32", radix: 4 }, /try radix 2/],
])("%j is refused", (options, message) => {
  expect(() => memory(options)).toThrow(message);
});

describe("float-cordic-fft", () => {
  // One butterfly needs no routing register, and so takes a clock less than published.
  test.each([
    [1, 53267 - 1, 5139 - 1],
    [2, 26643, 2579],
    [4, 13331, 1299],
  ])(
    "with %i butterflies takes the published clocks at 8192 and 1024 points",
    (butterflies, longest, shorter) => {
      const [double, single] = ["binary64", "binary32"].map((format) =>
        cordic({ format, butterflies }),
      );
      expect([13, 10].map((log2_size) => double.computeCycles({ log2_size }))).toEqual([
        longest,
        shorter,
      ]);
      expect(single.computeCycles()).toBe(longest - 2);
      expect(Object.keys(double.verilog()).filter((file) => /_rom|twiddle/.test(file))).toEqual([]);
    },
  );

  test.each([
    { size: 128, butterflies: 1, stalls: false },
    { size: 64, butterflies: 4, stalls: true },
  ])("in Verilog, stalls only where it must: %j", async ({ size, butterflies, stalls }) => {
    const block = cordic({ size, butterflies });
    const { latencyCycles } = await assertMatchesModel(block, {
      vectors: block.frameVectors(halfScaleNoise(block, 1)),
    });
    // Loading takes the size, starting 3 clocks, and the first word needs 3 to come out.
    const computing = latencyCycles! - size - 6;
    expect(computing).toBe(block.computeCycles());
    const pipeline = computing - (size * Math.log2(size)) / (2 * butterflies);
    if (stalls) expect(pipeline).toBeGreaterThan(17);
    else expect(pipeline).toBe(16);
  });

  test("equals its model when deep, in binary64, in both directions", async () => {
    const block = cordic({ size: 8, format: "binary64", deep: true, direction: "runtime" });
    const frames = [0, 1].flatMap((inverse) => halfScaleNoise(block, 1, 1, { inverse }));
    expectWithinBounds(block, frames);
    await assertMatchesModel(block, { vectors: block.frameVectors(frames) });
  });

  test("changes only exponents when its input is scaled", () => {
    const block = cordic({ size: 64 });
    const [frame] = halfScaleNoise(block, 1);
    for (const scale of [2 ** 60, 2 ** -60]) {
      const scaled = block.model({
        re: frame.re.map((x) => x * scale),
        im: frame.im.map((x) => x * scale),
      });
      expect(scaled.re).toEqual(block.model(frame).re.map((x) => x * scale));
    }
  });
});

describe("float-batch-fft", () => {
  const { block } = buildDesign("float-batch-fft", { size: 16, minSize: 8 });

  test("loads three more frames while the first is computed, and so quadruples the rate", async () => {
    const vectors = block.frameVectors(halfScaleNoise(block, 5));
    const { inputCycles, outputCycles } = await assertMatchesModel(block, { vectors });
    expect(inputCycles[4 * 16 - 1] - inputCycles[0]).toBe(4 * 16 - 1);
    expect(inputCycles[4 * 16 - 1]).toBeLessThan(outputCycles[0]);
    expect(Math.ceil((outputCycles[4 * 16] - outputCycles[0]) / 4)).toBe(block.frameCycles);
    expect(block.frameCycles).toBe(Math.ceil(cordic({ size: 16 }).frameCycles / 4));
  });

  test("keeps the order when short frames follow a long one", async () => {
    const vectors = block.frameVectors(framesOf(block, [4, 3, 3, 3, 3, 3]));
    await assertMatchesModel(block, { vectors, gaps: 0.1, stalls: 0.2 });
    await assertLintClean(block);
  });
});

test.each([
  ["selector-butterfly", { width: 5 }],
  ["selector-butterfly", { function: "interpolate", factorWidth: 5 }],
  ["bsd-float-butterfly", { format: "binary16", style: "separate" }],
  ["bsd-float-butterfly", { format: "binary16", ports: "digits" }],
])("%s %j equals its model", async (name, options) => {
  const { block } = buildDesign(name, options);
  await assertMatchesModel(block);
  for (const check of block.checks!(1)) expect(check.measured).toBeLessThanOrEqual(check.limit);
});
