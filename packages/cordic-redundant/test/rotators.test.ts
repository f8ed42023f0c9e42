import { buildRotator, measureRotator, rotatorRequest, rotatorSamples } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel, checkRotator } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import {
  digitAngle,
  digitRotatorBlock,
  doubleRotationCore,
  doubleRotationRotator,
  radiansConverter,
  redundantRotator,
} from "../src/index.js";

describe.each([redundantRotator(), doubleRotationRotator()])("the $name rotator", (factory) => {
  test("meets the rotator contract", async () => {
    expect(await checkRotator(factory, { samples: 16 })).toHaveLength(5);
  });

  test.each([12, 16, 20, 40])("gives %i good bits when asked", (twiddleWidth) => {
    const request = rotatorRequest({
      resolution: 4096,
      inputWidth: twiddleWidth + 6,
      twiddleWidth,
    });
    const accuracy = measureRotator(buildRotator(factory, request), rotatorSamples(request, 512));
    expect(accuracy.sqnrDb).toBeGreaterThan(6.02 * (twiddleWidth - 0.5));
    expect(accuracy.shareOfBound).toBeLessThanOrEqual(1);
  });

  test("refuses with the most that it can give", () => {
    expect(factory.build(rotatorRequest({ twiddleWidth: 50 }))).toEqual({
      refused: "it gives at most 44 good bits, not 50",
    });
  });
});

test("double rotation at 8 bits has the 28 + 8 + 4 adders that Mahdavi and Timarchi count", () => {
  const { structure } = doubleRotationCore({ width: 16 });
  expect(structure).toMatchObject({ rotationAdders: 28, angleAdders: 8, scaleAdders: 4 });
});

test.each([{ width: 16 }, { width: 9, fractionBits: 4 }, { width: 15, fractionBits: 11 }])(
  "double rotation takes any encoding and a new angle every clock: %j",
  async (options) => {
    const block = digitRotatorBlock(doubleRotationCore(options));
    await assertMatchesModel(block, { gaps: 0.1 });
    await assertLintClean(block);
    expect(block.checks!(1)[0].measured).toBeLessThanOrEqual(1);
  },
);

test("the twiddles of a 16-point transform are a quadrant and one of four codes", () => {
  expect([0, 1, 2, 3, 4].map((k) => Object.values(digitAngle(k, 16, 8)))).toEqual([
    [0, 0],
    [3, 302],
    [3, 201],
    [3, 101],
    [3, 0],
  ]);
});

test.each([true, false])("steps become radians within 3/4 LSB (signed: %s)", (signed) => {
  const { model } = radiansConverter({ angleWidth: 11, signed, fractionBits: 30 });
  for (let n = 0; n < 2048; n++) {
    const angle = signed ? n - 1024 : n;
    expect(Math.abs(Number(model(angle)) - angle * Math.PI * 2 ** 18)).toBeLessThanOrEqual(0.75);
  }
});
