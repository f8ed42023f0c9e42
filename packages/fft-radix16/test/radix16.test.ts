import { doubleTransform, fftChecks, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { noiseFrame, operatorBlock, packWords, range, seededRandom } from "@fftsmith/core";
import {
  checkScheme,
  radix16Addresses,
  radix16BankMap,
  RADIX16_ACCESSES,
} from "@fftsmith/memory-addressing";
import { assertLintClean, assertMatchesModel, simulate } from "@fftsmith/testbench";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accumulate16, radix16Fft, turnW512, w512MultiplierModule } from "../src/index.js";

const noise = (width, count) => {
  const random = seededRandom(2);
  return range(count).map(() => noiseFrame(random, 512, width));
};

describe("the 16-bank map", () => {
  const map = radix16BankMap();
  const banksOf = (access, slot) =>
    [...radix16Addresses(access).subarray(16 * slot, 16 * slot + 16)].map(map.bank);

  test("has the published banks and rows", () => {
    expect(banksOf("load", 0)).toEqual([0, 4, 8, 12, 2, 6, 10, 14, 1, 5, 9, 13, 3, 7, 11, 15]);
    expect(banksOf("unload", 0)).toEqual([0, 9, 2, 11, 1, 10, 3, 8, 6, 15, 4, 13, 7, 12, 5, 14]);
    expect(banksOf("unload", 31)).toEqual([13, 6, 15, 4, 14, 7, 12, 5, 3, 8, 1, 10, 0, 9, 2, 11]);
    const firstRow = range(512).filter((address) => map.row(address) === 0);
    expect(firstRow.sort((a, b) => map.bank(a) - map.bank(b))).toEqual([
      0, 34, 4, 38, 1, 35, 5, 39, 2, 32, 6, 36, 3, 33, 7, 37,
    ]);
  });

  const check = (accesses, idleCycles) =>
    checkScheme({
      size: 512,
      writeDelayCycles: 7,
      passes: accesses.map((access) => ({ addresses: radix16Addresses(access), map, idleCycles })),
    });

  test("has no conflict, and needs three idle clocks between the passes", () => {
    expect(check(RADIX16_ACCESSES, 7).violations).toEqual([]);
    const passes = ["first", "second"];
    expect([0, 1, 2].map((idle) => check(passes, idle).violations.length)).toEqual([12, 6, 2]);
    expect(check(passes, 3)).toEqual({ violations: [], cycles: 74 });
  });
});

test("the W512 multiplier is within 0.001, and its Verilog equal, at every exponent", async () => {
  for (const exponent of range(512)) {
    const [re, im] = turnW512([2 ** 24, 0], exponent, "even").map((part) => part / 2 ** 24);
    const angle = (2 * Math.PI * exponent) / 512;
    expect(Math.hypot(re - Math.cos(angle), im + Math.sin(angle))).toBeLessThan(8.3e-4);
  }
  const part = (x, at) => Number(BigInt.asIntN(14, x >> BigInt(14 * at)));
  const block = operatorBlock({
    name: "w512",
    summary: "",
    latencyCycles: 1,
    hardware: { module: w512MultiplierModule },
    inputs: [
      { name: "exponent", width: 9 },
      { name: "x", width: 28 },
    ],
    outputs: [{ name: "y", width: 28 }],
    stimulus: (random) =>
      range(512).map((exponent) => ({
        exponent: BigInt(exponent),
        x: packWords([random.integer(-5770, 5770), exponent % 2 ? 5770 : -5770], 14),
      })),
    model: ({ x, exponent }) => ({
      y: packWords(turnW512([part(x, 0), part(x, 1)], Number(exponent), "even"), 14),
    }),
  });
  await assertMatchesModel(block);
});

test("the element is a 16-point DFT", () => {
  const part = fc.integer({ min: -8192, max: 8191 });
  const samples = fc.array(fc.tuple(part, part), { minLength: 16, maxLength: 16 });
  const property = fc.property(samples, (x) => {
    const exact = doubleTransform({ re: x.map(([re]) => re), im: x.map(([, im]) => im) }, false);
    accumulate16(x, "even").forEach(([re, im], k) => {
      const bound = 3 * (Math.SQRT1_2 + 2.2e-4 * 4 * Math.SQRT2 * 8192);
      expect(Math.hypot(re - exact.re[k], im - exact.im[k])).toBeLessThan(bound);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

describe("the processor", () => {
  const widest = { inputWidth: 16, guardBits: 0, rounding: "truncate", direction: "inverse" };

  test.each([{}, { guardBits: 4, rounding: "half-up" }, widest])(
    "is within its bound: %j",
    (options) => {
      const fft = radix16Fft(options);
      const checks = fftChecks(fft, stressFrames(fft));
      expect(checks.filter(({ measured, limit }) => !(measured <= limit))).toEqual([]);
    },
  );

  test("its Verilog equals the model at full scale, after a reset and with stalls", async () => {
    const fft = radix16Fft(widest);
    const corner = new Array(512).fill(-(2 ** (fft.inputWidth - 1)));
    const frames = noise(16, 1);
    // Noise in half the columns and the corner in the others, so that their exponents differ.
    const mixed = (part) => frames[0][part].map((value, n) => (n % 2 ? value : corner[n]));
    const vectors = fft.frameVectors([{ re: mixed("re"), im: mixed("im") }]);
    await assertMatchesModel(fft, { vectors, gaps: 0.2, stalls: 0.2, resetAtCycle: 50 });
    await assertLintClean(fft);
  });

  test("SQNR is 56 dB with guard bits, loud or quiet, and 53 dB without", () => {
    const sqnr = (options, width) => measureAccuracy(radix16Fft(options), noise(width, 8)).sqnrDb;
    expect(sqnr({}, 12)).toBeGreaterThan(56);
    expect(sqnr({}, 10)).toBeGreaterThan(56);
    expect(sqnr({ guardBits: 0 }, 12)).toBeGreaterThan(53);
  });

  test("a strong tone raises only the exponent of its own bins", () => {
    const [{ re, im }] = noise(4, 1);
    const phase = (n) => (2 * Math.PI * 37 * n) / 512;
    const { exponent } = radix16Fft().model({
      re: re.map((value, n) => value + Math.round(2000 * Math.cos(phase(n)))),
      im: im.map((value, n) => value + Math.round(2000 * Math.sin(phase(n)))),
    });
    expect(range(16).filter((k) => exponent[k] > exponent[0] + 3)).toEqual([37 % 16]);
    expect(range(512).every((k) => exponent[k] === exponent[k % 16])).toBe(true);
  });

  test("with one idle clock fewer, the Verilog reads stale words", async () => {
    const fft = radix16Fft();
    const files = fft.verilog();
    const file = "fft512_radix16_fft.v";
    const hurried = files[file].replace("IDLE_CYCLES = 2'd3", "IDLE_CYCLES = 2'd2");
    const broken = { ...fft, verilog: () => ({ ...files, [file]: hurried }) };
    expect((await simulate(broken, fft.frameVectors(noise(12, 1)))).passed).toBe(false);
  });

  test("refuses a width that could overflow, and a short frame", () => {
    expect(() => radix16Fft({ inputWidth: 8 })).toThrow(
      /inputWidth must be an integer from 12 to 16/,
    );
    expect(() => radix16Fft().model({ re: [1] })).toThrow(/must have 512 samples/);
  });
});
