import { signedDigitStep } from "@fftsmith/cordic-redundant";
import { range } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { inverseGain } from "../src/gain.js";
import { BAMBORIA_PREDICTING, predictingSinCos } from "../src/index.js";
import { sinCosDirections, sinCosPlan } from "../src/sincos-plan.js";

test.each([
  [10, 3, 12],
  [12, 4, 14],
  [16, 5, 19],
  [24, 8, 29],
])(
  "%i bits take %i groups and %i rotations, and err by at most 4.1 LSB",
  (bits, groups, rotations) => {
    const block = predictingSinCos({ outputWidth: bits + 2, extraBits: 0 });
    expect(block.structure).toEqual({ groups, rotations });
    // The rotations alone, from an angle in radians and with 5 guard digits.
    const plan = sinCosPlan(bits);
    const start = [inverseGain(plan.shifts, bits + 5), 0n].map((plus) => ({ plus, minus: 0n }));
    const misses = range(800).flatMap((n) => {
      const code = Math.floor((n / 800) * (Math.PI / 4) * 2 ** bits);
      const directions = sinCosDirections(plan, BigInt(code));
      const turned = plan.shifts.reduce(
        (xy, shift, k) => signedDigitStep(xy, shift, !directions[k], bits + 7),
        start,
      );
      const exact = [Math.cos, Math.sin].map((f) => f(code / 2 ** bits) * 2 ** bits);
      return turned.map((part, k) => Math.abs(Number(part.plus - part.minus) / 32 - exact[k]));
    });
    expect(Math.max(...misses)).toBeLessThanOrEqual(4.1);
  },
);

test("24 bits give the thesis's groups, shortfalls and gain", () => {
  const { groups, shifts, quarterPi } = sinCosPlan(24);
  expect(groups.slice(0, 3).map((group) => group.shifts)).toEqual([[1, 5, 8], [2, 8], [3]]);
  expect(groups.map(({ shortfall }) => Number(shortfall))).toEqual([
    20239, 18708, 10821, 1362, 171, 21, 3, 0,
  ]);
  expect(Number(inverseGain(shifts, 40)) / 2 ** 40).toBeCloseTo(0.8583467, 7);
  expect(quarterPi.slice(0, 8).map(({ sign, shift }) => sign * shift)).toEqual([
    0, -2, 5, 8, 12, -19, -22, -24,
  ]);
});

test.each([12, 16, 20])("%i-bit outputs are within 1 LSB by default", (outputWidth) => {
  expect(predictingSinCos({ outputWidth }).checks!(1)[0].measured).toBeLessThan(1);
});

test.each([
  BAMBORIA_PREDICTING,
  { outputWidth: 8, phaseWidth: 4, extraBits: 0, guardDigits: 0 },
  { outputWidth: 13, phaseWidth: 19 },
  { outputWidth: 40, extraBits: 6, guardDigits: 8 },
])("equals its model, within its bound: %j", async (options) => {
  const block = predictingSinCos(options);
  await assertMatchesModel(block, { gaps: 0.1 });
  await assertLintClean(block);
  for (const check of block.checks!(2)) expect(check.measured).toBeLessThanOrEqual(check.limit);
});

test("at every width the shortfalls stay within what the later rotations can absorb", () => {
  for (let bits = 6; bits <= 44; bits++) {
    const { groups } = sinCosPlan(bits);
    const total = groups.reduce((sum, { shortfall }) => sum + Number(shortfall), 0);
    expect(total).toBeLessThan(2 ** (bits - groups.length));
  }
});
