// Every size up to 4096, lane count, order and direction. The models are all checked, and a seeded
// sample is simulated. To simulate them all, which takes about 25 minutes:
//
//   FFTSMITH_GRID=all npx vitest run apps/processors/test/multi-lane/grid
import { fftChecks, fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { DIRECTIONS, ORDERS, SCALINGS, range, seededRandom } from "@fftsmith/core";
import { assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, it } from "vitest";
import { build } from "./support.js";

const sizes = range(12).map((n) => 2 << n);
const shapes = sizes.flatMap((size) => [
  ...[2, 4, 8, 16]
    .filter((lanes) => lanes <= size)
    .map((lanes) => ({ architecture: "mdc", size, lanes })),
  { architecture: "split-radix", size, lanes: 1 },
  ...(size <= 512 ? [{ architecture: "parallel", size, lanes: size }] : []),
]);
const variants = ORDERS.flatMap((order) => DIRECTIONS.map((direction) => ({ order, direction })));

/** Scaling and interface are not part of the grid; each point draws its own. */
const draw = seededRandom(7);
const grid = shapes.flatMap((shape) =>
  variants.map((variant) => ({
    ...shape,
    ...variant,
    rotator: "multiplier",
    scaling: SCALINGS[draw.integer(0, 2)],
    interface: variant.direction !== "runtime" && draw.integer(0, 1) ? "bare" : "axis",
  })),
);
type Point = (typeof grid)[number];

function design(point: Point, count: number) {
  const fft = build("fft", point);
  const frames = fullScaleNoise(fft, count).map((frame, n) =>
    point.direction === "runtime" ? { ...frame, settings: { inverse: Number(n > 0) } } : frame,
  );
  return { fft, frames };
}

describe("the model", () => {
  it.each(shapes)("$architecture, $size points, $lanes lanes", (shape) => {
    const points = grid.filter((point) =>
      Object.entries(shape).every(([key, value]) => point[key as keyof Point] === value),
    );
    expect(points).toHaveLength(variants.length);
    for (const point of points) {
      const { fft, frames } = design(point, point.direction === "runtime" ? 2 : 1);
      const { size, lanes, order, direction } = point;
      expect([fft.frameCycles, fft.order, fft.shape().inverse]).toEqual([
        size / lanes,
        size > 2 ? order : "natural",
        direction === "inverse",
      ]);
      for (const check of fftChecks(fft, frames))
        expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
      expect(measureAccuracy(fft, frames).sqnrDb).toBeGreaterThan(55);
    }
  });

  it.each([
    [{ architecture: "mdc", lanes: 1 }, /mdc has 2 lanes or more/],
    [{ lanes: 6 }, /lanes must be a power of two, got 6/],
    [{ size: 8, lanes: 16 }, /lanes must be an integer from 1 to 8/],
    [{ size: 2048, lanes: 1024 }, /lanes must be a power of two from 2 to 512/],
    [{ architecture: "split-radix", lanes: 2 }, /split-radix has 1 lane/],
    [{ architecture: "split-radix", plan: "radix-2" }, /split-radix has no option plan/],
    [
      { architecture: "split-radix", products: "plain", rotator: "csd" },
      /products takes the place of rotator/,
    ],
    [
      { architecture: "parallel" },
      /size under architecture parallel must be .* 2 to 512, got 1024/,
    ],
    [
      { architecture: "parallel", size: 16, lanes: 4 },
      /lanes under architecture parallel must be one of 16/,
    ],
    [
      { lanes: 2, direction: "runtime", interface: "bare" },
      /interface bare has no port to set inverse/,
    ],
  ])("refuses %j by name", (options, message) => {
    expect(() => build("fft", options)).toThrow(message);
  });
});

describe("the Verilog", () => {
  const quick = grid.filter(({ size, lanes }) => size >= 8 && size <= 256 && lanes <= 16);
  const sample = range(8).map(() => quick[draw.integer(0, quick.length - 1)]);
  it.each(process.env.FFTSMITH_GRID === "all" ? grid : sample)(
    "$architecture, $size points, $lanes lanes, $order, $direction, $scaling, $interface",
    async (point) => {
      const { fft, frames } = design(point, point.direction === "runtime" ? 3 : 2);
      const result = await assertMatchesModel(fft, { vectors: fft.frameVectors(frames) });
      expect(result.passed).toBe(true);
      // Bare vectors pin every clock. The last two frames have no change of settings between them.
      if (point.interface === "bare") return;
      const beats = 2 * fft.frameCycles;
      expect(result.outputCycles.at(-1)! - result.outputCycles.at(-beats)! + 1).toBe(beats);
      expect(result.refusedCycles).toBe(0);
    },
    600_000,
  );
});
