import { range, seededRandom } from "@fftsmith/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as redundant from "../src/index.js";

const { digitsValue, foldDigits, fromPosibits, toPosibits, randomDigits, carrySaveValue } =
  redundant;
type Digits = redundant.SignedDigits;

const addAsPosibits = (x: Digits, y: Digits, width: number) =>
  fromPosibits(redundant.addPosibits(toPosibits(x, width), toPosibits(y, width), width), width + 1);
const ADDERS = [
  { name: "transfer and interim digit", add: redundant.addDigits, bothZeros: false },
  { name: "PPM and MMP", add: redundant.addHybrid, bothZeros: true },
  { name: "posibit-negabit", add: addAsPosibits, bothZeros: true },
];

function allWords(width: number, bothZeros: boolean): Digits[] {
  const rails = range(2 ** width).map(BigInt);
  const words = rails.flatMap((plus) => rails.map((minus) => ({ plus, minus })));
  return words.filter(({ plus, minus }) => bothZeros || !(plus & minus));
}

describe.each(ADDERS)("the $name adder", ({ add, bothZeros }) => {
  test("is exact for every pair of encodings", () => {
    const width = bothZeros ? 4 : 5;
    const words = allWords(width, bothZeros);
    let wrong = 0;
    for (const x of words) {
      for (const y of words) {
        const z = add(x, y, width);
        const legal =
          !((z.plus | z.minus) >> BigInt(width + 1)) && (bothZeros || !(z.plus & z.minus));
        if (!legal || digitsValue(z) !== digitsValue(x) + digitsValue(y)) wrong++;
      }
    }
    expect(wrong).toBe(0);
  });

  test("gives one value for all encodings, and the fold keeps it", () => {
    const operand = fc.bigInt(-(2n ** 56n), 2n ** 56n);
    const property = fc.property(operand, operand, fc.integer(), (a, b, seed) => {
      const random = seededRandom(seed);
      const [x, y] = [a, b].map((value) => randomDigits(random, value, 58, bothZeros));
      const z = foldDigits(add(x, y, 58), 58);
      return digitsValue(z) === a + b && (z.plus | z.minus) < 2n ** 58n;
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test.each([8, 58])("lets a digit reach three positions and no more, at %i digits", (width) => {
    const random = seededRandom(width);
    let reach = 0n;
    for (let trial = 0; trial < 2000; trial++) {
      const [x, y] = range(2).map(() =>
        randomDigits(random, random.bits(width) - random.bits(width), width),
      );
      const place = BigInt(random.integer(0, width - 1));
      const before = add(x, y, width);
      const after = add(
        { plus: x.plus ^ (1n << place), minus: x.minus & ~(1n << place) },
        y,
        width,
      );
      const changed = (before.plus ^ after.plus) | (before.minus ^ after.minus);
      expect(changed & ((1n << place) - 1n)).toBe(0n);
      reach |= changed >> place;
    }
    expect(reach).toBe(0b111n);
  });
});

test("random encodings keep their value and differ from one another", () => {
  const random = seededRandom(2);
  const words = range(200).map(() => randomDigits(random, -37n, 12));
  expect(new Set(words.map(digitsValue))).toEqual(new Set([-37n]));
  expect(new Set(words.map(({ plus }) => plus)).size).toBeGreaterThan(20);
});

test("PPM and MMP rows add and subtract a binary word", () => {
  for (const x of allWords(3, true)) {
    for (const y of range(8).map(BigInt)) {
      expect(digitsValue(redundant.ppmRow(x, y, 3))).toBe(digitsValue(x) + y);
      expect(digitsValue(redundant.mmpRow(x, y, 3))).toBe(digitsValue(x) - y);
    }
  }
});

test("posibit words negate by inversion and shift like their digits", () => {
  for (const x of allWords(4, true)) {
    const word = toPosibits(x, 4);
    expect(digitsValue(fromPosibits(redundant.negatePosibits(word, 4), 4))).toBe(-digitsValue(x));
    for (const shift of [0, 1, 5]) {
      const shifted = fromPosibits(redundant.shiftPosibits(word, shift, 4), 4);
      expect(shifted).toEqual(redundant.shiftDigits(x, shift));
    }
  }
});

test("repaired carry-save words add up exactly whenever the total fits", () => {
  const words = range(16).map((n) => BigInt(n - 8));
  const fits = (x: bigint) => x === BigInt.asIntN(4, x);
  const right = ({ sum, carry }: redundant.CarrySave, total: bigint) =>
    !fits(total) || (sum + carry === total && fits(sum) && fits(carry));
  let wrong = 0;
  for (const [a, b, c] of words.flatMap((a) => words.flatMap((b) => words.map((c) => [a, b, c])))) {
    const three = redundant.compress3to2(a, b, c, 4, { signed: true, carryIn: true });
    if (!right(three, a + b + c + 1n)) wrong++;
    for (const d of words) {
      const subtract = (a + d) % 3n === 0n;
      const options = { signed: true, subtract };
      const four = redundant.compress4to2({ sum: a, carry: b }, { sum: c, carry: d }, 4, options);
      if (!right(four, subtract ? a + b - c - d : a + b + c + d)) wrong++;
    }
  }
  expect(wrong).toBe(0);
});

test("Booth digits of the significand of the square root of two", () => {
  const digits = redundant.boothDigits(0xb504f3n, 25).reverse();
  expect(digits).toEqual([1, -1, -1, 1, 1, 0, 0, 1, 1, 0, -1, 1, -1]);
});

test("a Booth dot product equals integer arithmetic at any widths", () => {
  const width = fc.integer({ min: 2, max: 40 });
  const property = fc.property(width, width, width, fc.integer(), (xWidth, wWidth, width, seed) => {
    const random = seededRandom(seed);
    const x = range(2).map(() => BigInt.asIntN(xWidth, random.bits(xWidth)));
    const w = range(2).map(() => BigInt.asIntN(wWidth, random.bits(wWidth)));
    const dot = redundant.boothDot({ xWidth, wWidth, width: 2 * width, signs: [1, -1] });
    const exact = BigInt.asIntN(2 * width, x[0] * w[0] - x[1] * w[1]);
    return carrySaveValue(dot.model(x, w), 2 * width) === exact;
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test("two 12-bit products merge into 14 rows and 6 levels", () => {
  const dot = redundant.boothDot({ xWidth: 14, wWidth: 12, width: 27, signs: [1, -1] });
  expect([dot.rows, dot.levels]).toEqual([14, 6]);
});

test("the Dadda tree of an 8 by 8 product has the textbook's adders", () => {
  const rows = range(8).map((n) => ({ name: `row${n}`, width: 8, shift: n }));
  const tree = redundant.daddaTree({ rows, width: 16 });
  expect(tree).toMatchObject({ levels: 4, fullAdders: 35, halfAdders: 7 });
});

test("bad shapes are refused by name", () => {
  expect(() => redundant.boothDot({ xWidth: 1, wWidth: 8, width: 9, signs: [1] })).toThrow(
    /xWidth/,
  );
  const rows = [{ name: "late", width: 2, shift: 8 }];
  expect(() => redundant.daddaTree({ rows, width: 8 })).toThrow(/shift of late/);
});
