import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bitReverse, noiseFrame, range, seededRandom } from "@fftsmith/core";
import {
  NAMED_PLANS,
  defaultFormats,
  evenExponentPlan,
  matrixPlan,
  pairedRadix2k,
  parsePlan,
  radix2k,
  stageRotation,
  totalShiftOf,
} from "@fftsmith/fft-plan";

const rotations = (plan) => range(plan.log2Size - 1).map((s) => stageRotation(plan, s + 1));

/** The largest error of the plan's flow graph in doubles, against the DFT's definition. */
function flowError(plan) {
  const { size, log2Size } = plan;
  const x = noiseFrame(seededRandom(size), size, 8);
  const [re, im] = [x.re.slice(), x.im.slice()];
  const turn = (a, b, turns) => {
    const [c, s] = [Math.cos(2 * Math.PI * turns), -Math.sin(2 * Math.PI * turns)];
    return [a * c - b * s, a * s + b * c];
  };
  for (let stage = 1; stage <= log2Size; stage++) {
    const half = size >> stage;
    const { resolution, sequence } = stageRotation(plan, stage);
    for (const p of range(size).filter((p) => !(p & half))) {
      for (const v of [re, im]) [v[p], v[p + half]] = [v[p] + v[p + half], v[p] - v[p + half]];
    }
    for (const p of range(size)) [re[p], im[p]] = turn(re[p], im[p], sequence[p] / resolution);
  }
  const errors = range(size).map((p) => {
    const terms = range(size).map((n) =>
      turn(x.re[n], x.im[n], ((n * bitReverse(p, log2Size)) % size) / size),
    );
    const sum = (part) => terms.reduce((total, term) => total + term[part], 0);
    return Math.hypot(sum(0) - re[p], sum(1) - im[p]);
  });
  return Math.max(...errors);
}

describe("plans", () => {
  it.each([
    ["radix-2", 8, "256 128 64 32 16 8 4", 642],
    ["radix-2-dit", 8, "4 8 16 32 64 128 256", 642],
    ["radix-2^2", 8, "4 256 4 64 4 16 4", 492],
    ["(2,(4,2))", 8, "4 256 4 16 4 64 4", 492],
    ["radix-2^4", 8, "4 16 4 256 4 16 4", 480],
    ["((2,4),2)", 8, "4 64 4 16 4 256 4", 492],
    ["((4,2),2)", 8, "4 16 4 64 4 256 4", 492],
    ["radix-2^3", 8, "4 8 256 4 8 32 4", 504],
    ["plain-2^4", 8, "4 8 16 256 4 8 16", 544],
    ["plain-2^5", 8, "4 8 16 32 256 4 8", 552],
    ["plain-2^6", 8, "4 8 16 32 64 256 4", 580],
    ["radix-2^2", 9, "4 512 4 128 4 32 4 8", 1196],
    ["3,3,3", 9, "4 8 512 4 8 64 4 8", 1208],
    ["[4, 4, 1]", 9, "4 16 4 512 4 16 4 32", 1200],
    ["radix-2^5", 9, "4 8 32 4 512 4 16 4", 1168],
    ["4,3,2", 9, "4 16 4 512 4 8 32 4", 1168],
    ["even-exponent", 11, "2048 1024 512 256 128 64 4 32 4 8", 7810],
  ])("%s at 2^%i points has the known rotators", (text, log2Size, resolutions, count) => {
    const plan = parsePlan(text, log2Size);
    expect(
      rotations(plan)
        .map((r) => r.resolution)
        .join(" "),
    ).toBe(resolutions);
    expect(rotations(plan).reduce((sum, r) => sum + r.nontrivialCount, 0)).toBe(count);
    expect(parsePlan(plan.name, log2Size).matrix).toEqual(plan.matrix);
  });

  it("gives the published exponent traces and counts", () => {
    const [first, second] = rotations(evenExponentPlan(4, 1));
    expect(first.sequence.join(" ")).toBe("0 0 0 0 0 0 0 0 0 1 0 1 4 5 4 5");
    expect(second.sequence.map((e) => 2 * e).join(" ")).toBe("0 0 0 0 0 2 4 6 0 0 2 2 0 2 6 8");
    const counts = rotations(pairedRadix2k([4, 2, 1, 1, 1])).map((r) => r.nontrivialCount);
    expect(counts).toEqual([0, 256, 0, 464, 0, 320, 128, 0]);
  });

  it("computes the DFT under every name", () => {
    for (const make of Object.values(NAMED_PLANS)) {
      for (const log2Size of [1, 2, 7]) expect(flowError(make(log2Size))).toBeLessThan(1e-9);
    }
  });

  it("computes the DFT for any legal matrix", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 6 }), fc.integer(), (r, seed) => {
        const random = seededRandom(seed);
        const plan = matrixPlan(
          range(r - 1).map((i) => range(r - 1 - i).map((j) => random.integer(i + 1, r - 1 - j))),
        );
        expect(flowError(plan)).toBeLessThan(1e-9);
        expect(parsePlan(plan.name, r)).toEqual(plan);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it("says what is wrong with a bad plan", () => {
    expect(() => parsePlan("4,3", 10)).toThrow(/has 7 stages.*need 10; try \[3,3,3,1\]/);
    expect(() => parsePlan("(2,", 4)).toThrow(/plan must be a list/);
    expect(() => parsePlan("constructor", 4)).toThrow(/plan must be a list/);
    expect(() => parsePlan("0,4", 4)).toThrow(/from 1 to 16, got 0/);
    expect(() => parsePlan("matrix:3,1/2", 3)).toThrow(/\[0\]\[0\].*from 1 to 2, got 3/);
  });

  it("rounds in the rotators and the last stage alone", () => {
    const shifts = (formats) => formats.map((format) => format.shift);
    expect(shifts(defaultFormats(radix2k([2, 2, 2]), 6))).toEqual([0, 2, 0, 2, 0, 2]);
    expect(shifts(defaultFormats(radix2k([2, 2, 2]), 0, 1))).toEqual([0, -1, 0, 0, 0, 1]);
    expect(totalShiftOf(defaultFormats(radix2k([4, 3, 3]), 4, -1))).toBe(4);
  });
});
