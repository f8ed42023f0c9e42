import { buildRotator, range, rotatorRequest } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  boothRotator,
  constantMultiplier,
  csdDigits,
  csdRotator,
  shareSubexpressions,
  type ConstantTerm,
} from "../src/index.js";

const valueOf = (terms: readonly ConstantTerm[]) =>
  terms.reduce((sum, { sign, factor, shift }) => sum + sign * factor * 2 ** shift, 0);
const constant = (bits: number) => fc.integer({ min: -(2 ** bits), max: 2 ** bits });

test("signed digits keep the value, and no two are adjacent", () => {
  expect(csdDigits(111).map((digit) => valueOf([digit]))).toEqual([128, -16, -1]);
  fc.assert(
    fc.property(constant(51), (value) => {
      const digits = csdDigits(value);
      expect(valueOf(digits)).toBe(value);
      expect(digits.slice(1).every(({ shift }, n) => digits[n].shift > shift + 1)).toBe(true);
    }),
    { seed: 1 },
  );
});

test("sharing keeps the values and never costs adders", () => {
  expect(shareSubexpressions([181]).adders).toBe(3);
  fc.assert(
    fc.property(fc.array(constant(20), { maxLength: 4 }), (constants) => {
      const { terms, adders } = shareSubexpressions(constants);
      expect(terms.map(valueOf)).toEqual(constants);
      const plain = constants.reduce((sum, k) => sum + Math.max(csdDigits(k).length - 1, 0), 0);
      expect(adders).toBeLessThanOrEqual(plain);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each([
  { constants: [1, -1, 2, -8], inputWidth: 2 },
  { constants: [2008, 1892, 1702, 1448, 1137, 783, 399], inputWidth: 13 },
  { constants: [-(2 ** 50) + 12345], inputWidth: 64, recoding: "binary" as const },
])("a multiplier by $constants is exact", async (options) => {
  const block = constantMultiplier(options);
  await assertMatchesModel(block);
  await assertLintClean(block);
});

test("bad options are named", () => {
  expect(() => csdDigits(0.5)).toThrow(/integer.*0\.5/);
  expect(() => csdRotator({ factors: [11] })).toThrow(/factor.*got 11/);
  expect(() => boothRotator({ guardBits: -1 })).toThrow(/guardBits/);
  expect(() => constantMultiplier({ constants: [], inputWidth: 8 })).toThrow(/at least one/);
  const w8 = buildRotator(csdRotator(), rotatorRequest({ resolution: 8, exponents: range(4) }));
  expect(() => w8.rotate(new Float64Array(1), new Float64Array(1), [5])).toThrow(/exponent 5/);
});

test("rtl/ holds the default W8 rotator", async () => {
  const request = rotatorRequest({ resolution: 8, twiddleWidth: 16 });
  const { module } = buildRotator(csdRotator(), request).hardware;
  await expect(module.text).toMatchFileSnapshot(`../rtl/${module.name}.v`);
});
