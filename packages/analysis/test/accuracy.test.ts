import { bitReverse, fixedCosSin, noiseFrame, range, seededRandom } from "@fftsmith/core";
import { describe, expect, it } from "vitest";
import {
  accuracyMeter,
  doubleTransform,
  exactTransform,
  fftChecks,
  halfScaleNoise,
  measureAccuracy,
  numpyRandom,
  standardAccuracy,
  stressFrames,
} from "../src/index.js";

/** A scaled 16-bit FFT that rounds the exact result once; `finish` makes each part and its flag. */
function idealFft(
  size,
  finish = (x) => [Math.max(-32768, Math.min(32767, x)), x > 32767 || x < -32768],
) {
  const bins = range(size).map((at) => bitReverse(at, Math.log2(size)));
  return {
    size,
    numberFormat: "fixed",
    inputWidth: 16,
    outputWidth: 16,
    canOverflow: true,
    shape: () => ({
      size,
      inputLength: size,
      inverse: false,
      gain: 1 / size,
      bins,
      errorBound: 0.51,
    }),
    model(frame) {
      const exact = doubleTransform(frame);
      const [re, im] = [exact.re, exact.im].map((part) =>
        bins.map((bin) => finish(Math.round(part[bin] / size))),
      );
      return {
        re: Float64Array.from(re, ([value]) => value),
        im: Float64Array.from(im, ([value]) => value),
        overflow: Uint8Array.from(re, ([, flag], at) => flag || im[at][1]),
      };
    },
  };
}
const failed = (checks) => checks.filter((c) => !(c.measured <= c.limit)).map((c) => c.name);

describe("reference transforms", () => {
  it.each([1, 2, 7, 12, 45, 64, 96])("match an integer DFT at %i points", (size) => {
    const frame = noiseFrame(seededRandom(size), size, 53);
    const roots = range(size).map((k) => fixedCosSin(k, size, 160));
    const wide = (x) => BigInt(Math.round(x * 2 ** 160));
    for (const inverse of [false, true]) {
      const [exact, fast] = [exactTransform(frame, inverse), doubleTransform(frame, inverse)];
      for (let bin = 0; bin < size; bin++) {
        const sums = { re: 0n, im: 0n };
        for (let n = 0; n < size; n++) {
          const [c, s] = roots[(n * (inverse ? bin : size - bin)) % size];
          sums.re += BigInt(frame.re[n]) * c - BigInt(frame.im[n]) * s;
          sums.im += BigInt(frame.re[n]) * s + BigInt(frame.im[n]) * c;
        }
        for (const part of ["re", "im"]) {
          const error = sums[part] - wide(exact[part][bin]) - wide(exact.low[part][bin]);
          expect(Math.abs(Number(error)) / 2 ** 160).toBeLessThan(2 ** -42);
          expect(Math.abs(fast[part][bin] - exact[part][bin])).toBeLessThan(64);
        }
      }
    }
  });

  it("keeps its digits near the largest double", () => {
    expect([...exactTransform({ re: [2 ** 1020, 2 ** 1021] }).re]).toEqual([
      3 * 2 ** 1020,
      -(2 ** 1020),
    ]);
  });

  it("refuses an empty or uneven frame", () => {
    expect(() => exactTransform({ re: [] })).toThrow(/length/);
    expect(() => exactTransform({ re: [1, 2], im: [1] })).toThrow(/frame.im must have 2/);
  });
});

it("draws what numpy's default_rng draws", () => {
  const random = numpyRandom(1);
  const drawn = [
    random.integers(-16384, 16384, 5),
    random.integers(0, 3e9, 4),
    random.integers(-(2 ** 33), 2 ** 33, 2),
    random.uniform(-1, 1, 2),
  ];
  expect(drawn.map((values) => [...values])).toEqual([
    [-879, 387, 8361, 14760, -15242],
    [2845948340, 935494355, 2607075741, 1269979346],
    [5629887693, -1559946959],
    [0.09918737534611899, -0.9448817735138633],
  ]);
});

describe("accuracy", () => {
  it("finds the rounding limit of a 64-point transform", () => {
    const accuracy = standardAccuracy(idealFft(64));
    expect(accuracy.sqnrDb).toBeCloseTo(72.25, 1);
    expect(accuracy.rmsError).toBeCloseTo(0.289, 2);
    expect(accuracy.worstError).toBeLessThan(0.501);
  });

  it("puts a bias in the bin that has it", () => {
    const fft = idealFft(8);
    const meter = accuracyMeter(fft);
    for (const frame of halfScaleNoise(fft, 200)) {
      const output = fft.model(frame);
      output.im[1] += 3;
      meter.add(frame, output);
    }
    const { perBin } = meter.result();
    expect([...perBin.meanError.im].map((x) => Math.round(x) + 0)).toEqual([
      0, 0, 0, 0, 3, 0, 0, 0,
    ]);
    expect(perBin.worstError[4]).toBeGreaterThan(3);
    expect(failed(meter.checks())).toEqual(["worst error"]);
  });

  it("accepts honest saturation and nothing else", () => {
    const judge = (fft) => failed(fftChecks(fft, stressFrames(fft)));
    const wrap = (x) => (x << 16) >> 16;
    expect(measureAccuracy(idealFft(16), stressFrames(idealFft(16))).overflows).toBeGreaterThan(0);
    expect(judge(idealFft(16))).toEqual([]);
    expect(judge({ ...idealFft(16), canOverflow: false })).toEqual(["overflow"]);
    expect(judge(idealFft(16, (x) => [wrap(x), false]))).toEqual(["worst error"]);
    expect(judge(idealFft(16, (x) => [Math.min(x, 32767), false]))).toEqual(["worst error"]);
    expect(judge(idealFft(16, (x) => [wrap(x), wrap(x) !== x]))).toEqual([
      "overflow that does not saturate",
    ]);
    expect(judge(idealFft(16, (x) => [x, true]))).toEqual([
      "overflow flagged where the exact value fits",
    ]);
  });

  it("counts errors at the block exponent", () => {
    const plain = idealFft(16);
    const block = {
      ...plain,
      shape: () => ({ ...plain.shape(), gain: 1 }),
      model: (frame) => ({ ...plain.model(frame), exponent: new Int8Array(16).fill(4) }),
    };
    expect(standardAccuracy(block)).toEqual(standardAccuracy(plain));
  });

  it("resolves the last bit of a binary64 result", () => {
    const plain = idealFft(64);
    const shape = { ...plain.shape(), gain: 1, bins: range(64) };
    const model = (frame) => ({ ...exactTransform(frame), overflow: new Uint8Array(64) });
    const fft = { ...plain, numberFormat: "binary64", shape: () => shape, model };
    const { sqnrDb } = measureAccuracy(fft, halfScaleNoise(fft, 10));
    expect(sqnrDb).toBeGreaterThan(324);
    expect(sqnrDb).toBeLessThan(329);
  });
});
