import {
  buildRotator,
  measureRotator,
  range,
  rotatorRequest,
  rotatorSamples,
  seededRandom,
} from "@fftsmith/core";
import { checkRotator } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { ZHANG_ARC, arcCore, arcRecode, arcRotator, scalingFreeRotator } from "../src/index.js";

const angles = range(6435);

/** -log2 of the worst error in the cosine and in the sine. */
function goodBits(guardBits: number, options = {}) {
  const [core, one] = [arcCore(options), 2 ** (14 + guardBits)];
  const results = angles.map((angle) => core(one, 0, angle));
  return [Math.cos, Math.sin].map(
    (exact, part) =>
      -Math.log2(
        Math.max(...angles.map((a) => Math.abs(results[a][part] / one - exact(a / 16384)))),
      ),
  );
}

test("it meets the rotator contract", async () => {
  await checkRotator(arcRotator(), { samples: 64 });
});

test("so do the baseline and the published configuration", async () => {
  const requests = [
    { resolution: 512, inputWidth: 10 },
    { resolution: 16, exponents: [3] },
  ];
  await checkRotator(scalingFreeRotator(), { requests, samples: 64 });
  const published = { requests: [{}], slack: Infinity };
  await checkRotator(scalingFreeRotator(ZHANG_ARC), { ...published, samples: 64 });
  await checkRotator(arcRotator(ZHANG_ARC), { ...published, samples: 512 });
});

test("the recoder sums back to every angle", () => {
  for (const angle of angles) {
    const { coarse, digits } = arcRecode(angle, 5);
    const sum = digits.reduce((total, digit, g) => total + digit * 4 ** g, 1024 * coarse);
    expect(sum === angle && coarse <= 6 && digits.every((digit) => Math.abs(digit) <= 2)).toBe(
      true,
    );
  }
  expect(arcRecode(6434, 5)).toEqual({ coarse: 6, digits: [-2, 1, -2, 1, 1] });
  expect(arcRecode(1023, 5)).toEqual({ coarse: 1, digits: [-1, 0, 0, 0, 0] });
});

test("the core is the published seven stages, bit for bit on every angle", () => {
  const core = arcCore();
  for (const angle of angles) {
    let [x, y] = [9001, -5003];
    const turn = (cos: (v: number) => number, sin: (v: number) => number) =>
      ([x, y] = [cos(x) - sin(y), cos(y) + sin(x)]);
    const bit = (n: number) => (n < 0 ? 0 : (angle >> n) & 1);
    const coarse = (angle >> 10) + bit(9);
    if (coarse & 4)
      turn(
        (v) => v - (v >> 7),
        (v) => (v >> 3) - (v >> 11),
      );
    if (coarse & 4)
      turn(
        (v) => v - (v >> 7),
        (v) => (v >> 3) - (v >> 12),
      );
    if (coarse & 2)
      turn(
        (v) => v - (v >> 7),
        (v) => (v >> 3) - (v >> 12),
      );
    if (coarse & 1)
      turn(
        (v) => v - (v >> 9),
        (v) => v >> 4,
      );
    for (const g of [4, 3, 2, 1, 0]) {
      const digit = -2 * bit(2 * g + 1) + bit(2 * g) + bit(2 * g - 1);
      const i = 15 - 2 * g - Math.abs(digit);
      if (digit)
        turn(
          (v) => (g === 4 ? v - (v >> (2 * i + 1)) : v),
          (v) => Math.sign(digit) * (v >> i),
        );
    }
    expect(core(9001, -5003, angle).join()).toBe([x, y].join());
  }
  expect(core(16384, 0, 1024)).toEqual([16352, 1024]);
});

test("guard bits give the cosine 14 bits, but not the sine", () => {
  expect(goodBits(0).map((bits) => +bits.toFixed(1))).toEqual([11.6, 11.1]);
  const [cos, sin] = goodBits(4);
  expect(cos).toBeGreaterThanOrEqual(14);
  expect(sin).toBeGreaterThanOrEqual(12.7);
  expect(goodBits(4, { recoded: false })[1]).toBeLessThan(sin);
});

test("all 1024 twiddles are within 3 LSB with four guard bits, from seven stages and no table", () => {
  const request = rotatorRequest({ inputWidth: 15, inputBound: 16384 });
  const rotator = buildRotator(arcRotator({ ...ZHANG_ARC, guardBits: 4 }), request);
  const random = seededRandom(1);
  const parts = () => Float64Array.from(range(4096), () => random.integer(-11585, 11585));
  const samples = { re: parts(), im: parts(), exponents: range(4096).map((n) => n % 1024) };
  expect(measureRotator(rotator, samples).worstError).toBeLessThanOrEqual(3);
  expect(rotator.structure).toMatchObject({ units: 9, unitStages: 7 });
  expect(rotator.latencyCycles).toBe(10);
  expect(rotator.hardware.module.text).not.toMatch(/\bcase\b/);

  const coarse = buildRotator(arcRotator({ ...ZHANG_ARC, angleConstant: 100 }), request);
  expect(coarse.error.relative).toBeGreaterThan(10 * rotator.error.relative);
});

test.each([12, 16, 20])(
  "asked for %i bits, it gives them with fewer units than the baseline",
  (twiddleWidth) => {
    const request = rotatorRequest({ inputWidth: 28, twiddleWidth });
    const [arc, plain] = [arcRotator(), scalingFreeRotator()].map((f) => buildRotator(f, request));
    expect(arc.error.relative).toBeLessThan(2 ** (1 - twiddleWidth));
    expect(measureRotator(arc, rotatorSamples(request, 2048)).shareOfBound).toBeLessThanOrEqual(1);
    expect(arc.structure.units).toBeLessThan(plain.structure.units! * 0.6);
  },
);

test("a bad angle constant is named", () => {
  expect(() => arcRotator({ angleConstant: 100 })).toThrow(/needs units: "published"/);
  expect(() => arcRotator({ ...ZHANG_ARC, angleConstant: 100.53 })).toThrow(/multiple of 1\/256/);
});
