import {
  fftChecks,
  fullScaleNoise,
  halfScaleNoise,
  measureAccuracy,
  stressFrames,
} from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { bitReverse, range } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel, runVerilog } from "@fftsmith/testbench";
import { describe, expect, it } from "vitest";
import {
  productCount,
  splitRadixCore,
  splitRadixFft,
  type SplitRadixOptions,
} from "../src/index.js";
import { canShare, stageExponents } from "../src/schedule.js";

const table = multiplierRotator();
const paper = {
  size: 64,
  rotator: "balanced",
  inputWidth: 12,
  twiddleWidth: 12,
  rounding: "truncate",
  order: "difference-first",
  interface: "bare",
} as const;

describe("Verilog against model, and model against the transform", () => {
  it.each<[string, SplitRadixOptions]>([
    ["the smallest", { size: 2, rotator: "plain", inputWidth: 4 }],
    ["no products", { size: 4, rotator: "balanced", scaling: "scaled", interface: "bare" }],
    ["one product stage", { size: 8, rotator: table, order: "bit-reversed", direction: "runtime" }],
    [
      "plain, scaled",
      { size: 16, rotator: "plain", inputWidth: 9, scaling: "scaled", target: "ecp5" },
    ],
    [
      "balanced, odd size",
      {
        size: 32,
        rotator: "balanced",
        inputWidth: 7,
        scaling: "scaled",
        order: "difference-first",
      },
    ],
    [
      "balanced radix-2^2",
      { size: 32, rotator: "balanced", algorithm: "radix-2^2", inputWidth: 6, interface: "bare" },
    ],
    [
      "wide words",
      { size: 16, rotator: "balanced", inputWidth: 34, guardBits: 2, interface: "bare" },
    ],
    [
      "a slow rotator",
      { size: 128, rotator: table, scaling: "scaled", rounding: "half-up", target: "ice40" },
    ],
    [
      "block scaling",
      { size: 16, rotator: table, scaling: "block", order: "difference-first", interface: "bare" },
    ],
  ])("%s", async (_, options) => {
    const fft = splitRadixFft(options);
    for (const check of fftChecks(fft, [...stressFrames(fft), ...halfScaleNoise(fft, 2)])) {
      expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
    }
    await assertMatchesModel(fft, { gaps: 0.1, stalls: 0.1 });
  });

  it("is right at the largest size", () => {
    const fft = splitRadixFft({
      size: 65536,
      rotator: table,
      order: "difference-first",
      interface: "bare",
    });
    expect(measureAccuracy(fft, halfScaleNoise(fft, 1)).sqnrDb).toBeGreaterThan(85);
  });

  it.each<SplitRadixOptions>([paper, { size: 32, rotator: "plain", scaling: "scaled" }])(
    "is clean under lint (%#)",
    async (options) => {
      await assertLintClean(splitRadixFft(options));
    },
  );

  it("gives the order that was asked for", () => {
    const bins = (order: SplitRadixOptions["order"]) =>
      Array.from(splitRadixCore({ ...paper, size: 8, order }).shape().bins);
    expect(bins("difference-first")).toEqual([7, 3, 5, 1, 6, 2, 4, 0]);
    expect(bins("bit-reversed")).toEqual(range(8).map((t) => bitReverse(t, 3)));
    expect(bins("natural")).toEqual(range(8));
  });

  it("refuses bad options by name", () => {
    expect(() => splitRadixCore({ ...paper, size: 48 })).toThrow(
      /size must be a power of two, got 48/,
    );
    expect(() => splitRadixCore({ ...paper, rotator: "fast" as "plain" })).toThrow(
      /rotator must be one of plain, balanced/,
    );
  });
});

describe("the design of Yeh and Jen", () => {
  const fft = splitRadixFft(paper);

  it("has 2 multipliers of 14-row trees, 63 words and latency 76", () => {
    expect(fft.structure).toMatchObject({
      rotators: 2,
      memoryWords: 63,
      treeRows: 4 * 14,
      adders: 24,
    });
    expect(fft.latencyCycles).toBe(76);
    expect(splitRadixFft({ ...paper, share: false }).structure.rotators).toBe(4);
    expect(splitRadixFft({ ...paper, size: 128 }).structure.rotators).toBe(3);
  });

  it("registers two rows of each part, with no adder before them", () => {
    const [, text] = Object.entries(fft.verilog()).find(([name]) =>
      name.includes("tree_multiplier"),
    )!;
    const code = text.replace(/\/\/.*/g, "");
    expect(code.match(/_(sum|carry)_q <=/g)).toHaveLength(4);
    expect(code).not.toContain("+");
  });

  it.each(["plain", "balanced"] as const)("reaches 70 dB with %s products", (rotator) => {
    const built = splitRadixFft({ ...paper, rotator });
    expect(measureAccuracy(built, fullScaleNoise(built, 50)).sqnrDb).toBeGreaterThanOrEqual(70);
  });

  it("makes 72 products a frame in simulation, and no two stages ask at once", async () => {
    const asks = (stage: number) => `dut.core.s${stage}_multiplies`;
    const bench = `module bench;
      reg clk = 0, rst = 1;
      integer t, clashes = 0, n2 = 0, n3 = 0, n4 = 0, n5 = 0, restless = 0;
      fft64 dut (.clk(clk), .rst(rst), .ce(1'b1), .in_re(t[11:0]), .in_im(t[12:1]));
      initial begin
        for (t = 0; t < 192; t = t + 1) begin
          #1 clk = 1; #1 clk = 0; rst = 0;
          if (t >= 128) begin
            ${[2, 3, 4, 5].map((stage) => `n${stage} = n${stage} + ${asks(stage)};`).join(" ")}
            clashes = clashes + (${asks(2)} && ${asks(3)}) + (${asks(4)} && ${asks(5)});
            restless = restless + (!${asks(2)} && !${asks(3)} && dut.core.multiplier2.in_re != 0);
          end
        end
        $display("%0d %0d %0d %0d %0d %0d", n2, n3, n4, n5, clashes, restless);
      end
    endmodule`;
    expect(await runVerilog({ ...fft.verilog(), "bench.v": bench }, "bench")).toContain(
      "30 14 18 10 0 0",
    );
    await assertMatchesModel(fft, { vectors: fft.frameVectors(fullScaleNoise(fft, 3)) });
  });

  it("counts the products of five algorithms", () => {
    const published = [2, 8, 26, 72, 186, 456, 1082, 2504, 5690, 12744, 28218];
    const sizes = range(11).map((n) => 8 << n);
    expect(sizes.map((size) => productCount("split-radix", size))).toEqual(published);
    const built = sizes.map(
      (size) => splitRadixCore({ ...paper, size, rotator: "plain" }).structure.productsPerFrame,
    );
    expect(built).toEqual(published);
    const others = (["radix-4", "radix-2", "radix-8", "radix-2/8"] as const).map((name) =>
      [64, 1024].map((size) => productCount(name, size)),
    );
    expect(others).toEqual([
      [76, 2732],
      [98, 3586],
      [48, 2104],
      [44, 1724],
    ]);
  });
});

describe("sharing", () => {
  /** Clocks in a frame at which `stage` and the next both want a multiplier of `cycles` clocks. */
  function clashes(log2Size: number, stage: number, cycles: number, sumsFirst = false) {
    const size = 2 ** log2Size;
    const [pre, next] = [stage, stage + 1].map((at) => {
      const exponents = stageExponents({ algorithm: "split-radix", log2Size }, at);
      // Sums first inverts every bit of the position that a stage has made.
      return range(size).map((t) => exponents[sumsFirst ? t ^ (size - (size >> at)) : t] !== 0);
    });
    const lag = (size >> (stage + 1)) + cycles + 1;
    return range(size).filter((t) => next[t] && pre[(t + lag) % size]).length;
  }

  it("is allowed up to exactly the latency at which stages start to clash", () => {
    for (const log2Size of [4, 5, 6, 7, 8]) {
      for (let stage = 2; stage < log2Size - 1; stage++) {
        const flow = { algorithm: "split-radix", log2Size } as const;
        let cycles = 0;
        for (; canShare(flow, stage, cycles); cycles++)
          expect(clashes(log2Size, stage, cycles)).toBe(0);
        if (stage > 2 || log2Size > 4) expect(clashes(log2Size, stage, cycles)).toBeGreaterThan(0);
      }
    }
  });

  it("would clash 14 times a frame if sums left first", () => {
    expect(clashes(6, 2, 1, true) + clashes(6, 4, 1, true)).toBe(14);
  });

  it("gives late stages a rotator each when it is slow", () => {
    const { facts } = splitRadixCore({ size: 256, rotator: table });
    expect(facts.Rotators.replaceAll("multiplier after stage ", "")).toBe("2 and 3; 4 and 5; 6; 7");
  });
});
