import { distance, unitVector } from "@fftsmith/cordic-common";
import { buildRotator, range, rotatorBlock, rotatorRequest, seededRandom } from "@fftsmith/core";
import { checkRotator } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import * as msr from "../src/index.js";

const { PARK_128, bestMsr, msrError, msrRotator, msrValue, searchMsr } = msr;
const published = (k: number) => PARK_128.coefficient!(k, 128) as msr.MsrCoefficient;
const miss = (c: msr.MsrCoefficient, k: number) => distance(msrValue(c), unitVector(-k, 128));
const octant = range(16).map((n) => n + 1);
const signal = { coefficientBits: 12, dataBits: 12 };

function meanError(find: (k: number) => msr.MsrCoefficient) {
  const errors = octant.map((k) => msrError(find(k), k, 128, signal));
  return errors.reduce((sum, error) => sum + error.approximation + error.roundOff, 0) / 16;
}

test("it meets the rotator contract", async () => {
  await checkRotator(msrRotator(), { samples: 64 });
});

test("so do the published table and a searched partition", async () => {
  const options = {
    requests: [{ resolution: 128 }, { resolution: 16, exponents: [1, 3] }],
    slack: Infinity,
  };
  const [result] = await checkRotator(msrRotator(PARK_128), options);
  expect(result).toMatchObject({
    rotator: { structure: { adders: 10, subRotations: 2, tableWords: 17 } },
  });
  await checkRotator(msrRotator({ partition: [2, 2, 4], ...signal }), options);
});

test("one angle gets a dedicated rotator, with no table and no shifter", async () => {
  const factory = msrRotator({ coefficient: (k, n) => bestMsr(k, n, { adders: 8, ...signal }) });
  const requests = [5, 27, 48].map((k) => ({ resolution: 128, exponents: [k], twiddleWidth: 10 }));
  for (const result of await checkRotator(factory, { requests, samples: 32 })) {
    if ("refused" in result) throw new Error(result.refused);
    expect(result.rotator.structure).toMatchObject({ adders: 8, tableBits: 0 });
    expect(Object.values(rotatorBlock(result.rotator).verilog()).join()).not.toContain("control");
  }
});

test("partitions are those of the paper", () => {
  expect(msr.msrPartitions(8)).toEqual([[2, 2, 2, 2], [2, 2, 4], [2, 6], [4, 4], [8]]);
});

test("Table III is all (4, 6), and worst at k = 15", () => {
  expect(
    new Set(
      octant.map((k) =>
        published(k)
          .factors.map((f) => f.length)
          .join(),
      ),
    ),
  ).toEqual(new Set(["3,4"]));
  const misses = octant.map((k) => miss(published(k), k));
  expect(Math.max(...misses)).toBe(misses[14]);
  expect(misses[14]).toBeCloseTo(1.31e-3, 5);
});

test("the search is no worse than Table III, and several sub-rotations beat one", () => {
  const error = (partition: number[], method?: msr.MsrSearch["method"]) =>
    meanError((k) => searchMsr(k, 128, { ...signal, partition, method }));
  expect(error([4, 6])).toBeLessThanOrEqual(meanError(published) * 1.001);
  const errors = msr.msrPartitions(8).map((partition) => error(partition));
  expect(Math.min(...errors)).toBe(errors[1]);
  expect(errors[4] / errors[1]).toBeGreaterThan(50);
  expect(error([2, 2, 4], "trellis")).toBeGreaterThanOrEqual(errors[1]);
  expect(error([2, 2, 4], "greedy")).toBeGreaterThan(error([2, 2, 4], "trellis"));
});

test("simulated round-off follows the formula, term by term", () => {
  const request = rotatorRequest({ resolution: 128, outputWidth: 18 });
  const rotator = buildRotator(msrRotator(PARK_128), request);
  const random = seededRandom(1);
  for (const k of [2, 8, 13, 16]) {
    const noise = () => Float64Array.from(range(20000), () => random.integer(-20000, 20000));
    const [x, y] = [noise(), noise()];
    const [re, im] = [x.slice(), y.slice()];
    rotator.rotate(re, im, new Int32Array(x.length).fill(k));
    const [c, s] = msrValue(published(k));
    const variance = (errors: Float64Array) =>
      errors.reduce((sum, e) => sum + e * e, 0) / x.length -
      (errors.reduce((a, b) => a + b) / x.length) ** 2;
    const measured =
      variance(re.map((v, n) => v - (x[n] * c - y[n] * s))) +
      variance(im.map((v, n) => v - (x[n] * s + y[n] * c)));
    const predicted = msrError(published(k), k, 128, { dataBits: 12 }).roundOff * 4 ** 12;
    // Cuts of one word by nearby shifts are not quite independent, as the formula takes them.
    expect(Math.abs(measured / predicted - 1)).toBeLessThan(0.2);
  }
});

test.each([12, 16, 20])("asked for %i bits, it gives them", (twiddleWidth) => {
  const rotator = buildRotator(
    msrRotator(),
    rotatorRequest({ resolution: 256, inputWidth: 28, twiddleWidth }),
  );
  expect(rotator.error.relative).toBeLessThan(2 ** (1.5 - twiddleWidth));
  expect(rotator.structure.subRotations).toBeLessThan(0.75 * twiddleWidth);
});

test("what it cannot do is named", () => {
  const refusal = (options: msr.MsrOptions, resolution: number) =>
    (msrRotator(options).build(rotatorRequest({ resolution })) as { refused: string }).refused;
  expect(refusal(PARK_128, 256)).toMatch(/ends at a resolution of 128/);
  expect(refusal({}, 2 ** 17)).toMatch(/a resolution of 65536/);
  expect(() => msrRotator({ partition: [3] })).toThrow(/even adder counts/);
  expect(() =>
    searchMsr(1, 64, { partition: [4, 4, 4], coefficientBits: 12, method: "exhaustive" }),
  ).toThrow(/trellis/);
});

test("a default instance is kept in rtl/", async () => {
  const files = rotatorBlock(
    buildRotator(msrRotator(PARK_128), rotatorRequest({ resolution: 128 })),
  ).verilog({ name: "fs_park128" });
  for (const [file, text] of Object.entries(files).filter(([file]) => /msr/.test(file))) {
    // Shared primitives keep the names that they have in rtl-lib.
    const own = text.replace(/fs_park128_(?!msr)/g, "fs_");
    await expect(own).toMatchFileSnapshot(`../rtl/${file}`);
  }
});
