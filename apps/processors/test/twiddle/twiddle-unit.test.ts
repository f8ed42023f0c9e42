import { doubleTransform } from "@fftsmith/analysis";
import { copyFrame, range, seededRandom, type OperatorBlock } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel, simulate } from "@fftsmith/testbench";
import { inPlaceExponent } from "@fftsmith/twiddle-index";
import { expect, test } from "vitest";
import { buildDesign, type Options } from "../../src/index.js";
import { tableWords } from "./helpers.js";

const unit = (options: Options = {}) => buildDesign("twiddle-unit", options).block as OperatorBlock;
const countsOf = (n: number) => range(Math.ceil(n / 2) * 2 ** n);

function reverseDigits(t: number, digits: number): number {
  return range(digits).reduce((reversed, d) => 4 * reversed + ((t >> (2 * d)) & 3), 0);
}

/** The SQNR of an in-place FFT of 2^n points that takes its twiddles in the order of the count. */
function hostSqnr(n: number, twiddleAt: (count: number) => [number, number]): number {
  const size = 2 ** n;
  const random = seededRandom(n);
  const gaussian = () => range(12).reduce((sum) => sum + random.fraction(), -6);
  const frame = copyFrame({ re: range(size).map(gaussian), im: range(size).map(gaussian) });
  const { re, im } = copyFrame(frame);
  for (let column = 0; 2 * column < n; column++) {
    const p = n - 2 * column - 2;
    const radix = p < 0 ? 2 : 4;
    const addressOf = (t: number) =>
      p < 0 ? t : ((t >> (p + 2)) << (p + 2)) | ((t & 3) << p) | ((t >> 2) & (2 ** p - 1));
    for (let first = 0; first < size; first += radix) {
      const turned = range(radix).map((h) => {
        const [[c, d], at] = [twiddleAt(column * size + first + h), addressOf(first + h)];
        const [x, y] = [re[at] * c - im[at] * d, re[at] * d + im[at] * c];
        return [x, y, -x, -y];
      });
      for (let k = 0; k < radix; k++) {
        const part = (q: number) =>
          turned.reduce((sum, z, h) => sum + z[(q + (h * k * 4) / radix) & 3], 0);
        [re[addressOf(first + k)], im[addressOf(first + k)]] = [part(0), part(1)];
      }
    }
  }
  const exact = doubleTransform(frame, false);
  let [signal, noise] = [0, 0];
  for (let t = 0; t < size; t++) {
    const bin = reverseDigits(t >> (n % 2), n >> 1) + (t & (n % 2)) * (size / 2);
    signal += exact.re[bin] ** 2 + exact.im[bin] ** 2;
    noise += (re[t] - exact.re[bin]) ** 2 + (im[t] - exact.im[bin]) ** 2;
  }
  return 10 * Math.log10(signal / noise);
}

test("the exponents are the published ones", () => {
  const column = (n: number, s: number) =>
    range(2 ** n).map((t) => inPlaceExponent(n, s * 2 ** n + t) << (6 - n));
  expect(column(4, 1)).toEqual([0, 0, 0, 0, 0, 4, 8, 12, 0, 8, 16, 24, 0, 12, 24, 36]);
  expect(column(5, 2).filter((_, t) => t % 2)).toEqual([
    0, 8, 16, 24, 2, 10, 18, 26, 4, 12, 20, 28, 6, 14, 22, 30,
  ]);
  expect(column(6, 2).filter((_, t) => t % 4 === 1)).toEqual([
    0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15,
  ]);
  const largest = (n: number) =>
    countsOf(n).reduce((most, c) => Math.max(most, inPlaceExponent(n, c)));
  expect([6, 14].map(largest)).toEqual([45, 12285]);
});

test("the 16384-point unit has the published ports and table", async () => {
  const block = unit();
  expect(block.ports.map(({ width }) => width)).toEqual([1, 1, 17, 4, 16, 16]);
  expect(tableWords(block.verilog())).toHaveLength(2049);
  expect(block.model({ count: 6n * 16384n + 4097n, size_code: 0n })).toEqual({
    w_re: 32767n,
    w_im: -13n,
  });
  expect(block.model({ count: 6n * 16384n + 9n, size_code: 0n })).toEqual({
    w_re: 23170n,
    w_im: -23170n,
  });
  expect(block.checks!(1)[0].measured).toBeLessThanOrEqual(1);
  await assertMatchesModel(block);
});

test.each([
  [16, false, 2],
  [64, true, 3],
  [128, false, 2],
  [65536, true, 3],
])("maxSize %i, pipelined %s: latency %i", async (maxSize, pipelined, latency) => {
  const block = unit({ maxSize, pipelined });
  expect(block.latencyCycles).toBe(latency);
  await assertMatchesModel(block, { gaps: 0.2 });
  if (maxSize < 1000) await assertLintClean(block);
});

test("one instance feeds an FFT of every size, the sizes interleaved", async () => {
  const block = unit();
  const sizes = range(11).map((n) => n + 4);
  const rows = sizes
    .flatMap((n) => countsOf(n).map((count) => ({ n, count })))
    .sort((a, b) => a.count - b.count);
  const inputs = rows.map(({ n, count }) => ({ count: BigInt(count), size_code: BigInt(14 - n) }));
  const padded = [...inputs, ...inputs.slice(0, block.latencyCycles)];
  const vectors = { protocol: "cycles", inputs: padded, expected: padded.map(() => ({})) } as const;
  const { outputs } = await simulate(block, vectors, { simulator: "verilator" });
  const twiddles = new Map(sizes.map((n) => [n, [] as [number, number][]]));
  rows.forEach(({ n }, t) => {
    const { w_re, w_im } = outputs[t + block.latencyCycles];
    twiddles.get(n)!.push([Number(w_re) / 32768, Number(w_im) / 32768]);
  });
  for (const [n, list] of twiddles) expect(hostSqnr(n, (count) => list[count])).toBeGreaterThan(78);
});
