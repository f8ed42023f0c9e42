import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fullScaleNoise, halfScaleNoise, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { ROUNDINGS } from "@fftsmith/core";
import { NAMED_PLANS } from "@fftsmith/fft-plan";
import { build, checkModel } from "./check.js";

const constant = (size, value) => ({ re: Array(size).fill(value), im: Array(size).fill(value) });

describe("the model against the exact transform", () => {
  it("stays within its bound for any options", () => {
    const options = fc.record({
      size: fc.constantFrom(2, 4, 8, 32, 128),
      plan: fc.constantFrom(...Object.keys(NAMED_PLANS)),
      inputWidth: fc.integer({ min: 4, max: 34 }),
      scaling: fc.constantFrom("unscaled", "scaled", "block"),
      rounding: fc.constantFrom(...ROUNDINGS),
      direction: fc.constantFrom("forward", "inverse"),
      inputOrder: fc.constantFrom("natural", "bit-reversed"),
      guardBits: fc.integer({ min: -1, max: 2 }),
    });
    fc.assert(
      fc.property(options, (each) => checkModel(build(each))),
      { seed: 1, numRuns: 120 },
    );
  });

  it("passes 90 dB with no bias at 1024 points, unscaled", () => {
    const fft = build({ size: 1024 });
    const accuracy = measureAccuracy(fft, halfScaleNoise(fft, 100));
    expect(accuracy.sqnrDb).toBeGreaterThan(90);
    // The mean of 100 unbiased errors is within half their rms, by five standard deviations.
    const { re, im } = accuracy.perBin.meanError;
    for (const bin of [0, 1, 2, 3, 1023]) {
      expect(Math.max(Math.abs(re[bin]), Math.abs(im[bin]))).toBeLessThan(accuracy.rmsError / 2);
    }
  });

  it("has room for the worst frame when unscaled", () => {
    const fft = build({ size: 256 });
    expect(fft.canOverflow).toBe(false);
    expect(measureAccuracy(fft, stressFrames(fft)).worstError).toBeLessThan(fft.shape().errorBound);
    expect(fft.model(constant(256, -32768)).re[0]).toBe(-32768 * 256);
  });

  it("is right when a scaled result fits, and flags it when it does not", () => {
    const fft = build({ size: 256, scaling: "scaled" });
    expect(measureAccuracy(fft, fullScaleNoise(fft, 20))).toMatchObject({ overflows: 0 });
    expect(measureAccuracy(fft, fullScaleNoise(fft, 20)).worstError).toBeLessThan(2);
    for (const value of [-32768, 32767]) {
      const { re, overflow } = fft.model(constant(256, value));
      expect([re[0], overflow.includes(1)]).toEqual([value, false]);
    }
    const corner = (wave) =>
      Array.from({ length: 256 }, (_, n) => (wave((2 * Math.PI * n) / 256) < 0 ? -32768 : 32767));
    const { re, overflow } = fft.model({ re: corner(Math.cos), im: corner(Math.sin) });
    expect([re[1], overflow[1]]).toEqual([32767, 1]);
  });

  it.each([31, 34])("loses nothing to doubles at %i bits", (inputWidth) => {
    const fft = build({ size: 64, inputWidth });
    expect(measureAccuracy(fft, halfScaleNoise(fft, 4)).sqnrDb).toBeGreaterThan(
      6.02 * inputWidth - 3,
    );
  });

  it("keeps a quiet frame's accuracy after a loud one under block scaling", () => {
    const fft = build({ size: 256, scaling: "block" });
    const [loud] = fullScaleNoise(fft, 1);
    const quiet = { re: loud.re.map((x) => x >> 5), im: loud.im.map((x) => x >> 5) };
    expect(fft.model(loud).exponent[0] - fft.model(quiet).exponent[0]).toBe(5);
    expect(measureAccuracy(fft, [quiet]).sqnrDb).toBeGreaterThan(68);
  });

  it("undoes a forward core with no buffer between them", () => {
    const forward = build({ size: 64, inputWidth: 12, order: "bit-reversed" });
    const back = {
      inputWidth: forward.outputWidth,
      inputOrder: "bit-reversed",
      direction: "inverse",
    };
    const inverse = build({ size: 64, scaling: "scaled", ...back });
    const [frame] = fullScaleNoise(forward, 1);
    const { re } = inverse.model(forward.model(frame));
    expect(Math.max(...re.map((x, n) => Math.abs(x - frame.re[n])))).toBeLessThanOrEqual(1);
    expect(forward.structure.memoryWords + inverse.structure.memoryWords).toBe(2 * 63);
  });
});

describe("options", () => {
  it.each([
    [{ inputWidth: 35 }, "inputWidth must be an integer from 4 to 34, got 35"],
    [{ stages: [{ shift: 1 }] }, "stages must have 4 entries"],
    [{ minSize: 4, interface: "bare" }, "minSize needs interface axis"],
    [{ minSize: 4, inputOrder: "bit-reversed" }, "cannot be combined with bit-reversed input"],
    [{ mantissaWidth: 17, scaling: "scaled" }, "mantissaWidth takes the place of scaling"],
    [{ channels: 3 }, "channels must be a power of two, got 3; try 2 or 4"],
    [
      { rotator: { name: "never", build: () => ({ refused: "no" }) } },
      "never cannot build W16 after stage 2: no",
    ],
  ])("refuses %j", (options, message) => {
    expect(() => build({ size: 16, ...options })).toThrow(message);
  });
});
