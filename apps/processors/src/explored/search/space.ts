import type { Random } from "@fftsmith/core";
import type { Options } from "../../entry.js";
import { hasDsp, type Estimate, type Setting } from "../cost/tally.js";
import type { Turn } from "../cost/turns.js";

/** A family of designs that annealing can wander in. */
export interface Space<State = unknown> {
  /** A design of about that SQNR. */
  start(sqnrDb: number): State;
  move(state: State, random: Random): State;
  estimate(state: State): Estimate | undefined;
  /** The options of `fft` that build it, beside those of the setting. */
  options(state: State): Options;
}

/** What every space of one search shares. */
export interface Limits extends Setting {
  readonly maxDsp: number;
}

export const WIDEST_TWIDDLE = 40;

export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value));

export const nudge = (random: Random): number => 2 * random.integer(0, 1) - 1;

/** Twiddles that spend about a quarter of the noise that `sqnrDb` allows. */
export function twiddleWidthFor(sqnrDb: number): number {
  return clamp(Math.round((sqnrDb + 9) / 6.02), 5, WIDEST_TWIDDLE);
}

/** Each twiddle width costs building a rotator of every kind, so a search keeps near its first. */
export function nudgeTwiddle(
  state: { twiddleWidth: number; firstTwiddleWidth: number },
  random: Random,
): number {
  const { twiddleWidth, firstTwiddleWidth: first } = state;
  return clamp(
    twiddleWidth + nudge(random),
    Math.max(5, first - 1),
    Math.min(WIDEST_TWIDDLE, first + 2),
  );
}

/** The rotators worth trying for a turn, the likeliest first. */
export function rotatorChoices({ target, maxDsp }: Limits, { angles }: Turn): string[] {
  if (angles <= 1) return ["csd"];
  const multiplier = hasDsp(target) && maxDsp > 0 ? ["multiplier"] : [];
  if (multiplier.length > 0 && maxDsp === Infinity)
    return angles <= 2 ? [...multiplier, "csd"] : multiplier;
  const booth = target === "ice40" ? "booth-ram" : "booth";
  return [...multiplier, ...(angles <= 4 ? ["csd"] : []), booth, "cordic"];
}
