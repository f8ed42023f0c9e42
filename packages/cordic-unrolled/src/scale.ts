import { ONE, nearestTerm, type Term, type Terms } from "@fftsmith/cordic-common";
import { literal, packWords, type VerilogParameters } from "@fftsmith/core";

/** Only this many factors try their neighbours too, which keeps the search short. */
const BRANCHING_FACTORS = 5;

function search(gain: number, terms: Term[], count: number, tolerance: number): Term[] | null {
  const product = terms.reduce((value, { sign, shift }) => value * (1 + sign * 2 ** -shift), 1);
  if (product > 1) return null;
  if (Math.abs(gain * product - 1) <= tolerance) return terms;
  if (terms.length === count) return null;
  const { sign, shift: nearest } = nearestTerm(1 / (gain * product) - 1);
  const shifts = terms.length < BRANCHING_FACTORS ? [nearest, nearest - 1, nearest + 1] : [nearest];
  for (const shift of shifts.filter((candidate) => candidate > 0)) {
    const found = search(gain, [...terms, { sign, shift }], count, tolerance);
    if (found) return found;
  }
  return null;
}

/**
 * A short list of terms t whose factors (1 + t) multiply to `1 / gain`, within the relative
 * `tolerance`. No partial product exceeds 1, so the correction needs no further bit.
 */
export function gainCorrection(gain: number, tolerance: number): Term[] {
  for (let count = 0; ; count++) {
    const terms = search(gain, [], count, tolerance);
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
