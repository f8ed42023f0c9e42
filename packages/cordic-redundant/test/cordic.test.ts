import { defineBlock, ModuleBuilder, range, seededRandom } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import {
  BAMBORIA_CORDIC,
  chirpGenerator,
  chirpPhase,
  redundantCordic,
  redundantCordicBlock,
} from "../src/index.js";

/** Errors of each part over all 8192 angles, against a vector of the given length. */
function sweepErrors(cordic, start: number, length: number): number[] {
  return range(8192).flatMap((angle) => {
    const [x, y] = cordic.model(BigInt(start), 0n, angle).map(Number);
    const radians = (Math.PI * angle) / 4096;
    return [x - length * Math.cos(radians), y - length * Math.sin(radians)].map(Math.abs);
  });
}

describe("Bamboria's configuration", () => {
  const cordic = redundantCordic(BAMBORIA_CORDIC);

  test.each([
    [0, 255n, -1n],
    [683, 222n, 127n],
    [1024, 179n, 182n],
    [5000, -198n, -161n],
  ])("angle %i gives the digit-exact cosine and sine", (angle, cos, sin) => {
    expect(cordic.model(155n, 0n, angle)).toEqual([cos, sin]);
  });

  test("takes 12 clocks and errs by 3.64 LSB, not the claimed 1", () => {
    expect(cordic.latencyCycles).toBe(12);
    expect(Math.max(...sweepErrors(cordic, 155, 256))).toBeCloseTo(3.64, 2);
  });

  test("three guard digits and the rounded table bring that to about 1.5 LSB", () => {
    const better = redundantCordic({
      ...BAMBORIA_CORDIC,
      inputWidth: 13,
      shift: 3,
      table: "rounded",
    });
    expect(Math.max(...sweepErrors(better, 1244, 256))).toBeLessThan(1.55);
  });

  test("the fold keeps long vectors right", () => {
    expect(Math.max(...sweepErrors(cordic, 300, 300 * cordic.gain))).toBeLessThan(5);
  });

  test("a sample that does not fit is refused", () => {
    expect(() => cordic.model(512n, 0n, 0)).toThrow("must fit 10 signed bits, got 512");
  });

  test("the printed table is refused at other sizes", () => {
    expect(() => redundantCordic({ ...BAMBORIA_CORDIC, steps: 12 })).toThrow(/try "rounded"/);
  });
});

const CASES = [
  BAMBORIA_CORDIC,
  { inputWidth: 4, outputWidth: 6, angleWidth: 6, steps: 2, lookAhead: 1 },
  {
    inputWidth: 13,
    outputWidth: 14,
    angleWidth: 9,
    steps: 16,
    guardDigits: 3,
    shift: 1,
    rounding: "half-up",
    lookAhead: 0,
  },
  { inputWidth: 40, outputWidth: 44, angleWidth: 52, steps: 12, guardDigits: 5, shift: -2 },
] as const;

test.each(CASES)(
  "pipelined, $steps steps: Verilog equals the model, within its bound",
  async (options) => {
    const block = redundantCordicBlock(options);
    await assertMatchesModel(block, { gaps: 0.2 });
    await assertLintClean(block);
    for (const check of block.checks!(1)) expect(check.measured).toBeLessThanOrEqual(check.limit);
  },
);

test.each(CASES)(
  "iterative, $steps steps: the same bits, back to back or apart",
  async (options) => {
    const cordic = redundantCordic({ ...options, iterative: true });
    const pipelined = redundantCordicBlock(options);
    const top = new ModuleBuilder("fs_top", "fs_top: iterative CORDIC");
    top.ports(...pipelined.ports);
    top.input("start");
    const ports = [...pipelined.ports.map(({ name }) => name), "start"];
    top.instance(cordic.hardware, "cordic", Object.fromEntries(ports.map((name) => [name, name])));
    const [inputs, expected, random] = [[], [], seededRandom(1)];
    for (const row of pipelined.vectors(1).inputs.slice(0, 8)) {
      const clocks = cordic.intervalCycles + random.integer(0, 1) * 3;
      for (const t of range(clocks))
        expected[inputs.length + cordic.latencyCycles + t] = pipelined.model(row);
      inputs.push({ ...row, start: 1n }, ...range(clocks - 1).map(() => ({ start: 0n })));
    }
    const vectors = {
      protocol: "cycles",
      inputs: range(expected.length).map((t) => inputs[t] ?? { start: 0n }),
      expected: Array.from(expected, (row) => row ?? {}),
    };
    const block = defineBlock({ ...pipelined, module: top.build(), vectors: () => vectors });
    await assertMatchesModel(block, { gaps: 0.2 });
    await assertLintClean(block);
  },
);

describe("the chirp generator", () => {
  test("has the phase of two accumulators, through wrap-around", () => {
    let [phase, frequency] = [0, -700];
    for (const n of range(3000)) {
      expect(chirpPhase(n, { frequency: -700, rate: 37 }, 13)).toBe(BigInt(phase));
      [phase, frequency] = [(phase + frequency) & 8191, (frequency + 37) & 8191];
    }
  });

  test("sweeps: its frequency rises by the rate at each sample", () => {
    const chirp = chirpGenerator();
    const turns = (n: number) => {
      const [[a, b], [c, d]] = [n, n + 1].map((k) => chirp.model(k).map(Number));
      return Math.atan2(a * d - b * c, a * c + b * d) / (2 * Math.PI);
    };
    for (const n of [0, 100, 512, 900]) expect(turns(n)).toBeCloseTo(n / 2048, 2);
  });

  test.each([
    { guardDigits: 0, table: "printed" },
    { outputWidth: 6, accumulatorWidth: 9, frequency: -200, rate: -3 },
    { outputWidth: 32, accumulatorWidth: 48, guardDigits: 8, rate: 2 ** 40 + 1 },
  ] as const)("equals its model, within its bound: %j", async (options) => {
    const chirp = chirpGenerator(options);
    await assertMatchesModel(chirp, { gaps: 0.2 });
    await assertLintClean(chirp);
    for (const check of chirp.checks!(1)) expect(check.measured).toBeLessThanOrEqual(check.limit);
  });
});
