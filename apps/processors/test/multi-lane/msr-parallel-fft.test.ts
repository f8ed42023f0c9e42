import { exactTransform } from "@fftsmith/analysis";
import { PARK_128, type MsrCoefficient } from "@fftsmith/cordic-msr";
import { emptyFrame, range, seededRandom, type FftBlock } from "@fftsmith/core";
import { allocateAdders, fftError, sizeSharedRotator, twiddleSites } from "@fftsmith/fft-parallel";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, it } from "vitest";
import { buildDesign } from "../../src/index.js";
import { msrFft } from "../../src/multi-lane/msr-parallel-fft.js";
import { msrCandidate, msrCoefficientSearch, msrSearch } from "../../src/multi-lane/msr-search.js";
import { build, expectWithinBound } from "./support.js";

/** The bit-true error power of a bin for Gaussian parts of deviation 1, with and without its mean. */
function simulatedError(fft: FftBlock, frames: number) {
  const { size } = fft;
  const unit = 2 ** (fft.inputWidth - 4);
  const random = seededRandom(5);
  const gaussian = () =>
    Math.round(
      unit *
        Math.sqrt(-2 * Math.log(1 - random.fraction())) *
        Math.cos(2 * Math.PI * random.fraction()),
    ) + 0;
  const mean = emptyFrame(size);
  let raw = 0;
  for (let n = 0; n < frames; n++) {
    const frame = {
      re: new Float64Array(size).map(gaussian),
      im: new Float64Array(size).map(gaussian),
    };
    const [got, exact] = [fft.model(frame), exactTransform(frame, false)];
    for (const part of ["re", "im"] as const) {
      for (let bin = 0; bin < size; bin++) {
        const error = (got[part][bin] - exact[part][bin] / size) / unit;
        raw += error ** 2 / (frames * size);
        mean[part][bin] += error / frames;
      }
    }
  }
  const bias = [...mean.re, ...mean.im].reduce((sum, value) => sum + value ** 2, 0) / size;
  return { centred: raw - bias, sqnrDb: 10 * Math.log10(2 / size / raw) };
}

const search = msrSearch("truncate");

describe("the design", () => {
  it.each([
    {},
    { size: 32, shared: true, rounding: "truncate" },
    { size: 8, adders: 6, direction: "runtime" },
  ])("%j matches its model", async (options) => {
    const fft = build("msr-parallel-fft", options);
    expectWithinBound(fft);
    await assertMatchesModel(fft, { gaps: 0.2 });
    if (fft.size === 8) await assertLintClean(fft);
  });

  it("meets its target bit for bit, bias included", () => {
    expect(
      simulatedError(build("msr-parallel-fft", { size: 32, sqnr: 55 }), 400).sqnrDb,
    ).toBeGreaterThan(54.8);
  });

  it("meets a target that the paper does not tabulate", () => {
    const fft = build("msr-parallel-fft", {
      size: 1024,
      sqnr: 55,
      shared: true,
      rounding: "truncate",
    });
    expect(10 * Math.log10(2 / 1024 / simulatedError(fft, 40).centred)).toBeGreaterThan(55.2);
  });

  it("keeps to a budget and a cap, and rebuilds from its stored choices", () => {
    const options = { size: 32, adders: 150, maxAdders: 6 };
    const { block, choices } = buildDesign("msr-parallel-fft", options);
    expect(block.structure).toMatchObject({ rotatorAdders: 150, multipliers: 0 });
    expect(
      Math.max(
        ...(choices.coefficients as MsrCoefficient[]).map((c) => msrCandidate(c, 9, "even").adders),
      ),
    ).toBe(6);
    const stored = JSON.parse(JSON.stringify(choices));
    expect(buildDesign("msr-parallel-fft", options, stored).block.verilog()).toEqual(
      block.verilog(),
    );
  });

  it.each([
    [{ sqnr: 50, adders: 100 }, /budget in place of sqnr/],
    [{ sqnr: 80, maxAdders: 4 }, /cannot reach 80 dB with 4 adders/],
    [{ sqnr: 60, fractionBits: 8 }, /cannot reach 60 dB .* 8 fraction bits/],
    [{ size: 1024 }, /size must be a power of two from 8 to 512/],
  ])("refuses %j", (options, message) => {
    expect(() => build("msr-parallel-fft", options)).toThrow(message);
  });
});

describe("the figures of Park and Yu", () => {
  it("counts the rotators", () => {
    expect([8, 16, 32, 64, 128, 512].map((size) => twiddleSites(size).length)).toEqual([
      2, 10, 34, 98, 258, 1538,
    ]);
  });

  it("predicts the errors of Table III, and the bit-true FFT agrees", () => {
    const coefficients = range(16).map((k) => PARK_128.coefficient!(k + 1, 128) as MsrCoefficient);
    const error = fftError({ size: 128, fractionBits: 12 }, ({ exponent }) =>
      msrCandidate(coefficients[exponent - 1], 12, "truncate"),
    );
    expect(error.approximation / 2.915e-9).toBeCloseTo(1, 2);
    expect(error.roundOff / 2.151e-8).toBeCloseTo(1, 2);
    expect(error.scaling / 2.957e-8).toBeCloseTo(1, 2);
    const sites = twiddleSites(128).map(({ exponent }) => exponent - 1);
    const fft = msrFft(
      { size: 128, shared: true, rounding: "truncate" },
      { fractionBits: 12, coefficients, sites },
    );
    expect(Math.abs(simulatedError(fft, 400).centred / 5.426e-8 - 1)).toBeLessThan(0.02);
  });

  it.each([
    [8, 16, 9],
    [16, 76, 10],
    [32, 258, 11],
    [64, 764, 11],
  ])(
    "reaches 50 dB at %i points with at most %i dedicated adders and %i bits",
    (size, adders, bits) => {
      const found = allocateAdders({ size, search, sqnrDb: 50 });
      expect(found.adders).toBeLessThanOrEqual(adders);
      expect(found.fractionBits).toBe(bits);
      expect(found.error.sqnrDb).toBeGreaterThanOrEqual(50);
    },
  );

  it.each([
    [8, 8, 9],
    [64, 10, 11],
    [128, 10, 12],
  ])(
    "reaches 50 dB at %i points with a shared rotator of at most %i adders and %i bits",
    (size, adders, bits) => {
      const { partition, fractionBits } = sizeSharedRotator({ size, search, sqnrDb: 50 });
      expect(partition.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(adders);
      expect(fractionBits).toBe(bits);
    },
  );

  it("does better with a budget of 8 adders a rotator than by giving each 8", () => {
    const found = allocateAdders({
      size: 128,
      search: msrCoefficientSearch(),
      adders: 8 * 258,
      fractionBits: 9,
    });
    expect(found.adders + 2 * 128 * 7).toBe(3856);
    expect(found.error.frobeniusDb).toBeLessThanOrEqual(-59.5);
  });
});
