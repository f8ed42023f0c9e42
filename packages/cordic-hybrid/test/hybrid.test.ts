import { termsValue } from "@fftsmith/cordic-common";
import {
  buildRotator,
  measureRotator,
  range,
  rotatorRequest,
  rotatorSamples,
} from "@fftsmith/core";
import { checkRotator } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { NGUYEN_HYBRID, hybridDirections, hybridPlan, hybridRotator } from "../src/index.js";

const fine = { ...NGUYEN_HYBRID, angleBits: 40 };
const residual = (turns: number, directions: number[]) =>
  directions.reduce((z, d, i) => z - d * Math.atan(2 ** -i), 2 * Math.PI * turns);

function lengths(options: object) {
  const rotator = buildRotator(hybridRotator(options), rotatorRequest({ inputWidth: 28 }));
  const [re, im] = [new Float64Array(1024).fill(2 ** 26), new Float64Array(1024)];
  rotator.rotate(re, im, range(1024));
  return range(1024).map((n) => Math.hypot(re[n], im[n]) / 2 ** 26);
}

test("it meets the rotator contract", async () => {
  await checkRotator(hybridRotator(), { samples: 64 });
});

test.each([{}, { gainRepair: "none", gainDigits: "binary" }] as const)(
  "so does the published configuration, on every angle: %j",
  async (change) => {
    await checkRotator(hybridRotator({ ...NGUYEN_HYBRID, ...change }), {
      requests: [{ exponents: range(257), outputWidth: 18 }],
      samples: 257,
      slack: Infinity,
    });
  },
);

test("pi/6 takes the published nine steps", () => {
  const directions = hybridDirections(hybridPlan(fine), 1 / 12);
  expect(directions).toEqual([1, -1, 1, -1, 1, 1, -1, 1, -1]);
  expect(residual(1 / 12, directions)).toBeCloseTo(-7.16e-4, 6);
});

test("the published rule stops early, and so misses the gain", () => {
  const plan = hybridPlan({ ...fine, gainRepair: "none" });
  const histogram: Record<number, number> = {};
  for (const n of range(256).slice(1)) {
    const steps = hybridDirections(plan, n / 1024).length;
    histogram[steps] = (histogram[steps] ?? 0) + 1;
  }
  expect(histogram).toEqual({ 1: 1, 4: 2, 5: 4, 6: 6, 7: 18, 8: 30, 9: 64, 10: 130 });
  expect(lengths({ ...fine, gainRepair: "none" })[128]).toBeCloseTo(0.859, 3);
});

test("with six steps at least, every angle and every length is right", () => {
  const plan = hybridPlan(fine);
  for (const n of range(256).slice(1)) {
    const directions = hybridDirections(plan, n / 1024);
    expect(directions.length).toBeGreaterThanOrEqual(6);
    expect(directions.length).toBeLessThanOrEqual(11);
    expect(Math.abs(residual(n / 1024, directions))).toBeLessThanOrEqual(Math.atan(2 ** -10));
  }
  const all = lengths(NGUYEN_HYBRID);
  expect(Math.max(...all.map((length) => Math.abs(length - 1)))).toBeLessThan(2e-4);
  expect([0, 256, 512, 768].map((n) => all[n])).toEqual([1, 1, 1, 1]);
});

test("the gain constant is 19898, in five adders instead of eight", () => {
  const adders = (["csd", "binary"] as const).map((gainDigits) => {
    const options = { ...NGUYEN_HYBRID, gainDigits };
    expect(termsValue(hybridPlan(options).gainTerms)).toEqual([19898 / 32768, 0]);
    return buildRotator(hybridRotator(options), rotatorRequest()).structure.gainAdders! / 2;
  });
  expect(adders).toEqual([5, 8]);
});

test.each([12, 16, 20])("asked for %i bits, it gives them", (twiddleWidth) => {
  const request = rotatorRequest({ inputWidth: 28, twiddleWidth });
  const rotator = buildRotator(hybridRotator(), request);
  expect(rotator.structure.steps).toBeLessThanOrEqual(twiddleWidth + 1);
  const { worstError } = measureRotator(rotator, rotatorSamples(request, 2048));
  expect(worstError / request.inputBound).toBeLessThan(2 ** (1 - twiddleWidth));
});
