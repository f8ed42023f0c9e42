import { fixedCosSin, operatorBlock, range, seededRandom } from "@fftsmith/core";
import * as float from "@fftsmith/float";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { floatRotator } from "../src/index.js";

describe.each([
  { name: "binary32", format: float.BINARY32, resolution: 8192, deep: false },
  { name: "binary64", format: float.BINARY64, resolution: 8192, deep: true },
  { name: "binary16", format: float.BINARY16, resolution: 8, deep: false },
])("the $name rotator", ({ name, format, resolution, deep }) => {
  const rotator = floatRotator({ format, resolution, deep });
  const turn = (sample: number[], exponent: number) =>
    rotator
      .model(
        sample.map((x) => float.floatFromNumber(x, format)),
        exponent,
      )
      .map((w) => float.floatToNumber(w, format));

  test("is within its bound all round the circle", () => {
    const random = seededRandom(1);
    const whole = (x: number) => BigInt(Math.round(x * 2 ** 120));
    for (let n = 0; n < 1200; n++) {
      const exponent = (7 * n) % resolution;
      const sample = range(2).map(() =>
        float.floatToNumber(float.randomFloat(random, format, 4), format),
      );
      const [[x, y], [re, im], [cos, sin]] = [
        sample.map(whole),
        turn(sample, exponent).map(whole),
        fixedCosSin(exponent, resolution, 100),
      ];
      const misses = [re - ((x * cos + y * sin) >> 100n), im - ((y * cos - x * sin) >> 100n)];
      expect(Math.hypot(...misses.map(Number)) / 2 ** 120 / Math.hypot(...sample)).toBeLessThan(
        rotator.relativeError,
      );
    }
  });

  test("changes only exponents when its input is scaled", () => {
    for (const scale of name === "binary16" ? [2 ** 8, 2 ** -8] : [2 ** 60, 2 ** -60]) {
      expect(turn([1.25 * scale, -0.375 * scale], 3)).toEqual(
        turn([1.25, -0.375], 3).map((x) => x * scale),
      );
    }
  });

  test("keeps zero zero, and makes NaN of what is not finite", () => {
    expect(turn([0, -0], 1)).toEqual([0, 0]);
    expect([...turn([Infinity, 1], 0), ...turn([1, NaN], 5)]).toEqual([NaN, NaN, NaN, NaN]);
  });

  test("equals its model", async () => {
    const width = float.floatWidth(format);
    const corners = float.cornerFloats(format);
    const block = operatorBlock({
      name: "rotator",
      summary: "float rotator",
      hardware: rotator.hardware,
      latencyCycles: rotator.latencyCycles,
      inputs: [
        { name: "exponent", width: Math.log2(resolution) },
        { name: "in_re", width },
        { name: "in_im", width },
      ],
      outputs: [
        { name: "out_re", width },
        { name: "out_im", width },
      ],
      model({ exponent, in_re, in_im }) {
        const [out_re, out_im] = rotator.model([in_re, in_im], Number(exponent));
        return { out_re, out_im };
      },
      stimulus: (random) =>
        range(48).map((n) => {
          const draw = () =>
            n < 28
              ? corners[random.integer(0, corners.length - 1)]
              : float.randomFloat(random, format, n % 2 ? 2 : 40);
          return { exponent: random.bits(Math.log2(resolution)), in_re: draw(), in_im: draw() };
        }),
    });
    await assertMatchesModel(block, { gaps: 0.1 });
    await assertLintClean(block);
  });
});
