import {
  buildRotator,
  range,
  rotatorRequest,
  rotatorSamples,
  type RotatorRequest,
} from "@fftsmith/core";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { checkRotator } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { boothRotator, csdRotator } from "../src/index.js";

const W8 = { resolution: 8, exponents: [0, 1, 2, 3] };
const W16 = { resolution: 16, exponents: [0, 1, 2, 3, 4, 6, 9] };
const ODD: Partial<RotatorRequest>[] = [
  { ...W8, inputWidth: 19, shift: 2, twiddleWidth: 13 },
  { resolution: 4, exponents: [1], shift: 1, rounding: "half-up" },
  { resolution: 8, exponents: [3], inputWidth: 5, shift: -9, twiddleWidth: 4 },
  { resolution: 2048, exponents: [0, 1, 512, 513], inputWidth: 13, twiddleWidth: 12 },
  { resolution: 768, inputWidth: 9, shift: 7, twiddleWidth: 9 },
];

function outputs(factory: Parameters<typeof buildRotator>[0], request: RotatorRequest) {
  const { re, im, exponents } = rotatorSamples(request, 2048);
  buildRotator(factory, request).rotate(re, im, exponents);
  return [re, im];
}

describe.each([
  ["csd", csdRotator],
  ["booth", boothRotator],
] as const)("%s", (_, rotator) => {
  test("conforms", async () => {
    await checkRotator(rotator(), { samples: 64 });
  });

  test("conforms on odd exponent sets", async () => {
    await checkRotator(rotator(), { requests: ODD, samples: 64 });
  });

  test.each([W8, W16, { resolution: 64 }])(
    "exact sums of W$resolution are a multiplier's",
    (set) => {
      for (const inputWidth of [12, 45]) {
        const request = rotatorRequest({ ...set, inputWidth, shift: 1, twiddleWidth: 15 });
        expect(outputs(rotator({ guardBits: "exact" }), request)).toEqual(
          outputs(multiplierRotator(), request),
        );
      }
    },
  );

  test.each([8, 16, 1024])("quarter turns of W%i are rounded exactly once", (resolution) => {
    for (const shift of [-1, 0, 1, 4]) {
      const request = rotatorRequest({ resolution, shift, twiddleWidth: 13 });
      const quarters = { ...request, exponents: range(4).map((q) => (q * resolution) / 4) };
      const { re, im, exponents } = rotatorSamples(quarters, 2048);
      buildRotator(rotator(), request).rotate(re, im, exponents);
      expect([re, im]).toEqual(outputs(multiplierRotator(), quarters));
    }
  });

  test.each([W8, W16, { resolution: 256 }])("W$resolution adds little noise and no bias", (set) => {
    const request = rotatorRequest({ ...set, shift: 1, twiddleWidth: 22 });
    const fine = { ...request, shift: -9, outputWidth: 26 };
    const exact = outputs(multiplierRotator(), fine).flatMap((part) => [...part]);
    const errors = outputs(rotator(), request)
      .flatMap((part) => [...part])
      .map((value, n) => value - exact[n] / 1024);
    const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
    expect(Math.abs(mean(errors))).toBeLessThan(0.03);
    expect(Math.sqrt(mean(errors.map((error) => error ** 2)))).toBeLessThan(0.42);
  });
});
