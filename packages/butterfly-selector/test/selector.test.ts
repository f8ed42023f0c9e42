import { range } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { heapValue, selectorHeap } from "../src/heap.js";
import { selectorButterfly, selectorInterpolator, selectorSubtractMultiply } from "../src/index.js";

const words = (width: number) => range(2 ** width).map((n) => BigInt(n - 2 ** (width - 1)));
const CORNERS = [-32768n, -1n, 0n, 1n, 32767n];

test.each([
  [3, 3, words(3), words(3)],
  [4, 3, words(4), words(3)],
  [2, 5, words(2), words(5)],
  [16, 16, CORNERS, CORNERS],
])("the heap of %i by %i bits adds up to (p - q) * w", (width, wWidth, data, factors) => {
  const cases = data.flatMap((p) => data.flatMap((q) => factors.map((w) => [p, q, w])));
  expect(
    cases.filter(
      ([p, q, w]) => heapValue(selectorHeap(p, q, w, { width, wWidth })) !== (p - q) * w,
    ),
  ).toEqual([]);
});

describe("the 16-bit butterfly", () => {
  const butterfly = selectorButterfly();

  test("needs all 33 bits", async () => {
    const [low, high] = [-32768n, 32767n];
    const row = { in0_re: low, in0_im: high, in1_re: high, in1_im: low, w_re: low, w_im: low };
    expect(butterfly.model(row).out1_re).toBe(4294901760n);
    await assertMatchesModel(butterfly, {
      vectors: { protocol: "cycles", inputs: [row], expected: [butterfly.model(row)] },
    });
  });

  test("has the paper's selectors, tree and carry chains", () => {
    const { fullAdders, halfAdders, ...counts } = butterfly.structure;
    expect(counts).toEqual({
      butterflies: 1,
      selectors: 1152,
      tallestColumn: 36,
      treeLevels: 8,
      adders: 4,
    });
    expect(Math.abs((fullAdders! + halfAdders!) / (1086 + 30) - 1)).toBeLessThan(0.05);
  });

  test("has no multiplier or subtractor, and its only additions end at its outputs", () => {
    const files = Object.entries(butterfly.verilog()).filter(([name]) => !name.endsWith("_rows.v"));
    const lines = files.flatMap(([, text]) => text.replace(/\/\/.*|@\*/g, "").split("\n"));
    const arithmetic = lines
      .filter((line) => /[-+*]/.test(line))
      .map((line) => line.replace(/=[^-+*]*([-+*]).*/, "$1").trim());
    expect(arithmetic).toEqual(
      ["out0_re", "out0_im", "out1_re", "out1_im"].map((port) => `assign ${port} +`),
    );
  });
});

const BLOCKS = {
  interpolator: selectorInterpolator,
  "subtract-multiply": selectorSubtractMultiply,
  butterfly: selectorButterfly,
  "separate baseline": (options) => selectorButterfly({ ...options, style: "separate" }),
  "operator baseline": (options) => selectorButterfly({ ...options, style: "operators" }),
};

describe.each(Object.entries(BLOCKS))("the %s", (name, build) => {
  const wide =
    { "subtract-multiply": [{ width: 64, factorWidth: 5 }], butterfly: [{ width: 16 }] }[name] ??
    [];
  test.each([{ width: 2 }, { width: 5, factorWidth: 11 }, ...wide])(
    "is exact and equals its model: %j",
    async (options) => {
      const block = build(options);
      expect(block.checks!(1)[0].measured).toBe(0);
      await assertMatchesModel(block);
      if (options.width !== 16) await assertLintClean(block);
    },
  );
});

test("widths out of range are refused by name", () => {
  expect(() => selectorButterfly({ factorWidth: 1 })).toThrow(
    /factorWidth must be an integer from 2 to 64/,
  );
});
