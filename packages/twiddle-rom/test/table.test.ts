import { ceilLog2, fixedCosSin, operatorBlock, range } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { twiddleTable, twiddleValues, type TwiddleTableOptions } from "../src/index.js";

const PARTS = [
  { name: "w_re", re: 1, im: 0 },
  { name: "w_im", re: 0, im: 1 },
] as const;
const SUMS = [
  { name: "minus_sum", re: -1, im: -1 },
  { name: "difference", re: -1, im: 1 },
] as const;

/** The table against trigonometry, not against its own values. */
function tableBlock(options: TwiddleTableOptions) {
  const { resolution, fractionBits, taps = PARTS, exponents = range(resolution) } = options;
  const table = twiddleTable(options);
  return operatorBlock({
    name: "twiddles",
    summary: "a table",
    hardware: table.hardware,
    latencyCycles: table.latencyCycles,
    inputs: [{ name: "exponent", width: ceilLog2(resolution) }],
    outputs: taps.map(({ name }) => ({ name, width: table.width, signed: true })),
    stimulus: () => exponents.map((e) => ({ exponent: BigInt(e) })),
    model({ exponent }) {
      const limit = (1n << BigInt(fractionBits)) - (options.format ? 1n : 0n);
      const [cos, sin] = fixedCosSin(Number(exponent), resolution, fractionBits).map((x) =>
        x > limit ? limit : x < -limit ? -limit : x,
      );
      return Object.fromEntries(taps.map((t) => [t.name, BigInt(t.re) * cos - BigInt(t.im) * sin]));
    },
  });
}

describe("twiddleTable", () => {
  test.each<TwiddleTableOptions>([
    { resolution: 2, fractionBits: 3 },
    { resolution: 16, fractionBits: 3, layout: "octant" },
    { resolution: 24, fractionBits: 9, layout: "octant" },
    { resolution: 8, fractionBits: 2, layout: "quarter" },
    { resolution: 256, fractionBits: 7, layout: "quarter", registers: 1, format: "clamped" },
    { resolution: 256, fractionBits: 9, registers: 1, format: "clamped", taps: SUMS },
    { resolution: 96, fractionBits: 9, registers: 2 },
    { resolution: 512, fractionBits: 9, blockRam: true, taps: SUMS },
    { resolution: 100, fractionBits: 11 },
    { resolution: 64, fractionBits: 15, exponents: [0, 4, 8, 12, 24], taps: SUMS },
    { resolution: 384, fractionBits: 52 },
    { resolution: 1024, fractionBits: 15, taps: SUMS },
    { resolution: 65536, fractionBits: 17, exponents: range(64).map((k) => 1024 * k + (k % 3)) },
  ])("W$resolution with $fractionBits fraction bits is exact and lint-clean", async (options) => {
    const block = tableBlock(options);
    await assertMatchesModel(block);
    if (options.resolution <= 1024) await assertLintClean(block);
  });

  test("stores N/8+1 words, or only the exponents seen when they are few", () => {
    expect(twiddleTable({ resolution: 1024, fractionBits: 15 }).structure.tableWords).toBe(129);
    expect(twiddleTable({ resolution: 1536, fractionBits: 15 }).structure.tableWords).toBe(193);
    const few = twiddleTable({ resolution: 1024, fractionBits: 15, exponents: [0, 1, 2] });
    expect([few.layout, few.structure.tableWords]).toEqual(["direct", 3]);
  });

  test("names a bad option", () => {
    expect(() => twiddleTable({ resolution: 12, fractionBits: 8, layout: "octant" })).toThrow(
      /multiple of 8.*got 12/,
    );
    expect(() => twiddleTable({ resolution: 8, fractionBits: 8, exponents: [8] })).toThrow(
      /0 to 7/,
    );
    expect(() => twiddleTable({ resolution: 8, fractionBits: 60 })).toThrow(/fractionBits/);
  });
});

test.each([8, 12, 50, 4096])("values of W%i are within half an LSB, and never -0", (size) => {
  const { re, im } = twiddleValues(size, 20);
  const angle = (e: number) => (2 * Math.PI * e) / size;
  const errors = range(size).flatMap((e) => [
    Math.abs(re[e] - Math.cos(angle(e)) * 2 ** 20),
    Math.abs(im[e] + Math.sin(angle(e)) * 2 ** 20),
  ]);
  expect(Math.max(...errors)).toBeLessThanOrEqual(0.5);
  expect([...re, ...im].some((value) => Object.is(value, -0))).toBe(false);
});

test("the formats differ at full scale and in rounding", () => {
  expect([...twiddleValues(8, 7).im]).toEqual([0, -91, -128, -91, 0, 91, 128, 91]);
  expect([...twiddleValues(8, 7, "clamped").im]).toEqual([0, -91, -127, -91, 0, 91, 127, 91]);
  expect([...twiddleValues(8, 7, "truncated").im]).toEqual([0, -90, -127, -90, 0, 90, 127, 90]);
});
