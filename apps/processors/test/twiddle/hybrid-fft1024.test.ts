import { doubleTransform, fullScaleNoise } from "@fftsmith/analysis";
import { copyFrame, range } from "@fftsmith/core";
import { expect, test } from "vitest";
import { build, checkProcessor, hasMultiplier, rotatorsOf, tableWords, trace } from "./helpers.js";

const NAME = "hybrid-fft1024";
const fft = build(NAME);

/** Real noise from -1 to 1, with 12 fraction bits. */
const noise = (count: number) =>
  fullScaleNoise(fft, count).map(({ re }) => copyFrame({ re: re.map((x) => Math.floor(x / 8)) }));

/** The paper's metric, in per cent. */
function meanRelativeError(variant: string): number {
  const block = build(NAME, { variant, realInput: true });
  const errors = noise(4).flatMap((frame) => {
    const [{ re, im, overflow }, exact] = [block.model(frame), doubleTransform(frame, false)];
    expect(overflow).not.toContain(1);
    return range(1024).map(
      (k) =>
        Math.hypot(re[k] / block.gain - exact.re[k], im[k] / block.gain - exact.im[k]) /
        Math.hypot(exact.re[k], exact.im[k]),
    );
  });
  return (100 * errors.reduce((a, b) => a + b)) / errors.length;
}

test("it meets the published error only with the gain repaired", () => {
  expect(meanRelativeError("hybrid")).toBeLessThan(0.72);
  expect(meanRelativeError("unrepaired")).toBeGreaterThan(10);
  for (const baseline of ["dsp", "shift-add", "cordic"]) {
    expect(meanRelativeError(baseline)).toBeLessThan(0.52);
  }
});

test("N - 1 words, ten butterflies, eight CORDICs, no multiplier and no table", () => {
  const bare = build(NAME, { order: "bit-reversed" });
  expect(bare.structure).toMatchObject({ memoryWords: 1023, butterflies: 10, multipliers: 0 });
  expect(rotatorsOf(bare).map(({ name }) => name)).toEqual(Array(8).fill("hybrid"));
  expect([hasMultiplier(fft.verilog()), tableWords(fft.verilog()).length]).toEqual([false, 0]);
});

test("difference n of a stage is turned by n steps", async () => {
  const small = build(NAME, { size: 16 });
  const traces = await trace(
    small,
    [1, 2].map((stage) => ({ stage, signal: "_exponent", lag: 1 })),
  );
  expect(traces).toEqual([8, 4].map((half) => range(16).map((c) => (c & half ? c % half : 0))));
});

test("it works end to end", async () => {
  await checkProcessor(build(NAME, { order: "bit-reversed" }), noise(1));
  await checkProcessor(
    build(NAME, { size: 16, schedule: "tones", realInput: true, interface: "bare" }),
  );
});
