import { linkVerilog, operatorBlock, range, roundShift, seededRandom } from "@fftsmith/core";
import {
  BINARY16,
  BINARY32,
  BINARY64,
  bitLength,
  floatFromNumber,
  floatToNumber,
  randomFloat,
} from "@fftsmith/float";
import { digitsValue, randomDigits } from "@fftsmith/redundant";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { roundDigits } from "../src/bsd/round.js";
import {
  bsdArithmetic,
  bsdButterflyBlock,
  bsdRoundModule,
  floatButterfly,
  floatButterflyBlock,
  packBsd,
} from "../src/index.js";

const bsd = bsdArithmetic(BINARY32);
const word = (value: number) => floatFromNumber(value, BINARY32);
const valueOf = (x) => floatToNumber(bsd.toIeee(x), BINARY32);
const [fused, separate] = (["fused", "separate"] as const).map((style) =>
  floatButterfly({ style }),
);
/** The real part of a + b * w. */
const realSum = (butterfly, a: number, b: number[], w: number[]) =>
  floatToNumber(butterfly.model([word(a), 0n], b.map(word), w.map(word))[0], BINARY32);

function allDigits(width: number) {
  const rails = range(2 ** width).map(BigInt);
  return rails.flatMap((plus) =>
    rails.filter((minus) => !(plus & minus)).map((minus) => ({ plus, minus })),
  );
}

describe("at binary32", () => {
  test("the widths are the paper's", () => {
    expect(bsd.geometry).toMatchObject({
      rows: 13,
      lowest: 19,
      productDigits: 32,
      windowDigits: 58,
      offset: 30,
    });
    expect(fused.structure).toMatchObject({
      multipliers: 4,
      signedDigitAdders: 4 * 12 + 2 + 4,
      rounders: 4,
    });
    expect(bsd.twiddle(word(Math.SQRT2)).booth.toReversed()).toEqual([
      1, -1, -1, 1, 1, 0, 0, 1, 1, 0, -1, 1, -1,
    ]);
  });

  test("it rounds once, where separate operators round thrice", () => {
    const x = 1 + 2 ** -12;
    expect([fused, separate].map((b) => realSum(b, -(1 + 2 ** -11), [x, 0], [x, 0]))).toEqual([
      2 ** -24,
      0,
    ]);
  });

  test("its tree is truncated: an exact one would give 2^-46", () => {
    const x = 1 + 2 ** -23;
    expect(realSum(fused, -(1 + 2 ** -22), [x, 0], [x, 0])).toBe(0);
  });

  test("a product of any encoding is within 2^-23", () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 1000; trial++) {
      const [b, w] = range(2).map(() => randomFloat(random, BINARY32, 0));
      const plain = bsd.fromIeee(b);
      const digits = randomDigits(random, digitsValue(plain.digits), 24, true);
      const product = bsd.multiply({ ...plain, digits }, bsd.twiddle(w));
      const exact = floatToNumber(b, BINARY32) * floatToNumber(w, BINARY32);
      expect(Math.abs(Number(digitsValue(product.digits)) * 2 ** -27 - exact)).toBeLessThan(
        2 ** -23,
      );
    }
  });

  test("a result is within 1.4 units of the larger product, plus half of its own, at any exponent gap", () => {
    const random = seededRandom(2);
    for (let trial = 0; trial < 1500; trial++) {
      const draw = (near: number) =>
        floatToNumber(randomFloat(random, BINARY32, 0, near), BINARY32);
      const [a, b, w] = [
        draw((trial % 81) - 40),
        [draw(0), draw(-(trial % 37))],
        [draw(0), draw(0)],
      ];
      const exact = a + (b[0] * w[0] - b[1] * w[1]);
      const result = realSum(fused, a, b, w);
      const halfUlp = 2 ** (Math.floor(Math.log2(Math.abs(result))) - 24);
      expect(Math.abs(result - exact)).toBeLessThanOrEqual(1.4 * 2 ** -23 + halfUlp);
    }
  });

  test("its rms error is at most 0.75 of the separate operators'", () => {
    const random = seededRandom(3);
    const gauss = () =>
      Math.fround(
        Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction()),
      );
    const squares = [0, 0];
    for (let trial = 0; trial < 1500; trial++) {
      const [a, b, angle] = [gauss(), [gauss(), gauss()], 2 * Math.PI * random.fraction()];
      const w = [Math.cos(angle), Math.sin(angle)].map(Math.fround);
      const exact = a + (b[0] * w[0] - b[1] * w[1]);
      [fused, separate].forEach(
        (butterfly, n) => (squares[n] += (realSum(butterfly, a, b, w) - exact) ** 2),
      );
    }
    expect(Math.sqrt(squares[0] / squares[1])).toBeLessThanOrEqual(0.75);
  });

  test("a zero product is ignored, however large its other factor", () => {
    expect(realSum(fused, 2 ** -100, [2 ** -101, 2 ** 120], [1, 0])).toBe(1.5 * 2 ** -100);
    expect(realSum(fused, 0, [0, 3], [2 ** 100, -1])).toBe(3);
  });

  test("the wider exponent carries a chain past binary32's range and back", () => {
    const [zero, none] = [bsd.fromIeee(0n), bsd.twiddle(0n)];
    const times = (x, factor: number) =>
      bsd.dotAdd(zero, [x, bsd.twiddle(word(factor))], [zero, none], false)[0];
    const huge = times(bsd.fromIeee(word(1.75 * 2 ** 100)), -1.5 * 2 ** 100);
    expect(huge.digits.plus && huge.digits.minus).not.toBe(0n);
    expect([valueOf(huge), valueOf(times(huge, 2 ** -120))]).toEqual([-Infinity, -2.625 * 2 ** 80]);
    expect(valueOf(times(bsd.fromIeee(word(Infinity)), 1))).toBeNaN();
  });
});

test("every string of 9 digits rounds to the nearest even of 4, cancelling leads included", () => {
  const wrong = allDigits(9).filter((x) => {
    const [value, rounded] = [digitsValue(x), roundDigits(x, 9, 4)];
    if (!rounded) return value !== 0n;
    const dropped = bitLength(value < 0n ? -value : value) - 4;
    const significand = digitsValue(rounded.digits);
    const nearest = roundShift(value, dropped, "even") << BigInt(dropped + 3);
    return significand << BigInt(rounded.lead) !== nearest || significand * significand < 64n;
  });
  expect(wrong).toEqual([]);
});

test("the rounder equals its model on every string of 8 digits", async () => {
  const geometry = { ...bsd.geometry, precision: 4, exponentWidth: 5 };
  await assertMatchesModel(
    operatorBlock({
      name: "rounder",
      summary: "digit rounder",
      hardware: { module: bsdRoundModule, parameters: { X: 5, P: 4, WIDTH: 8, PIPELINED: 0 } },
      latencyCycles: 0,
      inputs: [
        { name: "invalid", width: 1 },
        { name: "exponent", width: 7 },
        { name: "digits", width: 16 },
      ],
      outputs: [{ name: "y", width: 14 }],
      model({ digits }) {
        const rounded = roundDigits({ plus: digits & 255n, minus: digits >> 8n }, 8, 4);
        const x = {
          exponent: rounded?.lead ?? -16,
          digits: rounded?.digits ?? { plus: 0n, minus: 0n },
        };
        return { y: packBsd({ ...x, invalid: false }, geometry) };
      },
      stimulus: () =>
        allDigits(8).map(({ plus, minus }) => ({
          invalid: 0n,
          exponent: 7n,
          digits: plus | (minus << 8n),
        })),
    }),
  );
});

test("no module adds significands with a carry chain before the converter", () => {
  const files = linkVerilog(bsdButterflyBlock().module, "b");
  const code = Object.values(files)
    .join("")
    .replace(/\/\/.*|\[[^\]]*\]/g, "");
  expect(
    code.match(/(plus|minus|digits)\w*\s*[-+*]\s|\s[-+*]\s*\w*(plus|minus|digits)/g),
  ).toBeNull();
});

test.each([
  { style: "fused" },
  { style: "fused", format: BINARY64 },
  { style: "fused", format: { exponentWidth: 4, fractionWidth: 4 }, pipelined: false },
  { style: "separate" },
  { style: "separate", format: BINARY16, pipelined: false },
] as const)("the butterfly equals its model, within its bound: %j", async (options) => {
  const block = floatButterflyBlock(options);
  // Rows from 60 on are ordinary, and those before them hold special values.
  const all = block.vectors(1);
  const [inputs, expected] = [all.inputs, all.expected].map((rows) => rows.slice(30, 100));
  expected.fill({}, 0, block.latencyCycles);
  await assertMatchesModel(block, { vectors: { protocol: "cycles", inputs, expected }, gaps: 0.1 });
  await assertLintClean(block);
  expect(block.checks!(1)[0].measured).toBeLessThanOrEqual(1);
});

test("on digits it takes any encoding, its own results included", async () => {
  const block = bsdButterflyBlock();
  await assertMatchesModel(block);
  let row = block.vectors(1).inputs[101];
  const chain = range(20).map(() => {
    const out = block.model(row);
    return (row = {
      ...row,
      a_re: out.sum_re,
      a_im: out.difference_im,
      b_re: out.difference_re,
      b_im: out.sum_im,
    });
  });
  const idle = range(block.latencyCycles).map(() => ({}));
  await assertMatchesModel(block, {
    vectors: {
      protocol: "cycles",
      inputs: [...chain, ...idle],
      expected: [...idle, ...chain.map(block.model)],
    },
  });
});
