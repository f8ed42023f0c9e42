import { range, seededRandom } from "@fftsmith/core";
import { pairedRadix2k, stageRotation } from "@fftsmith/fft-plan";
import { describe, expect, it } from "vitest";
import { analyzeRadix2k, optimizeRadix2k } from "../src/index.js";

const proposed = {
  inputWidth: 12,
  groups: [4, 2, 1, 1, 1],
  widths: [13, 13, 14, 15, 15, 16, 16, 16, 16],
};
const search = { size: 512, inputWidth: 12, outputWidth: 16 };

describe("the radix-2^k models", () => {
  it.each([
    [proposed.groups, proposed.widths, 16096, 69.36, 59.94],
    [[3, 3, 3], [14, 14, 14, 14, 14, 15, 15, 15, 16], 16900, 69.179, 57.16],
    [[2, 2, 2, 2, 1], [14, 14, 14, 14, 14, 16, 16, 16, 16], 17216, 69.813, 58.86],
  ])(
    "give the paper's row for %j, and what hardware can reach",
    (groups, widths, bits, published, physical) => {
      const design = { inputWidth: 12, groups, widths };
      expect(analyzeRadix2k(design).memoryBits).toBe(bits);
      expect(analyzeRadix2k({ ...design, model: "published" }).sqnrDb).toBeCloseTo(published, 3);
      expect(analyzeRadix2k(design).sqnrDb).toBeCloseTo(physical, 2);
    },
  );

  it("count the twiddles that the plan has", () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 40; trial++) {
      const groups = range(random.integer(1, 3)).map(() => random.integer(1, 4));
      const plan = pairedRadix2k(groups);
      const { stages } = analyzeRadix2k({
        inputWidth: 8,
        groups,
        widths: range(plan.log2Size).map(() => 8),
      });
      const counted = stages.map((_, index) => stageRotation(plan, index + 1).nontrivialCount);
      expect(stages.map(({ nontrivial }) => nontrivial)).toEqual(counted);
    }
  });

  it("price one more input bit, and CORDIC rotators", () => {
    const flat = (width, more) =>
      analyzeRadix2k({
        inputWidth: width,
        groups: [3, 3, 3],
        widths: Array(9).fill(width),
        ...more,
      });
    expect(flat(13).memoryBits - flat(12).memoryBits).toBe(2 * 512 - 2);
    expect(
      flat(13, { architecture: "mdc" }).memoryBits - flat(12, { architecture: "mdc" }).memoryBits,
    ).toBe(3 * 512 - 4);
    expect(flat(13).sqnrDb - flat(12).sqnrDb).toBeCloseTo(6.02, 2);
    expect(flat(16, { cordicSteps: 13 }).tableBits).toBe(0);
    expect(flat(16, { cordicSteps: 13, inputWidth: 16 }).sqnrDb).toBeCloseTo(59.5, 0);
    expect(analyzeRadix2k(proposed).halves.map(Number)).toEqual([0, 1, 0, 0, 1, 0, 1, 1, 1]);
  });

  it("refuse widths that fall", () => {
    expect(() => analyzeRadix2k({ inputWidth: 8, groups: [2], widths: [9, 8] })).toThrow(
      /stage 2.*from 9/,
    );
  });
});

describe("the joint search", () => {
  it.each([
    [
      { goal: { memoryBits: 16384 }, model: "published" },
      { sqnrDb: expect.closeTo(71.641, 3), widths: [13, 14, 14, 15, 16, 16, 16, 16, 16] },
    ],
    [{ goal: { sqnrDb: 69 }, model: "published" }, { memoryBits: 16072 }],
    [{ goal: { sqnrDb: 60 } }, { memoryBits: 16128 }],
    [{ goal: { sqnrDb: 56 }, architecture: "mdc", cordicSteps: 13 }, {}],
  ])("anneals to the exhaustive optimum for %j", (request, expected) => {
    const best = optimizeRadix2k({ ...search, ...request, method: "exhaustive" });
    expect(best).toMatchObject({ ...expected, candidates: 126720 });
    for (const seed of [1, 2]) {
      const found = optimizeRadix2k({ ...search, ...request, seed });
      expect([found.memoryBits, found.sqnrDb]).toEqual([best.memoryBits, best.sqnrDb]);
    }
  });

  it("tunes the word lengths of given groups", () => {
    const bits = (groups) =>
      optimizeRadix2k({ ...search, groups, goal: { sqnrDb: 60 } }).memoryBits;
    expect([bits([3, 3, 3]), bits([2, 2, 2, 2, 1])]).toEqual([16288, 16576]);
  });

  it("says what is out of reach", () => {
    expect(() => optimizeRadix2k({ ...search, goal: { sqnrDb: 90 } })).toThrow(
      /closest has 6\d\.\d+ dB/,
    );
    const large = { size: 32768, inputWidth: 12, outputWidth: 20, goal: { sqnrDb: 50 } };
    expect(() => optimizeRadix2k({ ...large, method: "exhaustive" })).toThrow(/5.2e\+9 designs/);
  });
});
