import { UsageError, checkInteger, range, MAX_SAMPLE_WIDTH } from "@fftsmith/core";
import type { Plan } from "./plan.js";
import { stageResolution } from "./rotation.js";

/** The word length and shift of one stage. Its butterfly always keeps every bit. */
export interface StageFormat {
  /** Low bits rounded away after the butterfly, in the rotator if there is one. May be negative. */
  readonly shift: number;
  /** Saturate the stage's output to this many bits, with a flag; by default, keep the worst case. */
  readonly width?: number;
  /** Low bits rounded away before the butterfly. */
  readonly inputShift?: number;
}

/**
 * Formats that drop `totalShift` bits in all, as late as a steady halving would.
 *
 * Only rotators round, since they must anyway, and the last stage takes the rest. A bit dropped
 * there is halved again by every later stage, so the noise stays near that of the final rounding.
 * Each of `guardBits` keeps one more bit after every rotator; negative values trade noise for area.
 */
export function defaultFormats(plan: Plan, totalShift: number, guardBits = 0): StageFormat[] {
  checkInteger("guardBits", guardBits, -8, 8);
  let dropped = 0;
  return range(plan.log2Size).map((index) => {
    const remaining = plan.log2Size - 1 - index;
    if (remaining > 0 && stageResolution(plan, index + 1) <= 4) return { shift: 0 };
    const steady = Math.max(Math.min(0, totalShift), totalShift - remaining);
    const shift = (remaining > 0 ? steady - guardBits : totalShift) - dropped;
    dropped += shift;
    return { shift };
  });
}

/** Low bits that `formats` drop in all. */
export function totalShiftOf(formats: readonly StageFormat[]): number {
  return formats.reduce((sum, { shift, inputShift = 0 }) => sum + shift + inputShift, 0);
}

/** Throws unless `formats` has one sound entry for each stage of `plan`. */
export function checkFormats(plan: Plan, formats: readonly StageFormat[]): void {
  if (!Array.isArray(formats) || formats.length !== plan.log2Size) {
    throw new UsageError(
      `stages must have ${plan.log2Size} entries for ${plan.size} points, got ${formats?.length}`,
    );
  }
  formats.forEach((format: StageFormat | null, index) => {
    const name = `stage ${index + 1}`;
    checkInteger(`${name} shift`, format?.shift, -48, 48);
    checkInteger(`${name} inputShift`, format?.inputShift ?? 0, 0, 32);
    checkInteger(`${name} width`, format?.width ?? 2, 2, MAX_SAMPLE_WIDTH);
  });
}
