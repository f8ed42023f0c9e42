import {
  delayed,
  foldedRotator,
  guardBitsFor,
  refuseUnfoldable,
  residualAngles,
  usefulBits,
  type CoreWires,
} from "@fftsmith/cordic-common";
import {
  checkChoice,
  checkInteger,
  packWords,
  packed,
  type ModuleBuilder,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
  type Structure,
} from "@fftsmith/core";
import { romModule } from "@fftsmith/twiddle-rom";
import { directionsModule, turnModule } from "./modules.js";
import {
  GAINS,
  MAX_SHIFT,
  directionsFor,
  planCordic,
  turnVector,
  type Gain,
  type Plan,
} from "./plan.js";
import { scaleParameters } from "./scale.js";

export interface CordicRotatorOptions {
  /**
   * Where directions come from: an angle path, or a table of the angles that will occur. The
   * results are the same. "auto", the default, stores up to 64 angles.
   */
  readonly directions?: "auto" | "computed" | "stored";
  /** "unit" by default. An FFT needs that, since some samples skip the rotator. */
  readonly gain?: Gain;
  /** Micro-rotations; by default enough for the request's `twiddleWidth`. */
  readonly steps?: number;
  /** 1 by default: after folding, the textbook's first step of 45 degrees is not needed. */
  readonly firstShift?: 0 | 1;
  /** Bits kept below the output's LSB; by default from the number of steps. */
  readonly guardBits?: number;
}

/** The 16-bit CORDIC of Chide and Thakare: 16 steps from 45 degrees, on a 20-bit angle. */
export const CHIDE_CORDIC: CordicRotatorOptions = { firstShift: 0, steps: 16, guardBits: 4 };

const MOST_STORED_ANGLES = 64;

function wireAnglePath(top: ModuleBuilder, core: CoreWires, plan: Plan): Structure {
  const { shifts, angleBits } = plan;
  const zeros = angleBits - 2 - core.angleWidth;
  const parameters = { FIRST: shifts[0], LAST: shifts[shifts.length - 1], ANGLE_BITS: angleBits };
  top.instance({ module: directionsModule, parameters }, "angle_path", {
    clk: "clk",
    ce: "ce",
    angle: zeros ? `{${core.angle}, ${zeros}'d0}` : core.angle,
    clockwise: top.wire("clockwise", shifts.length),
  });
  return { angleAdders: shifts.length - 1 };
}

function wireTable(
  top: ModuleBuilder,
  core: CoreWires,
  directions: ReadonlyMap<number, readonly number[]>,
  steps: number,
): Structure {
  const words = [...directions].map(([angle, signs]): [number, bigint[]] => [
    angle & (2 ** core.angleWidth - 1),
    [
      packWords(
        signs.map((sign) => Number(sign < 0)),
        1,
      ),
    ],
  ]);
  const module = romModule({
    name: "fs_cordic_direction_table",
    summary: "for each angle, the steps that turn clockwise, the first lowest.",
    addressWidth: core.angleWidth,
    fields: [{ name: "clockwise", width: steps }],
    words: new Map(words),
  });
  const stored = top.wire("stored", steps);
  top.instance({ module }, "directions", {
    clk: "clk",
    ce: "ce",
    address: core.angle,
    clockwise: stored,
  });
  top.comment("Each direction waits for the sample to reach its step.");
  const skewed = Array.from({ length: steps }, (_, n) =>
    delayed(top, `clockwise${n}`, 1, `${stored}[${n}]`, n),
  );
  top.wire("clockwise", steps, { value: packed(skewed) });
  return { angleAdders: 0, tableWords: words.length, tableBits: words.length * steps };
}

function build(request: RotatorRequest, options: CordicRotatorOptions): Rotator {
  const { firstShift = 1, gain = "unit", directions = "auto" } = options;
  // A table is exact at quarter turns and a CORDIC is not; one more step makes up for that.
  const lastShift = options.steps ? options.steps + firstShift - 1 : usefulBits(request) + 1;
  const plan = planCordic({
    firstShift,
    lastShift,
    gain,
    // An error in the gain is the same in every pass of an FFT, so it adds up faster than the rest.
    gainTolerance: 2 ** -(lastShift + 2),
    angleBits: Math.round(Math.log2(request.resolution)),
  });
  const steps = plan.shifts.length;
  const stages = steps + plan.correction.length;
  const angles = residualAngles(request, "nearest");
  const stored =
    directions === "auto" ? angles.length <= MOST_STORED_ANGLES : directions === "stored";
  const schedule = (angle: number): number[] =>
    directionsFor(plan, (angle * 2 ** plan.angleBits) / request.resolution);

  return foldedRotator(request, {
    name: "cordic",
    summary: `${steps} CORDIC steps with ${stored ? "stored" : "computed"} directions.`,
    fold: "nearest",
    guardBits: options.guardBits ?? guardBitsFor(stages),
    peakGain: plan.growth,
    noise: plan.noise,
    relativeError: plan.angleError + 2 * plan.gainError,
    gain: plan.gain,
    leadCycles: 1,
    wire(top, core) {
      const control = stored
        ? wireTable(top, core, new Map(angles.map((angle) => [angle, schedule(angle)])), steps)
        : wireAnglePath(top, core, plan);
      const [x, y] = [top.wire("turned_x", core.width), top.wire("turned_y", core.width)];
      const format = { WIDTH: core.width, FIRST: firstShift, LAST: lastShift };
      const parameters = { ...format, ...scaleParameters(plan.correction) };
      top.instance({ module: turnModule, parameters }, "turn", {
        clk: "clk",
        ce: "ce",
        clockwise: "clockwise",
        in_x: core.x,
        in_y: core.y,
        out_x: x,
        out_y: y,
      });
      return { x, y, latencyCycles: stages, structure: { adders: 2 * stages, steps, ...control } };
    },
    schedule,
    turn: (math, x, y, signs) => turnVector(plan, math, x, y, signs),
  });
}

/** Rotators made of an unrolled, pipelined CORDIC: no multiplier and no twiddle table. */
export function cordicRotator(options: CordicRotatorOptions = {}): RotatorFactory {
  checkChoice("directions", options.directions ?? "auto", ["auto", "computed", "stored"]);
  checkChoice("gain", options.gain ?? "unit", GAINS);
  checkChoice("firstShift", options.firstShift ?? 1, [0, 1]);
  checkInteger("steps", options.steps ?? 2, 2, MAX_SHIFT);
  checkInteger("guardBits", options.guardBits ?? 0, 0, 16);
  return {
    name: "cordic",
    build: (request) => refuseUnfoldable(request) ?? build(request, options),
  };
}
