import { ONE, nearestTerm, type Term, type Terms } from "@fftsmith/cordic-common";
import { literal, packWords, type VerilogParameters } from "@fftsmith/core";

function search(rest: number, product: number, count: number, tolerance: number): Term[] | null {
  if (Math.abs(1 / rest - 1) <= tolerance) return [];
  if (count === 0) return null;
  const { sign, shift: nearest } = nearestTerm(rest - 1);
  // Trying the neighbours of the large factors alone keeps the search short at any tolerance.
  for (const shift of nearest < 16 ? [nearest, nearest - 1, nearest + 1] : [nearest]) {
    const factor = 1 + sign * 2 ** -shift;
    if (shift < 1 || product * factor > 1) continue;
    const others = search(rest / factor, product * factor, count - 1, tolerance);
    if (others) return [{ sign, shift }, ...others];
  }
  return null;
}

/**
 * A short list of terms t whose factors (1 + t) multiply to `1 / gain`, within the relative
 * `tolerance`. No partial product exceeds 1, so the correction needs no further bit.
 */
export function gainCorrection(gain: number, tolerance: number): Term[] {
  for (let count = 0; ; count++) {
    const terms = search(1 / gain, 1, count, tolerance);
    if (terms) return terms;
  }
}

/** The factors of a correction, as sums of terms. */
export function scaleFactors(correction: readonly Term[]): Terms[] {
  return correction.map((term) => [ONE, term]);
}

/** The `FACTORS` and `SCALE` parameters of the Verilog. */
export function scaleParameters(correction: readonly Term[]): VerilogParameters {
  const bytes = correction.map(({ sign, shift }) => shift + (sign < 0 ? 128 : 0));
  const scale = bytes.length ? `128'h${packWords(bytes, 8).toString(16)}` : literal(0, 128);
  return { FACTORS: correction.length, SCALE: scale };
}
