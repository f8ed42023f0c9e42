import { foldedRotator, guardBitsFor, refuseUnfoldable } from "@fftsmith/cordic-common";
import { bigintTurn, radiansConverter } from "@fftsmith/cordic-redundant";
import {
  checkInteger,
  range,
  type Hardware,
  type Rotator,
  type RotatorError,
  type RotatorFactory,
  type RotatorRequest,
  type Structure,
} from "@fftsmith/core";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import { inverseGain, prescaler } from "./gain.js";
import { groupedModule } from "./grouped-hardware.js";
import { addShifted, newWord, pairValue, type WordPair } from "./limbs.js";
import {
  groupSchedule,
  MOST_ACCURACY_BITS,
  planGroups,
  predict,
  scheduleError,
  type GroupSchedule,
  type Prediction,
} from "./schedule.js";

/** The gain of all the rotations, by which an error made on the way can still grow. */
const GROWTH = 1.17;

export interface GroupedCordicOptions extends GroupSchedule {
  /** Bits in x and y, in and out. They must hold the vector's length and the error. */
  readonly width: number;
  /** Bits in the signed angle, which has `2^(angleWidth + 2)` steps to the turn. */
  readonly angleWidth: number;
}

/** Turns `x + jy` anticlockwise by -45 up to 45 degrees, with unit gain. */
export interface GroupedCordic {
  /** Ports: `clk, ce, angle, in_x, in_y, out_x, out_y`. The angle comes with its sample. */
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  readonly error: RotatorError;
  readonly structure: Structure;
  /** The shift of each rotation. */
  readonly shifts: readonly number[];
  predict(angle: number): Prediction;
  model(x: bigint, y: bigint, angle: number): [x: bigint, y: bigint];
}

/** Does the rotations on `pairs`, which are x, y and room for the next two; returns where they end. */
function rotateAll(
  pairs: readonly WordPair[],
  shifts: readonly number[],
  directions: readonly boolean[],
  width: number,
): number {
  let at = 0;
  for (let n = 0; n < shifts.length; n++, at ^= 2) {
    addShifted(pairs[at ^ 2], pairs[at], pairs[at + 1], shifts[n], directions[n], width);
    addShifted(pairs[at ^ 3], pairs[at + 1], pairs[at], shifts[n], !directions[n], width);
  }
  return at;
}

/** The predicting CORDIC of Chen et al., in fixed point at any width. */
export function groupedCordic(options: GroupedCordicOptions): GroupedCordic {
  const width = checkInteger("width", options.width, 4, 160);
  const angleWidth = checkInteger("angleWidth", options.angleWidth, 1, 30);
  const { tail, lastShift, angleFractionBits: fractionBits } = options;
  const groups = planGroups(options);
  const { shifts } = groups;
  const radians = radiansConverter({ angleWidth, signed: true, fractionBits });
  const gainBits = Math.min(fractionBits - 2, (tail ? 2 * lastShift : lastShift) + 4);
  const scaler = prescaler(inverseGain(shifts, gainBits), gainBits, width);
  const groupCount = groups.table.length + groups.direct.length;
  const latencyCycles = groupCount + (tail ? 4 : 2);
  const parts = { width, angleWidth, schedule: options, groups, radians, scaler, latencyCycles };

  const steps = 1 << (angleWidth - 1);
  const known = new Map<number, Prediction>();
  const predictOnce = (angle: number): Prediction => {
    checkInteger("angle", angle, -steps, steps - 1);
    const prediction = known.get(angle) ?? predict(groups, fractionBits, radians.model(angle));
    known.set(angle, prediction);
    return prediction;
  };
  const pairs = range(4).map((): WordPair => [
    newWord(width, lastShift),
    newWord(width, lastShift),
  ]);
  const [tailShift, tailDrop] = [BigInt(lastShift - 1), BigInt(fractionBits + 1 - lastShift)];
  return {
    hardware: { module: groupedModule(parts) },
    latencyCycles,
    error: {
      // Each shifted pair loses under 2 LSB, and the gain terms too small to build under 2 in all.
      absolute: Math.SQRT2 * GROWTH * (2 * shifts.length + scaler.terms / 2 + (tail ? 5 : 3)),
      relative: scheduleError(options, groups) + GROWTH * 2 ** -(gainBits + 1),
    },
    structure: {
      groups: groupCount,
      rotations: shifts.length,
      gainTerms: scaler.terms,
      multipliers: tail ? 2 : 0,
      adders: groups.table.length + (tail ? 4 : 2),
      tableWords:
        [...groups.table, ...groups.direct].filter(({ angles }) => angles.length).length * 16,
    },
    shifts,
    predict: predictOnce,
    model(inX, inY, angle) {
      const { directions, rest } = predictOnce(angle);
      scaler.model(pairs[0], inX);
      scaler.model(pairs[1], inY);
      const at = rotateAll(pairs, shifts, directions, width);
      const [a, b] = [pairValue(pairs[at], width), pairValue(pairs[at + 1], width)];
      if (!tail) return [a, b];
      return [
        a + ((-rest * (b >> tailShift)) >> tailDrop),
        b + ((rest * (a >> tailShift)) >> tailDrop),
      ];
    },
  };
}

function groupedRotator(request: RotatorRequest, schedule: GroupSchedule): Rotator {
  // The widest core bounds the error of any; the fold settles the real width.
  let cordic = groupedCordic({ ...schedule, width: 160, angleWidth: 1 });
  return foldedRotator(request, {
    name: "predicting",
    summary: "carry-save CORDIC whose directions are predicted four at a time.",
    fold: "nearest",
    // A shifted pair loses a whole LSB on average, with the rotation's sign: 14 roundings' noise.
    guardBits: guardBitsFor(14 * cordic.shifts.length),
    peakGain: 1 + cordic.error.relative,
    noise: cordic.error.absolute,
    relativeError: cordic.error.relative,
    leadCycles: 0,
    wire(top, { x, y, width, angle, angleWidth }) {
      cordic = groupedCordic({ ...schedule, width, angleWidth });
      const [out_x, out_y] = [top.wire("turned_x", width), top.wire("turned_y", width)];
      const ports = { clk: "clk", ce: "ce", angle, in_x: x, in_y: y, out_x, out_y };
      top.instance(cordic.hardware, "cordic", ports);
      return {
        x: out_x,
        y: out_y,
        latencyCycles: cordic.latencyCycles,
        structure: cordic.structure,
      };
    },
    schedule: (angle) => angle,
    turn: bigintTurn((x, y, angle: number) => cordic.model(x, y, angle)),
  });
}

export interface PredictingRotatorOptions {
  /** Such as `CHEN_BINARY32`. By default the shortest that meets the request's `twiddleWidth`. */
  readonly schedule?: GroupSchedule;
  /** Without a `schedule`: whether multipliers stand in for the later rotations; by default above 28 bits. */
  readonly tail?: boolean;
}

/** Unit-gain rotators on `groupedCordic`. */
export function predictingRotator(options: PredictingRotatorOptions = {}): RotatorFactory {
  return withQuarterTurns({
    name: "predicting",
    build(request) {
      const bits = Math.max(4, request.twiddleWidth);
      if (bits > MOST_ACCURACY_BITS && !options.schedule) {
        return { refused: `it gives at most ${MOST_ACCURACY_BITS} good bits, not ${bits}` };
      }
      const schedule = options.schedule ?? groupSchedule(bits, options.tail);
      return refuseUnfoldable(request) ?? groupedRotator(request, schedule);
    },
  });
}
