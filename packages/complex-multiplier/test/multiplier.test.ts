import {
  ROUNDINGS,
  cornerMagnitude,
  range,
  type RotatorRequest,
  buildRotator,
} from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { complexMultiplier, complexProduct, multiplierRotator } from "../src/index.js";

describe.each([3, 4] as const)("%i multipliers", (multipliers) => {
  test.each([
    { inputWidth: 2, coefficientWidth: 2 },
    { inputWidth: 5, coefficientWidth: 4, shift: 2 },
    { inputWidth: 17, coefficientWidth: 13, shift: 12, outputWidth: 15, rounding: "half-up" },
    { inputWidth: 64, coefficientWidth: 64, shift: 60, rounding: "truncate" },
  ] as const)("$inputWidth by $coefficientWidth bits equal the model", async (options) => {
    const block = complexMultiplier({ ...options, multipliers });
    await assertMatchesModel(block);
    await assertLintClean(block);
  });
});

test("the product of the most negative words fits the default output", () => {
  const { model } = complexMultiplier({ inputWidth: 8, coefficientWidth: 8 });
  expect(model({ in_re: -128n, in_im: -128n, w_re: -128n, w_im: -128n })).toEqual({
    out_re: 0n,
    out_im: 32768n,
  });
  expect(complexProduct([3n, 1n], [2n, -1n], 1, "even")).toEqual([4n, 0n]);
});

test.each(ROUNDINGS)("quarter turns pass full-scale samples unchanged (%s)", (rounding) => {
  for (const inputWidth of [16, 45]) {
    const request: RotatorRequest = {
      ...{ resolution: 256, exponents: range(256), inputWidth, outputWidth: inputWidth + 1 },
      ...{ inputBound: cornerMagnitude(inputWidth), shift: 0, twiddleWidth: 16, rounding },
    };
    const top = 2 ** (inputWidth - 1);
    const re = new Float64Array(4).fill(-top);
    const im = new Float64Array(4).fill(top - 1);
    buildRotator(multiplierRotator(), request).rotate(re, im, [0, 64, 128, 192]);
    expect([...re]).toEqual([-top, top - 1, top, 1 - top]);
    expect([...im]).toEqual([top - 1, top, 1 - top, -top]);
  }
});
