import { halfScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import type { CordicBlock } from "@fftsmith/cordic-common";
import { range, type FftBlock } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { buildDesign, type Options } from "../../src/index.js";

const build = (options: Options, name = "cordic") =>
  buildDesign(name, options).block as CordicBlock;
const FAMILIES = [
  "arc",
  "msr",
  "hybrid",
  "redundant",
  "predicting",
  "ric",
  "scaling-free",
  "double-rotation",
];

async function verify(block: CordicBlock) {
  await assertLintClean(block);
  await assertMatchesModel(block, { gaps: 0.1 });
  for (const check of block.checks!(1)) expect(check.measured).toBeLessThanOrEqual(check.limit);
}

test("by default it is a pipelined 16-bit rotator with unit gain", () => {
  const { block, derived } = buildDesign("cordic", {});
  expect(block).toMatchObject({ kind: "cordic", gain: 1, cyclesPerResult: 1 });
  expect(derived).toEqual({ outputWidth: 17, phaseWidth: 18, steps: 18 });
  const quarter = { in_x: 1000n, in_y: 0n, in_phase: 2n ** 16n };
  expect((block as CordicBlock).model(quarter)).toEqual({ out_x: 0n, out_y: 1000n });
});

test.each<Options>([
  { function: "polar", gain: "raw", iterative: true },
  { function: "sincos", variant: "mux", combinational: true },
  { function: "sincos", variant: "arc" },
  ...FAMILIES.map((variant) => ({ variant })),
])("Verilog equals the model, and resolved options rebuild it: %j", async (chosen) => {
  const options = { ...chosen, inputWidth: 6 };
  const { block, derived } = buildDesign("cordic", options);
  await verify(block as CordicBlock);
  expect(build({ ...options, ...derived }).verilog()).toEqual(block.verilog());
});

test.each(["unrolled", ...FAMILIES])(
  "at 8 bits, %s has the same gain and no fault at any phase",
  (variant) => {
    const options = { variant, inputWidth: 8, phaseWidth: 8 };
    const [rotate, sincos] = [build(options), build({ ...options, function: "sincos" })];
    const corners = [-128n, 127n].flatMap((in_x) => [-128n, 127n].map((in_y) => ({ in_x, in_y })));
    const worst = range(256)
      .map(BigInt)
      .flatMap((in_phase) => [
        ...[...corners, { in_x: 0n, in_y: 0n }].map(
          (vector) => rotate.errors({ ...vector, in_phase })[0].measured,
        ),
        sincos.errors({ in_phase })[0].measured,
      ]);
    expect(Math.max(...worst)).toBeLessThan(1.5);
  },
);

test.each<[Options, RegExp]>([
  [
    { variant: "arc", function: "polar" },
    /variant arc has no function polar; use variant unrolled/,
  ],
  [{ variant: "msr", iterative: true }, /no iterative form/],
  [{ variant: "ric", gain: "raw" }, /no raw gain/],
  [{ variant: "mux" }, /give function sincos/],
  [{ variant: "msr", phaseWidth: 17 }, /a resolution of 65536/],
  [
    { variant: "hybrid", phaseWidth: 24 },
    /phaseWidth of variant hybrid must be an integer from 3 to 20/,
  ],
  [{ iterative: true, combinational: true }, /not both/],
  [{ function: "sincos", gain: "raw" }, /leave out gain/],
])("%j is refused with a reason", (options, message) => {
  expect(() => build(options)).toThrow(message);
});

test("mux-cordic-sincos is the published generator, and scales", async () => {
  const published = build({}, "mux-cordic-sincos");
  expect(published.model({ in_degrees: 60n })).toEqual({
    out_cos: 50n,
    out_sin: 86n,
    out_residual: 1n,
  });
  await verify(published);
  await verify(build({ outputWidth: 10, muxStages: 4, adders: "hybrid" }, "mux-cordic-sincos"));
  expect(() => build({ phaseWidth: 10 }, "mux-cordic-sincos")).toThrow(/give outputWidth/);
});

test.each([
  ...[8, 16, 32, 128, 512, 4096].map((size) => ({ size })),
  { size: 512, architecture: "memory" },
])("an FFT on each rotator is within 3 dB of the multiplier's: %j", (options) => {
  const [reference, ...others] = ["multiplier", "cordic", "arc", "msr", "hybrid"].map((rotator) => {
    const fft = buildDesign("fft", { ...options, rotator }).block as FftBlock;
    return measureAccuracy(fft, halfScaleNoise(fft, 4096 / options.size)).sqnrDb;
  });
  expect(Math.min(...others)).toBeGreaterThan(reference - 3);
});
