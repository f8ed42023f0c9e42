import { operatorBlock, range, seededRandom } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import * as float from "../src/index.js";

const { BINARY16, BINARY32, BINARY64, addFloats, multiplyFloats, floatFromNumber, floatToNumber } =
  float;

/** Every pair of corners, then random pairs: near each other, cancelling, underflowing and overflowing. */
function pairs(format: float.FloatFormat, count: number): bigint[][] {
  const random = seededRandom(format.fractionWidth);
  const corners = float.cornerFloats(format);
  const [bias, bits] = [float.floatBias(format), format.fractionWidth];
  const places = [
    [2, 0],
    [bits, 0],
    [bits, -bias],
    [bits >> 1, -(bias + 9) >> 1],
    [2, bias >> 1],
    [1, bias],
    [bias, 0],
  ];
  const drawn = range(count).map((n) => {
    const [a, b] = range(2).map(() => float.randomFloat(random, format, ...places[n % 7]));
    return [a, n % 11 ? b : float.negateFloat(a ^ random.bits(2), format)];
  });
  return [...corners.flatMap((a) => corners.map((b) => [a, b])), ...drawn];
}

describe.each([
  // A double holds any binary32 sum or product closely enough that rounding it again is harmless.
  {
    name: "binary32",
    format: BINARY32,
    narrow: Math.fround,
    view: (w) => new Float32Array(Uint32Array.of(Number(w)).buffer)[0],
  },
  {
    name: "binary64",
    format: BINARY64,
    narrow: (x) => x,
    view: (w) => new Float64Array(BigUint64Array.of(w).buffer)[0],
  },
])("$name", ({ format, narrow, view }) => {
  test("adds, multiplies and converts as JavaScript does, signed zeros included", () => {
    const wrong = pairs(format, 10000).filter(([a, b]) => {
      const [x, y] = [view(a), view(b)];
      return !(
        Object.is(view(addFloats(a, b, format)), narrow(x + y)) &&
        Object.is(view(multiplyFloats(a, b, format)), narrow(x * y)) &&
        Object.is(view(floatFromNumber(x / 3, format)), narrow(x / 3)) &&
        Object.is(floatToNumber(a, format), x)
      );
    });
    expect(wrong).toEqual([]);
  });
});

describe("special values", () => {
  const flush = { ...BINARY32, subnormals: "flush" } as const;
  const apply = (operator, format, a: number, b: number) =>
    floatToNumber(
      operator(floatFromNumber(a, BINARY32), floatFromNumber(b, BINARY32), format),
      BINARY32,
    );

  test("every NaN is the positive quiet one", () => {
    expect(addFloats(0xff800001n, 0n, BINARY32)).toBe(0x7fc00000n);
    expect(addFloats(0x7f800000n, 0xff800000n, BINARY32)).toBe(0x7fc00000n);
    expect(multiplyFloats(0xff800000n, 0n, BINARY32)).toBe(0x7fc00000n);
  });

  test("flushing turns subnormal operands and results into zeros of their sign", () => {
    expect(apply(addFloats, flush, 2 ** -126, 2 ** -127)).toBe(2 ** -126);
    expect(apply(addFloats, flush, 2 ** -126, -1.5 * 2 ** -126)).toBe(-0);
    expect(apply(multiplyFloats, flush, -(2 ** -100), 2 ** -30)).toBe(-0);
    expect(apply(multiplyFloats, flush, 2 ** -140, Infinity)).toBe(NaN);
    expect(apply(multiplyFloats, BINARY32, -(2 ** -100), 2 ** -30)).toBe(-(2 ** -130));
  });

  test("flushing keeps a result that rounds up to the smallest normal number", () => {
    expect(apply(multiplyFloats, flush, (1 + 2 ** -23) * 2 ** -126, 1 - 2 ** -23)).toBe(2 ** -126);
  });
});

const TINY = { exponentWidth: 3, fractionWidth: 2 };

describe.each([
  { name: "adder", hardware: float.floatAdder, model: addFloats, most: 4 },
  { name: "multiplier", hardware: float.floatMultiplier, model: multiplyFloats, most: 3 },
])("the $name", ({ hardware, model, most }) => {
  test.each([
    [TINY, 0],
    [{ ...TINY, subnormals: "flush" }, 1],
    [{ exponentWidth: 3, fractionWidth: 17 }, 3],
    [{ ...BINARY16, subnormals: "flush" }, 2],
    [BINARY32, most],
    [BINARY64, most],
    [{ exponentWidth: 15, fractionWidth: 112, subnormals: "flush" }, 2],
  ] as const)("equals its model in %j with latency %i", async (format, latencyCycles) => {
    const width = float.floatWidth(format);
    const everyPair = range(4096).map((n) => [BigInt(n >> 6), BigInt(n & 63)]);
    const inputs = width === 6 ? everyPair : pairs(format, 400).slice(width === 32 ? 0 : 1000);
    const block = operatorBlock({
      name: "operator",
      summary: "a float operator",
      hardware: hardware(format, latencyCycles),
      latencyCycles,
      inputs: [
        { name: "a", width },
        { name: "b", width },
      ],
      outputs: [{ name: "y", width }],
      model: ({ a, b }) => ({ y: model(a, b, format) }),
      stimulus: () => inputs.map(([a, b]) => ({ a, b })),
    });
    await assertMatchesModel(block, { gaps: 0.05 });
    await assertLintClean(block);
  });

  test("refuses what it cannot build", () => {
    expect(() => hardware({ exponentWidth: 2, fractionWidth: 5 })).toThrow(
      /exponentWidth .* from 3 to 15/,
    );
    expect(() => hardware(BINARY32, most + 1)).toThrow(/latencyCycles/);
  });
});
