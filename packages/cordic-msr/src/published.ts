import type { Term } from "@fftsmith/cordic-common";
import { msrCoefficient } from "./coefficient.js";
import type { MsrOptions } from "./rotator.js";

/** W128^1 to W128^16. A sub-rotation is "real | imaginary", and "-9" stands for minus 2^-9. */
const TABLE_III = [
  "+4 | +0 -9; +6 -9 -12 | -0",
  "+0 | +5 -8; +0 -7 -11 | -3",
  "+0 +7 | -3; +0 -6 | -5 +7",
  "+0 +12 | -2; +0 -5 | +4 -6",
  "+2 +11 | +0; | -0 +5 -10 -12",
  "+0 +3 -5 |; +0 -3 | -2 -6",
  "+0 -5 | -3; +0 +12 | -2 +5",
  "+0 -4 | -5; +0 -9 | -1 +3",
  "+1 | +0 +5; +7 | -0 +3 +9",
  "+6 -10 | -0; +1 -6 | +0 -3",
  "+0 -6 | -7; +0 -3 | -1 -6",
  "+0 +8 | -4; +0 -3 -6 | -1",
  "+0 | -0 +3; +0 -2 | +4 -9",
  "+2 | +0 -3; -1 +4 | -0 -7",
  "+0 -2 | -6; +0 +7 | -0 +3",
  "| -0 +2 -8; +0 -4 | +0 -4",
];

function parseFactor(text: string): Term[] {
  return text.split("|").flatMap((sum, part) =>
    [...sum.matchAll(/([+-])(\d+)/g)].map(([, sign, shift]): Term => ({
      sign: sign === "-" ? -1 : 1,
      shift: Number(shift),
      imaginary: part === 1,
    })),
  );
}

/** Park and Yu's generalized rotator for 128 points: their Table III, partition (4, 6), 12 bits. */
export const PARK_128: MsrOptions = {
  guardBits: 0,
  cut: "floor",
  coefficient(exponent, resolution) {
    const row = TABLE_III[(exponent * 128) / resolution - 1];
    if (row) return msrCoefficient(row.split(";").map(parseFactor));
    return {
      refused: "the published table ends at a resolution of 128; give a partition to search",
    };
  },
};
