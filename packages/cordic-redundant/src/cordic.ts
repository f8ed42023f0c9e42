import { atanTurns, cordicGain } from "@fftsmith/cordic-common";
import {
  checkChoice,
  checkInteger,
  literal,
  range,
  roundingCode,
  ROUNDINGS,
  roundShift,
  UsageError,
  verilogModule,
  type Hardware,
  type RotatorError,
  type Rounding,
  type Structure,
} from "@fftsmith/core";
import {
  digitsFromBinary,
  digitsValue,
  sdFromBinaryModule,
  sdToBinaryModule,
  shiftDigits,
  type SignedDigits,
} from "@fftsmith/redundant";
import { delayModule, roundModule } from "@fftsmith/rtl-lib";
import pipelinedText from "../rtl/fs_sd_cordic.v";
import iterativeText from "../rtl/fs_sd_cordic_iterative.v";
import loadText from "../rtl/fs_sd_cordic_load.v";
import unloadText from "../rtl/fs_sd_cordic_unload.v";
import { signedDigitStep, signedDigitStepModule, type DigitVector } from "./step.js";

const parts = [
  verilogModule(loadText, sdFromBinaryModule),
  signedDigitStepModule,
  verilogModule(unloadText, sdToBinaryModule, roundModule),
];
const pipelinedModule = verilogModule(pipelinedText, ...parts, delayModule);
const iterativeModule = verilogModule(iterativeText, ...parts);

export const ANGLE_TABLES = ["rounded", "printed"] as const;

/** Three of these are misrounded: 606, 320 and 2 should be 605, 319 and 3. */
const PRINTED_ANGLES = [1024, 606, 320, 162, 81, 41, 20, 10, 5, 2];

/** The gain of steps 1 and up, by which an error made on the way can still grow. */
const LATER_GAIN = 1.1645;

export interface RedundantCordicOptions {
  readonly inputWidth: number;
  /** Must hold `gain * |in| / 2^shift` and the error; the CORDIC does not saturate. */
  readonly outputWidth: number;
  /** Bits in the angle, which counts turns. */
  readonly angleWidth: number;
  readonly steps: number;
  /** 0 by default. A pipeline may start at 1: then angles must be within 45 degrees of the x axis. */
  readonly firstShift?: 0 | 1;
  /** Digits kept below the input's LSB; 0 by default. */
  readonly guardDigits?: number;
  /** Low bits dropped from the result; 0 by default, and at least `-guardDigits`. */
  readonly shift?: number;
  readonly rounding?: Rounding;
  /** "printed" is the thesis's angle table, for 10 steps and 13 bits only. */
  readonly table?: (typeof ANGLE_TABLES)[number];
  /** Digits of look-ahead in the final conversion: 4 by default, 1 for serial, 0 for a subtractor. */
  readonly lookAhead?: number;
  /** One step used over and over, with a `start` port, in place of the pipeline. */
  readonly iterative?: boolean;
}

/** Bamboria's published configuration. It has no guard digits, and errs by up to 3.6 LSB. */
export const BAMBORIA_CORDIC: RedundantCordicOptions = {
  inputWidth: 10,
  outputWidth: 10,
  angleWidth: 13,
  steps: 10,
  table: "printed",
};

/** `out = gain * in * exp(2 pi j angle / 2^angleWidth) / 2^shift`. */
export interface RedundantCordic {
  readonly options: Required<RedundantCordicOptions>;
  /** Ports: `clk, ce, angle, in_re, in_im, out_re, out_im`, and `start` if iterative. */
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  /** Clocks from one sample to the next. */
  readonly intervalCycles: number;
  /** About 1.6468, or 1.1644 from shift 1. */
  readonly gain: number;
  readonly error: RotatorError;
  readonly structure: Structure;
  model(re: bigint, im: bigint, angle: number): [re: bigint, im: bigint];
}

function resolveOptions(options: RedundantCordicOptions): Required<RedundantCordicOptions> {
  const inputWidth = checkInteger("inputWidth", options.inputWidth, 2, 96);
  const guardDigits = checkInteger("guardDigits", options.guardDigits ?? 0, 0, 64);
  const shift = checkInteger("shift", options.shift ?? 0, -guardDigits, 96);
  const narrowest = Math.max(2, inputWidth - shift);
  return {
    inputWidth,
    guardDigits,
    shift,
    outputWidth: checkInteger("outputWidth", options.outputWidth, narrowest, 128),
    angleWidth: checkInteger("angleWidth", options.angleWidth, 6, 52),
    steps: checkInteger("steps", options.steps, 2, 50),
    firstShift: checkChoice(
      "firstShift",
      options.firstShift ?? 0,
      options.iterative ? [0] : [0, 1],
    ),
    rounding: checkChoice("rounding", options.rounding ?? "even", ROUNDINGS),
    table: checkChoice("table", options.table ?? "rounded", ANGLE_TABLES),
    lookAhead: checkInteger("lookAhead", options.lookAhead ?? 4, 0, 64),
    iterative: options.iterative ?? false,
  };
}

function angleTable(options: Required<RedundantCordicOptions>): number[] {
  const { table, steps, firstShift, angleWidth } = options;
  if (table === "rounded") return range(steps).map((i) => atanTurns(firstShift + i, angleWidth));
  if (steps === 10 && angleWidth === 13 && firstShift === 0) return PRINTED_ANGLES;
  throw new UsageError(
    `table "printed" has 10 steps of 13 bits from shift 0, got ${steps} of ${angleWidth} ` +
      `from shift ${firstShift}; try "rounded"`,
  );
}

/** The most that the angle turned can differ from the angle asked for, in radians. */
function angleError(angles: readonly number[], angleWidth: number, firstShift: number): number {
  const unit = (2 * Math.PI) / 2 ** angleWidth;
  const widest = 2 ** (angleWidth - 2 - firstShift);
  const left = angles.reduce((z, atan) => Math.max(atan, z - atan), widest);
  const misses = angles.map((atan, i) => Math.abs(atan * unit - Math.atan(2 ** -(firstShift + i))));
  return misses.reduce((sum, miss) => sum + miss, left * unit);
}

/** The signed-digit CORDIC of Bamboria: x and y are redundant, and the angle stays binary. */
export function redundantCordic(given: RedundantCordicOptions): RedundantCordic {
  const options = resolveOptions(given);
  const { inputWidth, outputWidth, angleWidth, steps, guardDigits, rounding, iterative } = options;
  const { firstShift } = options;
  const dropped = options.shift + guardDigits;
  const width = outputWidth + dropped;
  const angles = angleTable(options);
  const halfTurn = 2 ** (angleWidth - 1);
  const finalStep = dropped === 0 ? 0 : rounding === "truncate" ? 1 : 0.5;
  const load = (part: bigint): SignedDigits => {
    if (part !== BigInt.asIntN(inputWidth, part)) {
      throw new UsageError(`re and im must fit ${inputWidth} signed bits, got ${part}`);
    }
    return shiftDigits(digitsFromBinary(part, inputWidth), -guardDigits);
  };
  return {
    options,
    hardware: {
      module: iterative ? iterativeModule : pipelinedModule,
      parameters: {
        IN_WIDTH: inputWidth,
        OUT_WIDTH: outputWidth,
        GUARD: guardDigits,
        SHIFT: options.shift,
        ROUNDING: roundingCode(rounding),
        GROUP: options.lookAhead,
        ANGLE_WIDTH: angleWidth,
        STEPS: steps,
        ...(iterative ? {} : { FIRST: firstShift }),
        ANGLES: `{${angles
          .map((atan) => literal(atan, angleWidth))
          .reverse()
          .join(", ")}}`,
      },
    },
    latencyCycles: steps + (iterative ? 1 : 2),
    intervalCycles: iterative ? steps : 1,
    gain: cordicGain(range(steps).map((i) => firstShift + i)),
    error: {
      absolute: Math.SQRT2 * (((firstShift + steps - 1) * LATER_GAIN) / 2 ** dropped + finalStep),
      relative: angleError(angles, angleWidth, firstShift),
    },
    structure: {
      signedDigitAdders: iterative ? 2 : 2 * steps,
      adders: (iterative ? 1 : steps - 1) + 2,
      tableWords: iterative ? steps : 0,
    },
    model(re, im, angle) {
      const halfTurns = Math.floor(angle / halfTurn + 0.5);
      let z = angle - halfTurns * halfTurn;
      let vector: DigitVector = [load(re), load(im)];
      angles.forEach((atan, i) => {
        vector = signedDigitStep(vector, firstShift + i, z < 0, width);
        z += z < 0 ? atan : -atan;
      });
      const sign = halfTurns & 1 ? -1n : 1n;
      const [x, y] = vector.map((part) => roundShift(sign * digitsValue(part), dropped, rounding));
      return [x, y];
    },
  };
}
