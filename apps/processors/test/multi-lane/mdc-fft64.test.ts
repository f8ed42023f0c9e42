import { fullScaleNoise, halfScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { defineBlock, range, type Row } from "@fftsmith/core";
import { serialCore } from "@fftsmith/fft-mdc";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, it } from "vitest";
import { mdcFft64Core } from "../../src/multi-lane/mdc-fft64.js";
import { build, expectWithinBound } from "./support.js";

it.each([false, true])(
  "changes direction between frames, and takes one every 16 clocks (baseline %s)",
  async (baseline) => {
    const fft = build("mdc-fft64", { baseline });
    for (const inverse of [0, 1]) expectWithinBound(fft, { inverse });
    const frames = fullScaleNoise(fft, 6).map((frame, n) => ({
      ...frame,
      settings: { inverse: n % 2 },
    }));
    expect(await assertMatchesModel(fft, { vectors: fft.frameVectors(frames) })).toMatchObject({
      refusedCycles: 0,
    });
    const { outputCycles } = await assertMatchesModel(fft, {
      vectors: fft.frameVectors(fullScaleNoise(fft, 3)),
    });
    expect(outputCycles.at(-1)! - outputCycles[0] + 1).toBe(3 * 16);
  },
);

it("has 4 general multipliers against 6, and the same butterflies and commutator words", () => {
  const [proposed, baseline] = [false, true].map((baseline) => mdcFft64Core({ baseline }));
  expect(proposed.structure).toMatchObject({
    multipliers: 4 * 4,
    butterflies: 12,
    commutatorWords: 60,
    commutators: 5,
  });
  expect(baseline.structure).toMatchObject({
    multipliers: 6 * 4,
    butterflies: 12,
    commutatorWords: 60,
    commutators: 2,
  });
  const commutators = (core: typeof proposed) => JSON.stringify(core.module).match(/C\(\d, \d\)/g);
  expect(commutators(proposed)).toEqual(["C(4, 4)", "C(2, 2)", "C(2, 1)"]);
  expect(commutators(baseline)).toEqual(["C(4, 4)", "C(4, 1)"]);
});

it("gives each lane its own W8 constant and the published W64 exponents", () => {
  const { stages } = mdcFft64Core({});
  const inW = (stage: number, unit: number) =>
    stages[stage - 1].rotations.map(({ exponents, rotator }) =>
      Array.from(exponents, (e) => (e * unit) / rotator.request.resolution),
    );
  for (const stage of [2, 5])
    expect(inW(stage, 8).map((lane) => [...new Set(lane)])).toEqual([
      [0, 2],
      [0, 1],
      [0, 3],
    ]);
  // Radix-4 outputs are in bit-reversed order here, which exchanges the middle quarters of a frame.
  const lanes = inW(3, 64).map((lane) =>
    [0, 2, 1, 3].flatMap((quarter) => lane.slice(4 * quarter, 4 * quarter + 4)),
  );
  expect(lanes[0]).toEqual([0, 0, 0, 0, 0, 1, 2, 3, 0, 2, 4, 6, 0, 3, 6, 9]);
  expect(lanes[3]).toEqual([16, 20, 24, 28, 20, 25, 30, 35, 24, 30, 36, 42, 28, 35, 42, 49]);
  expect(lanes.map((lane) => lane.filter((e) => e % 16).length)).toEqual([9, 12, 12, 15]);
});

it.each([
  ["unscaled", 67],
  ["scaled", 42],
])("is accurate when %s", (scaling, least) => {
  const fft = build("mdc-fft64", { scaling });
  expect(measureAccuracy(fft, halfScaleNoise(fft, 100)).sqnrDb).toBeGreaterThanOrEqual(least);
});

it("answers a serial symbol 128 clocks after its first sample", async () => {
  const fft = build("mdc-fft64", { serial: true });
  expectWithinBound(fft, { inverse: 1 });
  const frames = fullScaleNoise(fft, 4).map((frame, n) => ({
    ...frame,
    settings: { inverse: n % 2 },
  }));
  const vectors = fft.frameVectors(frames);
  expect(await assertMatchesModel(fft, { vectors })).toMatchObject({
    latencyCycles: 128,
    refusedCycles: 0,
  });
  await assertMatchesModel(fft, { vectors, gaps: 0.2, stalls: 0.1 });
  await assertLintClean(fft);
  expect(() => build("mdc-fft64", { serial: true, scaling: "block" })).toThrow(/serial needs/);
});

it("takes a serial symbol every 80 clocks", async () => {
  const core = serialCore(mdcFft64Core({ order: "bit-reversed", inputWidth: 8 }), {
    latencyCycles: 128,
  });
  const frames = fullScaleNoise(core, 3);
  const spectra = frames.map((frame) => core.model(frame));
  const at = (t: number) => [Math.floor(t / 80), t % 80] as const;
  const isSample = (t: number) => t >= 0 && t < 240 && t % 80 < 64;
  const word = (list: { re: ArrayLike<number> }[], t: number, width: number) =>
    BigInt.asUintN(width, BigInt(list[at(t)[0]].re[at(t)[1]]));
  const inputs = range(370).map((t): Row =>
    isSample(t)
      ? {
          in_valid: 1n,
          in_re: word(frames, t, 8),
          in_im: BigInt.asUintN(8, BigInt(frames[at(t)[0]].im![at(t)[1]])),
        }
      : { in_valid: 0n },
  );
  const expected = range(370).map((t): Row =>
    isSample(t - 128)
      ? {
          out_valid: 1n,
          out_first: BigInt(t % 80 === 48),
          out_re: word(spectra, t - 128, core.outputWidth),
        }
      : { out_valid: 0n },
  );
  const block = defineBlock({
    ...core,
    kind: "block",
    name: "symbols",
    vectors: () => ({ protocol: "cycles", inputs, expected }),
  });
  expect((await assertMatchesModel(block)).passed).toBe(true);
});
