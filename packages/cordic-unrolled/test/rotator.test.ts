import { buildRotator, rotatorRequest, rotatorSamples } from "@fftsmith/core";
import { checkRotator } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { CHIDE_CORDIC, cordicRotator } from "../src/index.js";
import { directionsFor, planCordic } from "../src/plan.js";

test("it meets the rotator contract", async () => {
  await checkRotator(cordicRotator(), { samples: 64 });
});

test("so do the angle path, raw gain and the textbook's form", async () => {
  const requests = [
    { resolution: 8, inputWidth: 5 },
    { resolution: 4096, inputWidth: 9, twiddleWidth: 4 },
  ];
  await checkRotator(cordicRotator({ directions: "computed", gain: "raw" }), {
    requests: requests.map((request) => ({ ...request, outputWidth: 11 })),
    rawGain: true,
  });
  const [result] = await checkRotator(cordicRotator(CHIDE_CORDIC), {
    requests: [{ twiddleWidth: 16 }],
  });
  expect(result).toMatchObject({ rotator: { structure: { steps: 16, angleAdders: 15 } } });
});

test("stored directions replace the angle path and give the same bits", () => {
  const request = rotatorRequest({ resolution: 512 });
  const [stored, computed] = (["stored", "computed"] as const).map((directions) => {
    const rotator = buildRotator(cordicRotator({ ...CHIDE_CORDIC, directions }), request);
    const { re, im, exponents } = rotatorSamples(request, 1024);
    rotator.rotate(re, im, exponents);
    return { re, im, rotator };
  });
  expect(stored.rotator.structure).toMatchObject({ angleAdders: 0, tableBits: 128 * 16 });
  expect(Object.keys(stored.rotator.hardware.module.uses)).not.toContain("fs_cordic_directions");
  expect([stored.re, stored.im]).toEqual([computed.re, computed.im]);
});

test("n steps from 45 degrees leave at most 2^-(n-1) rad, plus the table's rounding", () => {
  for (const steps of [4, 8, 16]) {
    const plan = planCordic({
      firstShift: 0,
      lastShift: steps - 1,
      gain: "raw",
      gainTolerance: 0,
      angleBits: 40,
    });
    for (let n = -500; n < 500; n++) {
      const angle = Math.round((n / 4000) * 2 ** 40);
      const turned = directionsFor(plan, angle).reduce(
        (sum, d, i) => sum + d * Math.atan(2 ** -i),
        0,
      );
      expect(Math.abs(turned - (angle / 2 ** 40) * 2 * Math.PI)).toBeLessThan(
        2 ** (1 - steps) + 1e-10,
      );
    }
  }
});

test("the narrowing angle path holds every residual, at every length", () => {
  for (const firstShift of [0, 1]) {
    for (let lastShift = 2; lastShift <= 46; lastShift++) {
      const plan = planCordic({
        firstShift,
        lastShift,
        gain: "unit",
        gainTolerance: 2 ** -(lastShift + 1),
      });
      expect(plan.correction.length).toBeLessThanOrEqual(16);
      let largest = 2 ** plan.angleBits / 8;
      plan.shifts.slice(1).forEach((shift, n) => {
        largest = Math.max(plan.angles[n], largest - plan.angles[n]);
        if (shift > 1) expect(largest).toBeLessThan(2 ** (plan.angleBits - shift - 1));
      });
    }
  }
});

test("bad options and resolutions are named", () => {
  expect(() => cordicRotator({ steps: 1 })).toThrow(/steps must be an integer from 2/);
  expect(cordicRotator().build(rotatorRequest({ resolution: 12 }))).toEqual({
    refused: expect.stringMatching(/power of two.*12/),
  });
});
