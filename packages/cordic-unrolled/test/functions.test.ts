import { FORMS, type CordicBlock } from "@fftsmith/cordic-common";
import { range, type CycleVectors } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cordicPolar, cordicRotate, cordicSinCos, type CordicOptions } from "../src/index.js";

const functions = { rotate: cordicRotate, polar: cordicPolar, sincos: cordicSinCos };

function expectWithinBounds(block: CordicBlock, seed = 1) {
  for (const check of block.checks!(seed)) expect(check.measured).toBeLessThanOrEqual(check.limit);
}

/** The first rows of a block's vectors: wide pipelines are slow to simulate. */
function shortened(block: CordicBlock) {
  const { protocol, inputs, expected } = block.vectors(1) as CycleVectors;
  const rows = block.cyclesPerResult > 1 ? 800 : 128;
  return { protocol, inputs: inputs.slice(0, rows), expected: expected.slice(0, rows) };
}

describe.each(Object.entries(functions))("%s", (_, build) => {
  test.each<CordicOptions>([
    {},
    { form: "iterative" },
    { form: "iterative", gain: "raw", phaseWidth: 20 },
    { form: "combinational", inputWidth: 4, outputWidth: 4, phaseWidth: 3 },
    { inputWidth: 36, outputWidth: 36, phaseWidth: 40, rounding: "truncate", gain: "raw" },
    { form: "iterative", inputWidth: 11, outputWidth: 7, phaseWidth: 19, rounding: "half-up" },
  ])("Verilog equals the model, which is within its bound: %j", async (options) => {
    const block = build(options);
    await assertLintClean(block);
    await assertMatchesModel(block, { gaps: 0.1, resetAtCycle: 30, vectors: shortened(block) });
    expectWithinBounds(block);
  });

  test("the bound holds at any widths", () => {
    const width = (min: number) => fc.integer({ min, max: 36 });
    const options = fc.record({
      inputWidth: width(4),
      outputWidth: width(4),
      phaseWidth: width(3),
      gain: fc.constantFrom("unit" as const, "raw" as const),
      form: fc.constantFrom(...FORMS),
    });
    fc.assert(
      fc.property(options, (chosen) => expectWithinBounds(build(chosen))),
      { seed: 1, numRuns: 12 },
    );
  });
});

describe("at 8 bits, exhaustively", () => {
  const words = range(256).map((n) => n - 128);
  const vectors = words.flatMap((x) => words.map((y) => ({ in_x: BigInt(x), in_y: BigInt(y) })));

  test("every vector has the right angle and length, at full scale and at the wrap too", () => {
    const block = cordicPolar({ inputWidth: 8, phaseWidth: 8 });
    let [phase, magnitude] = [0, 0];
    for (const vector of vectors) {
      const [a, b] = block.errors(vector);
      magnitude = Math.max(magnitude, a.measured);
      expect(a.measured <= a.limit && b.measured <= b.limit).toBe(true);
      if (vector.in_x ** 2n + vector.in_y ** 2n >= 16n ** 2n) phase = Math.max(phase, b.measured);
    }
    expect(magnitude).toBeLessThan(1);
    expect(phase).toBeLessThan(1.2);
  });

  test("the phase takes no step from +pi to -pi", () => {
    const block = cordicPolar({ inputWidth: 8, phaseWidth: 8 });
    const phases = words.map((y) => block.model({ in_x: -128n, in_y: BigInt(y) }).out_phase);
    const steps = phases.slice(1).map((phase, n) => BigInt.asIntN(8, phase - phases[n]));
    expect(new Set(steps)).toEqual(new Set([0n, -1n]));
  });

  test("the polar Verilog equals the model on every vector; (0, 0) gives 0 and 0", async () => {
    const block = cordicPolar({ inputWidth: 8, phaseWidth: 8, form: "combinational" });
    expect(block.model({ in_x: 0n, in_y: 0n })).toEqual({ out_magnitude: 0n, out_phase: 0n });
    const expected = vectors.map(block.model);
    await assertMatchesModel(block, {
      vectors: { protocol: "cycles", inputs: vectors, expected },
      simulator: "verilator",
    });
  });

  test("sine and cosine reach 1 without a sign flip", async () => {
    const block = cordicSinCos({ outputWidth: 8, phaseWidth: 10, form: "combinational" });
    const inputs = range(1024).map((phase) => ({ in_phase: BigInt(phase) }));
    const expected = inputs.map(block.model);
    await assertMatchesModel(block, { vectors: { protocol: "cycles", inputs, expected } });
    expect(Math.max(...inputs.map((row) => block.errors(row)[0].measured))).toBeLessThan(1);
    expect([0, 256, 512, 768].map((n) => Object.values(expected[n]).map(Number))).toEqual([
      [127, 0],
      [0, 127],
      [-127, 0],
      [0, -127],
    ]);
  });

  test.each(["unit", "raw"] as const)(
    "%s gain is the same at every phase, out to the corners",
    (gain) => {
      const block = cordicRotate({ inputWidth: 8, phaseWidth: 8, gain });
      // The rim of the input square, where the angle and the gain show most.
      const rim = vectors.filter(({ in_x, in_y }) =>
        [in_x, in_y].some((v) => v === -128n || v === 127n),
      );
      for (const in_phase of range(256).map(BigInt)) {
        let [worst, along, power] = [0, 0, 0];
        for (const vector of rim) {
          const { out_x, out_y } = block.model({ ...vector, in_phase });
          worst = Math.max(worst, block.errors({ ...vector, in_phase })[0].measured);
          along += Number(out_x ** 2n + out_y ** 2n);
          power += Number(vector.in_x ** 2n + vector.in_y ** 2n);
        }
        expect(worst).toBeLessThan(1.3);
        expect(Math.sqrt(along / power) / block.gain).toBeCloseTo(1, 2.4);
        expect(block.model({ in_x: 0n, in_y: 0n, in_phase })).toEqual({ out_x: 0n, out_y: 0n });
      }
    },
  );
});

test("raw gain keeps the input's width", () => {
  expect(cordicRotate({ gain: "raw" }).gain).toBeCloseTo(0.582218, 6);
  expect(cordicPolar({ gain: "raw" }).gain).toBeCloseTo(0.41169, 6);
  expect([cordicRotate().gain, cordicPolar().gain]).toEqual([1, 1]);
});

test("bad options are named", () => {
  expect(() => cordicRotate({ phaseWidth: 2 })).toThrow(
    /phaseWidth must be an integer from 3 to 40/,
  );
  expect(() => cordicRotate({ inputWidth: 4, steps: 40, guardBits: 1 })).toThrow(
    /guardBits 1 leaves no room/,
  );
  expect(() => cordicSinCos({ guardBits: 2 })).toThrow(/guardBits must be an integer from 5/);
});
