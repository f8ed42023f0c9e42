import { atanTurns, cordicGain, signedDigits, type Term } from "@fftsmith/cordic-common";
import { checkChoice, checkInteger, range } from "@fftsmith/core";

export interface HybridOptions {
  /** Turning stops within atan(2^-threshold) of the angle; by default from `twiddleWidth`. */
  readonly threshold?: number;
  /**
   * One gain constant is right only after enough steps. "minimum-steps", the default, forbids an
   * earlier stop. "none" is the published rule, which leaves 45 degrees 14 % short.
   */
  readonly gainRepair?: "minimum-steps" | "none";
  /** The gain constant's digits: canonical signed ones (the default) or plain binary. */
  readonly gainDigits?: "csd" | "binary";
  /** Fraction bits of the gain constant; `threshold + 2` by default. */
  readonly gainBits?: number;
  /** The angle path has `2^angleBits` to the turn; never less than `threshold + 5`. */
  readonly angleBits?: number;
  /** Bits kept below the output's LSB; by default from the number of steps. */
  readonly guardBits?: number;
}

/** The rotator of Nguyen, Khan, Kim and Kim, with the gain repaired: about 10 good bits. */
export const NGUYEN_HYBRID: HybridOptions = {
  threshold: 10,
  gainBits: 15,
  angleBits: 16,
  guardBits: 0,
};

/** An m-CORDIC's constants. */
export interface HybridPlan {
  readonly threshold: number;
  readonly minSteps: number;
  readonly angleBits: number;
  /** atan(2^-i) for i up to the threshold, with `2^angleBits` to the turn. */
  readonly angles: readonly number[];
  /** The constant near 0.60725 that corrects the gain. */
  readonly gainTerms: readonly Term[];
}

function binaryDigits(value: number, fractionBits: number): Term[] {
  const shifts = range(fractionBits + 1);
  const ones = shifts.filter((shift) => Math.floor(value / 2 ** (fractionBits - shift)) % 2);
  return ones.map((shift) => ({ sign: 1, shift }));
}

/** Checks the options and derives the constants. `threshold` is 10 if left out. */
export function hybridPlan(options: HybridOptions = {}): HybridPlan {
  const threshold = checkInteger("threshold", options.threshold ?? 10, 3, 44);
  const repair = checkChoice("gainRepair", options.gainRepair ?? "minimum-steps", [
    "minimum-steps",
    "none",
  ]);
  const digits = checkChoice("gainDigits", options.gainDigits ?? "csd", ["csd", "binary"]);
  const gainBits = checkInteger("gainBits", options.gainBits ?? threshold + 2, 3, 48);
  const angleBits = Math.max(
    threshold + 5,
    checkInteger("angleBits", options.angleBits ?? 8, 3, 52),
  );
  checkInteger("guardBits", options.guardBits ?? 0, 0, 16);
  const constant = Math.round(2 ** gainBits / cordicGain(range(30)));
  return {
    threshold,
    // After n steps the gain is within 4^-n of its limit: a quarter of the angle's error.
    minSteps: repair === "none" ? 0 : Math.ceil(threshold / 2) + 1,
    angleBits,
    angles: range(threshold + 1).map((shift) => atanTurns(shift, angleBits)),
    gainTerms: (digits === "csd" ? signedDigits : binaryDigits)(constant, gainBits),
  };
}

/** The steps taken for an angle of `turns`, from 0 up to a quarter: 1 anticlockwise, or -1. */
export function hybridDirections(plan: HybridPlan, turns: number): (1 | -1)[] {
  const directions: (1 | -1)[] = [];
  let z = Math.floor(turns * 2 ** plan.angleBits);
  if (z === 0) return directions;
  for (const angle of plan.angles) {
    if (directions.length >= plan.minSteps && Math.abs(z) <= plan.angles[plan.threshold]) break;
    directions.push(z < 0 ? -1 : 1);
    z += z < 0 ? angle : -angle;
  }
  return directions;
}
