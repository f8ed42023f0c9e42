import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  ROUNDINGS,
  fixedAtan,
  fixedCosSin,
  fixedPi,
  packWords,
  roundNumber,
  roundShift,
  saturate,
  unpackWords,
  widthFor,
} from "@fftsmith/core";

describe("fixed point", () => {
  it("breaks ties as each rounding says", () => {
    const ties = [-10n, -6n, -2n, 2n, 6n, 10n];
    expect(ties.map((x) => roundShift(x, 2, "even"))).toEqual([-2n, -2n, 0n, 0n, 2n, 2n]);
    expect(ties.map((x) => roundShift(x, 2, "half-up"))).toEqual([-2n, -1n, 0n, 1n, 2n, 3n]);
    expect(ties.map((x) => roundShift(x, 2, "truncate"))).toEqual([-3n, -2n, -1n, 0n, 1n, 2n]);
  });

  it("rounds doubles as it rounds integers, never to -0", () => {
    const cases = fc.tuple(
      fc.oneof(fc.integer({ min: -64, max: 64 }), fc.maxSafeInteger()),
      fc.integer({ min: 0, max: 8 }),
      fc.constantFrom(...ROUNDINGS),
    );
    fc.assert(
      fc.property(cases, ([x, shift, rounding]) => {
        const exact = Number(roundShift(BigInt(x), shift, rounding));
        expect(roundNumber(x / 2 ** shift, rounding)).toBe(exact);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it("is exact past 53 bits", () => {
    expect(roundShift((1n << 100n) + (1n << 29n) + 1n, 30, "even")).toBe((1n << 70n) + 1n);
    expect(saturate(1n << 90n, 80)).toBe((1n << 79n) - 1n);
    expect(saturate(-(1n << 90n), 80)).toBe(-(1n << 79n));
  });

  it("sizes and packs words", () => {
    expect([0, 1, 127, 127.9, 128].map(widthFor)).toEqual([1, 2, 8, 8, 9]);
    expect(packWords([-1, 2], 4)).toBe(0x2fn);
    expect(unpackWords(0x2fn, 4, 2)).toEqual([-1n, 2n]);
  });
});

describe("integer trigonometry", () => {
  it("agrees with doubles all round the circle", () => {
    for (let step = -50; step < 100; step++) {
      const [cos, sin] = fixedCosSin(step, 48, 40);
      const angle = (2 * Math.PI * step) / 48;
      expect(Math.abs(Number(cos) - Math.cos(angle) * 2 ** 40)).toBeLessThan(0.51);
      expect(Math.abs(Number(sin) - Math.sin(angle) * 2 ** 40)).toBeLessThan(0.51);
    }
    for (let shift = 0; shift < 30; shift++) {
      expect(Number(fixedAtan(shift, 40))).toBe(Math.round(Math.atan(2 ** -shift) * 2 ** 40));
    }
  });

  it("is right beyond a double", () => {
    expect(fixedPi(96).toString(16)).toBe("3243f6a8885a308d313198a2e");
    expect(fixedCosSin(1, 6, 120)[0]).toBe(1n << 119n);
  });
});
