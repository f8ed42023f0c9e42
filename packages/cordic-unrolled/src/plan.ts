import {
  ONE,
  atanTurns,
  cordicGain,
  factorsValue,
  noiseBound,
  type Arithmetic,
  type Term,
} from "@fftsmith/cordic-common";
import { range } from "@fftsmith/core";
import { gainCorrection, scaleFactors } from "./scale.js";

export const GAINS = ["unit", "raw"] as const;
/** "unit" corrects the growth of the micro-rotations; "raw" leaves it, and saves the adders. */
export type Gain = (typeof GAINS)[number];

/** The finest micro-rotation: angles must stay exact in doubles. */
export const MAX_SHIFT = 46;

/** The micro-rotations of a CORDIC, and the errors that follow from them. */
export interface Plan {
  readonly shifts: readonly number[];
  /** The angle path has `2^angleBits` to the turn. */
  readonly angleBits: number;
  /** The angle of each step, in those units. */
  readonly angles: readonly number[];
  readonly correction: readonly Term[];
  /** What the micro-rotations alone do to the length. */
  readonly growth: number;
  /** The nominal gain, and how far the true one is from it, relatively. */
  readonly gain: number;
  readonly gainError: number;
  /** The most that the turn made can differ from the turn asked for, in radians. */
  readonly angleError: number;
  /** The furthest that rounded operands can move the vector, in its LSBs. */
  readonly noise: number;
}

export interface PlanRequest {
  readonly firstShift: number;
  readonly lastShift: number;
  readonly gain: Gain;
  /** Relative; used under unit gain. */
  readonly gainTolerance: number;
  /** A floor on `Plan.angleBits`. */
  readonly angleBits?: number;
}

export function planCordic({ firstShift, lastShift, ...request }: PlanRequest): Plan {
  const shifts = range(lastShift + 1).slice(firstShift);
  // Five more bits keep the table's rounding, summed over the steps, near the last step's angle.
  const angleBits = Math.max(lastShift + 5, request.angleBits ?? 0);
  const angles = shifts.map((shift) => atanTurns(shift, angleBits));
  const radians = (2 * Math.PI) / 2 ** angleBits;
  const residual = angles.reduce(
    (left, angle) => Math.max(angle, left - angle),
    2 ** angleBits / 8,
  );
  const tableError = shifts.reduce(
    (sum, shift, n) => sum + Math.abs(angles[n] * radians - Math.atan(2 ** -shift)),
    0,
  );

  const growth = cordicGain(shifts);
  const unit = request.gain === "unit";
  const correction = unit ? gainCorrection(growth, request.gainTolerance) : [];
  const scale = scaleFactors(correction);
  const turns = shifts.map((shift) => [ONE, { sign: 1, shift, imaginary: true } as const]);
  return {
    shifts,
    angleBits,
    angles,
    correction,
    growth,
    gain: unit ? 1 : growth,
    gainError: (unit ? Math.abs(growth * factorsValue(scale)[0] - 1) : 0) + 2 ** -48,
    angleError: residual * radians + tableError,
    noise: noiseBound([...turns, ...scale], "nearest"),
  };
}

/** The direction of each step, 1 anticlockwise or -1, for an angle in the plan's units. */
export function directionsFor(plan: Plan, angle: number): number[] {
  return plan.angles.map((turn) => {
    const direction = angle < 0 ? -1 : 1;
    angle -= direction * turn;
    return direction;
  });
}

/** The model of `fs_cordic_scale`. */
export function correctGain<T>(plan: Plan, math: Arithmetic<T>, x: T): T {
  for (const { sign, shift } of plan.correction) x = math.shiftAdd(x, sign, x, shift, "nearest");
  return x;
}

/** The model of `fs_cordic_turn`. */
export function turnVector<T>(
  plan: Plan,
  math: Arithmetic<T>,
  x: T,
  y: T,
  directions: readonly number[],
): [T, T] {
  for (let n = 0; n < directions.length; n++) {
    const nextX = math.shiftAdd(x, -directions[n], y, plan.shifts[n], "nearest");
    y = math.shiftAdd(y, directions[n], x, plan.shifts[n], "nearest");
    x = nextX;
  }
  return [correctGain(plan, math, x), correctGain(plan, math, y)];
}
