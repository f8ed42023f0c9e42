import { buildRotator, range, rotatorBlock, rotatorRequest, rotatorSamples } from "@fftsmith/core";
import { assertMatchesModel, checkRotator } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { fixedWidthCos, fixedWidthRotator, fixedWidthSin } from "../src/index.js";

const WORDS = range(4096).map((x) => x - 2048);
const request = rotatorRequest({ resolution: 16, inputWidth: 12, twiddleWidth: 12 });
const rotator = buildRotator(fixedWidthRotator(), request);

test("the products are those of Oh and Lim's equations", () => {
  const inputs = [0, 1, -1, 1000, 2047, -2048];
  expect(inputs.map(fixedWidthCos)).toEqual([0, 1, -1, 923, 1891, -1892]);
  expect(inputs.map(fixedWidthSin)).toEqual([0, 0, 0, 382, 783, -783]);
  const ones = (...bits: number[]) => bits.reduce((count, bit) => count + (bit & 1), 0);
  const p0 = (x: number) =>
    x + (~x >> 4) + (~x >> 6) + (x >> 9) + 1 + +(ones(~x >> 3, ~x >> 5, x >> 8) >= 2);
  const p1 = (x: number) => {
    const column = ones(x, ~x >> 2, x >> 6, ~x >> 10);
    return (x >> 1) + (~x >> 3) + (x >> 7) + (~x >> 11) + 1 + +(column >= 2) + +(column === 4);
  };
  expect(WORDS.map(fixedWidthCos)).toEqual(WORDS.map(p0));
  expect(WORDS.map(fixedWidthSin)).toEqual(WORDS.map(p1));
});

test.each([
  [1892, fixedWidthCos],
  [783, fixedWidthSin],
])("times %i / 2048: errors pass half an LSB but not one, with little bias", (k, product) => {
  const errors = WORDS.map((x) => product(x) - (x * k) / 2048);
  expect(Math.max(...errors.map(Math.abs))).toBeCloseTo(0.94, 1);
  expect(Math.abs(errors.reduce((a, b) => a + b) / 4096)).toBeLessThan(0.065);
});

test.each([
  [0, 1e-9],
  [1, 2.5],
  [2, 6.5],
  [3, 2.5],
  [4, 1e-9],
  [6, 6.5],
  [9, 2.5],
])("exponent %i errs by less than %d in each part", (exponent, limit) => {
  const samples = rotatorSamples({ ...request, exponents: [exponent] }, 5000);
  const [re, im] = [samples.re.slice(), samples.im.slice()];
  rotator.rotate(re, im, samples.exponents);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((Math.PI * exponent) / 8));
  const errors = range(re.length).flatMap((n) => [
    re[n] - (samples.re[n] * cos + samples.im[n] * sin),
    im[n] - (samples.im[n] * cos - samples.re[n] * sin),
  ]);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(limit);
  // The diagonal is a doubled product, not a constant of its own.
  if (exponent % 4 === 2) expect([...re, ...im].every((part) => part % 2 === 0)).toBe(true);
});

test("the Verilog equals the model and conforms", async () => {
  await assertMatchesModel(rotatorBlock(rotator, { samples: 4096 }));
  const requests = [
    { resolution: 8, inputWidth: 4, shift: -2 },
    { resolution: 16, inputWidth: 52, shift: 3, rounding: "truncate" as const },
  ];
  await checkRotator(fixedWidthRotator(), { requests, slack: Infinity });
  expect(fixedWidthRotator().build(rotatorRequest())).toHaveProperty("refused");
});
