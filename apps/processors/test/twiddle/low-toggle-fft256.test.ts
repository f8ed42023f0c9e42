import { range } from "@fftsmith/core";
import { parsePlan } from "@fftsmith/fft-plan";
import { coefficientToggles, twiddleIndex } from "@fftsmith/twiddle-index";
import { describe, expect, test } from "vitest";
import { build, checkProcessor, rotatorsOf, trace, unquantisedError } from "./helpers.js";

const NAME = "low-toggle-fft256";
const CASES = [
  ["I", "(2,(2,(2,2)))", [256, 64, 16], [2471, 2701, 3088], [192], 8314],
  ["II", "(2,((2,2),2))", [256, 16, 64], [2471, 760, 3805], [48], 7090],
  ["III", "((2,2),(2,2))", [16, 256, 16], [178, 3380, 3088], [12, 192], 6690],
  ["IV", "((2,(2,2)),2)", [64, 16, 256], [661, 760, 3901], [48], 5376],
  ["V", "(((2,2),2),2)", [16, 64, 256], [178, 937, 3901], [12], 5070],
] as const;

const total = (tree: string, options = {}) =>
  coefficientToggles(parsePlan(tree, 8), options).reduce((sum, { toggles }) => sum + toggles, 0);
const flips = (words: number[]) =>
  words.slice(1).flatMap((word, n) => range(16).filter((bit) => ((word ^ words[n]) >> bit) & 1))
    .length;

describe.each(CASES)("case %s", (variant, tree, resolutions, toggles, changes, steady) => {
  const plan = parsePlan(tree, 8);

  test("the meter gives the expected counts", () => {
    expect(coefficientToggles(plan).map((rotator) => rotator.toggles)).toEqual(toggles);
    const w16 = coefficientToggles(plan, { cyclic: true }).filter((r) => r.resolution === 16);
    expect(w16.map((rotator) => rotator.changes)).toEqual(changes);
    expect(total(tree, { cyclic: true })).toBe(steady);
  });

  test("so do the coefficient buses of a working FFT", async () => {
    const fft = build(NAME, { variant });
    const rotators = rotatorsOf(fft);
    expect(rotators.map(({ request }) => request.resolution)).toEqual(resolutions);
    expect(fft.structure.multipliers).toBe(12);
    const probes = rotators.flatMap(({ request: { stage = 0 }, leadCycles }) => {
      const lag = twiddleIndex(plan, stage).latencyCycles;
      const buses = [".w_re", ".k_im"].map((signal) => ({ stage, signal, lag: lag + leadCycles }));
      return [{ stage, signal: "_exponent", lag }, ...buses];
    });
    const traces = await trace(fft, probes);
    expect([1, 4, 7].map((n) => flips(traces[n]) + flips(traces[n + 1]))).toEqual(toggles);
    expect(unquantisedError(fft, [traces[0], traces[3], traces[6]])).toBeLessThan(1e-12);
  });
});

test.each([8, 12, 16, 20, 24])("the ranking holds at %i bits", (twiddleWidth) => {
  const totals = CASES.map(([, tree]) => total(tree, { twiddleWidth }));
  expect(totals).toEqual(totals.toSorted((a, b) => b - a));
});

test("the search finds case V, and the cases have one size", async () => {
  const fft = build(NAME);
  expect(fft.verilog()).toEqual(build(NAME, { variant: "V" }).verilog());
  await checkProcessor(fft);
  expect(() => build(NAME, { variant: "II", size: 512 })).toThrow(/256 points, got size 512/);
});
