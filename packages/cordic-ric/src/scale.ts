import { cordicGain, nearestTerms, termsValue, type Term } from "@fftsmith/cordic-common";
import { checkChoice, checkInteger, range } from "@fftsmith/core";
import type { RicSchedule, Rotation } from "./schedule.js";

export interface RicScaleOptions {
  /** The most powers of two in a scale factor; by default the fewest that keep the precision. */
  readonly scaleTerms?: number;
  /**
   * Which rotations the scale factor counts. "full", the default, counts shifts up to half the
   * precision. "paper" stops at a quarter, as published, and so leaves a larger gain error.
   */
  readonly scaleRule?: "full" | "paper";
}

/** One multiplication that takes out the gain of the rotations actually done. */
export interface ScaleStep {
  /** The coarse index, the first window, or the index above two bits for that window's first rotation. */
  readonly reads: "coarse" | "window" | "both";
  readonly factors: readonly (readonly Term[])[];
  address(index: number, window: number): number;
}

function factorsFor(gains: readonly number[], fractionBits: number, scaleTerms?: number): Term[][] {
  const full = gains.map((gain) => nearestTerms(1 / gain, 2 ** -(fractionBits + 3)));
  const cut = (count: number): Term[][] => full.map((terms) => terms.slice(0, count));
  if (scaleTerms !== undefined) return cut(checkInteger("scaleTerms", scaleTerms, 1, 16));
  const close = (terms: readonly Term[], n: number): boolean =>
    Math.abs(termsValue(terms)[0] * gains[n] - 1) <= 2 ** -(fractionBits + 1);
  let count = 1;
  while (!cut(count).every(close)) count++;
  return cut(count);
}

/** 1 or 2 if a window starts with one of its two largest rotations, else 0. */
export function leadingClass(rotations: readonly Rotation[], coarseBits: number): number {
  return [coarseBits - 1, coarseBits].indexOf(rotations[0]?.shift) + 1;
}

/**
 * At low precision one table gives the whole factor. Where later rotations count too, a joint
 * table would be 32 times as long, so the first window gets a short multiplication of its own.
 */
export function scaleSteps(schedule: RicSchedule, options: RicScaleOptions): ScaleStep[] {
  const { fractionBits, coarseBits, coarse, windows } = schedule;
  const rule = checkChoice("scaleRule", options.scaleRule ?? "full", ["full", "paper"]);
  const lastCounted = Math.floor(fractionBits / (rule === "full" ? 2 : 4));
  const factors = (lists: readonly (readonly number[])[]): Term[][] => {
    const gains = lists.map((shifts) => cordicGain(shifts.filter((shift) => shift <= lastCounted)));
    return factorsFor(gains, fractionBits, options.scaleTerms);
  };
  const shiftsOf = (rotations: readonly Rotation[]): number[] =>
    rotations.map(({ shift }) => shift);
  const coarseShifts = coarse.map(({ rotations }) => shiftsOf(rotations));
  const first = windows[0].rotations;
  if (lastCounted === coarseBits - 1 || lastCounted === coarseBits) {
    const extras = range(4).map((kind) => (kind % 3 ? [coarseBits - 2 + kind] : []));
    return [
      {
        reads: "both",
        factors: factors(
          coarseShifts.flatMap((shifts) => extras.map((more) => [...shifts, ...more])),
        ),
        address: (index, window) => 4 * index + leadingClass(first[window], coarseBits),
      },
    ];
  }
  const steps: ScaleStep[] = [
    { reads: "coarse", factors: factors(coarseShifts), address: (index) => index },
  ];
  if (lastCounted < coarseBits) return steps;
  return [
    ...steps,
    { reads: "window", factors: factors(first.map(shiftsOf)), address: (_, w) => w },
  ];
}
