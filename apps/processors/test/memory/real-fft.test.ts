import { emptyFrame } from "@fftsmith/core";
import { describe, expect, test } from "vitest";
import { build, countPassCycles, expectSound, gaussianFrames, noise, sqnr } from "./helpers.js";

const MODES = [0, 1].flatMap((real) => [0, 1].map((inverse) => ({ real, inverse })));

describe.each([
  { radix: 2, multipliers: 2, published: [384, 2560], longest: 57344, passes: 14 },
  { radix: 4, multipliers: 6, published: [96, 768], longest: 16384, passes: 8 },
])("radix $radix", ({ radix, multipliers, published, longest, passes }) => {
  const name = `real-fft-radix${radix}`;
  const fft = build(name);
  const drain = fft.writeDelayCycles - 1;

  test("8192 real points fit 4096 single-port words", () => {
    expect(fft.shape({ real: 1 })).toMatchObject({ size: 8192, inputLength: 4096 });
    expect(fft.structure).toMatchObject({ multipliers, banks: radix, memoryBits: 4096 * 32 });
    expect(Object.values(fft.verilog()).join()).toMatch(/\.SINGLE_PORT\(1\)/);
    expect(fft.computeCycles({ real: 1 })).toBe(longest + passes * drain);
  });

  test("a pass takes the published clocks and a fixed drain", async () => {
    const modes = [
      { log2_size: 6 },
      ...[0, 1].map((inverse) => ({ log2_size: 8, real: 1, inverse })),
    ];
    const counted = await countPassCycles(fft, modes);
    const perPass = Math.log2(radix);
    const complex = published[0] + (6 / perPass) * drain;
    const real = published[1] + (8 / perPass + 2) * drain;
    expect(counted.map(({ cycles }) => cycles)).toEqual([complex, real, real]);
    expect(modes.map(fft.computeCycles)).toEqual([complex, real, real]);
  });

  test("Verilog equals the model as mode, length and level change", async () => {
    const frames = [...MODES, MODES[3]].flatMap((mode, at) =>
      noise(fft, at % 3 ? 16 : 6, 1, { ...mode, log2_size: 4 + radix / 2 + Number(at === 4) }),
    );
    await expectSound(fft, frames);
  });

  test("over 60 dB in every mode, loud or quiet, which fixed scaling does not reach", () => {
    const frames = (deviation, mode) => gaussianFrames({ count: 1, length: 4096, deviation }, mode);
    const truncating = build(name, { rounding: "truncate" });
    for (const mode of MODES) {
      for (const deviation of [6951, 70]) {
        expect(sqnr(fft, frames(deviation, mode))).toBeGreaterThan(68);
        expect(sqnr(truncating, frames(deviation, mode))).toBeGreaterThan(60);
      }
    }
    expect(sqnr(build(name, { scaling: "scaled" }), frames(70, MODES[2]))).toBeLessThan(15);
  });

  test("the Hermitian inverse of bin 0, bin N and bin N/2 alone", () => {
    const settings = { real: 1, inverse: 1, log2_size: 6 };
    const firstSamples = (part, word) => {
      const frame = emptyFrame(64);
      frame[part][word] = 1000;
      const { re, im, exponent } = fft.model(frame, settings);
      const unit = (1000 * fft.shape(settings).gain) / 2 ** exponent[0];
      return [re[0], im[0], re[1], im[1]].map((value) => value / unit);
    };
    expect(firstSamples("re", 0)).toEqual([1, 1, 1, 1]);
    expect(firstSamples("im", 0)).toEqual([1, -1, 1, -1]);
    expect(firstSamples("re", 32)).toEqual([2, 0, -2, 0]);
    expect(firstSamples("im", 32)).toEqual([0, -2, 0, 2]);
  });
});
