import { ONE, atanTurns, cordicGain, noiseBound } from "@fftsmith/cordic-common";
import { UsageError, checkChoice, checkInteger, range, roundShift } from "@fftsmith/core";

export const MUX_ADDERS = ["binary", "hybrid", "carry-free"] as const;
export const MUX_ANGLES = ["turns", "degrees"] as const;

export interface MuxOptions {
  /** The top module's name. */
  readonly name?: string;
  /** Bits in cosine and sine, 5 to 32; 16 by default. */
  readonly outputWidth?: number;
  /**
   * "turns", the default, takes `in_phase` around the whole circle. "degrees" takes `in_degrees`
   * from 0 to 90, works in whole degrees and also gives `out_residual`.
   */
  readonly angles?: (typeof MUX_ANGLES)[number];
  /** Bits in a whole turn; by default two more than the output. */
  readonly phaseWidth?: number;
  /** By default one more than the output's bits, or 6 in degrees. */
  readonly stages?: number;
  /** The first stages that multiplexers replace, 2 to 8; 3 by default. 0 is the plain CORDIC. */
  readonly muxStages?: number;
  /** What stands for 1. By default the largest output. */
  readonly amplitude?: number;
  /** By default enough to keep the rounding noise under half an LSB. */
  readonly guardBits?: number;
  /** The start vector's length in output LSBs; by default the amplitude over the gain. */
  readonly start?: number;
  /** For a plain CORDIC that synthesis cannot simplify: the start vector is the port `in_start`. */
  readonly startPort?: boolean;
  /** How the multiplexers' constants are cut to the word; "floor" by default. */
  readonly constants?: "floor" | "nearest";
  /** "binary" by default. "hybrid" gives the same bits; "carry-free" truncates differently. */
  readonly adders?: (typeof MUX_ADDERS)[number];
  /** True by default. */
  readonly pipelined?: boolean;
  /** When pipelined: the stages, from 1, that a register follows; by default all. */
  readonly registersAfter?: readonly number[];
}

/** The generator of Chaudhary and Subha Sri Lakshmi: 8 bits, 6 stages, about 5 good bits. */
export const CHAUDHARY_MUX: MuxOptions = {
  outputWidth: 8,
  angles: "degrees",
  stages: 6,
  amplitude: 100,
  start: 61,
  guardBits: 0,
  registersAfter: [2, 3, 4, 5],
};

export interface MuxPlan extends Required<Omit<MuxOptions, "name" | "start" | "constants">> {
  /** Bits in x and y, and in z. */
  readonly width: number;
  readonly zWidth: number;
  /** Units of z in a whole turn, and each stage's angle in them. */
  readonly turn: number;
  readonly table: readonly number[];
  /** With guard bits. */
  readonly start: bigint;
  /** The x of each vector that the multiplexers can give; see `fs_mux_cordic`. */
  readonly vectors: readonly bigint[];
  /** On the distance from the exact vector, in output LSBs. */
  readonly errorBound: number;
}

/** The exact vectors after `count` stages, cut once. */
function vectorsFor(start: bigint, count: number, constants: "floor" | "nearest"): bigint[] {
  return range(count ? 2 ** (count - 1) : 1).map((turns) => {
    let [x, y] = [start, 0n];
    for (const stage of range(count)) {
      const [sign, shift] = [(turns << 1) & (1 << stage) ? -1n : 1n, BigInt(stage)];
      [x, y] = [(x << shift) - sign * y, (y << shift) + sign * x];
    }
    return roundShift(x, (count * (count - 1)) / 2, constants === "floor" ? "truncate" : "half-up");
  });
}

function checkMuxStages(count: number, stages: number, startPort: boolean): number {
  checkInteger("muxStages", count, 0, Math.min(8, stages));
  if (count === 1) throw new UsageError("muxStages must be 0, or at least 2, got 1");
  if (count && startPort) {
    throw new UsageError("multiplexers need a constant start; startPort needs muxStages 0");
  }
  return count;
}

/** The angle left over plus the table's rounding, in radians. */
function angleError(table: readonly number[], turn: number): number {
  const radians = (2 * Math.PI) / turn;
  const residual = table.reduce((left, angle) => Math.max(angle, left - angle), turn / 4);
  const misses = table.map((angle, shift) => Math.abs(angle * radians - Math.atan(2 ** -shift)));
  return misses.reduce((sum, miss) => sum + miss, residual * radians);
}

export function muxPlan(options: MuxOptions): MuxPlan {
  const outputWidth = checkInteger("outputWidth", options.outputWidth ?? 16, 5, 32);
  const angles = checkChoice("angles", options.angles ?? "turns", MUX_ANGLES);
  const degrees = angles === "degrees";
  const phaseWidth = checkInteger("phaseWidth", options.phaseWidth ?? outputWidth + 2, 3, 40);
  // Six stages leave two degrees, and a seventh one.
  const stages = checkInteger(
    "stages",
    options.stages ?? (degrees ? 6 : outputWidth + 1),
    4,
    degrees ? 7 : 40,
  );
  const startPort = options.startPort ?? false;
  const muxStages = checkMuxStages(options.muxStages ?? 3, stages, startPort);
  const pipelined = options.pipelined ?? true;
  const registersAfter = options.registersAfter ?? range(stages).map((stage) => stage + 1);
  for (const stage of registersAfter) checkInteger("each of registersAfter", stage, 1, stages);

  const shifts = range(stages);
  const steps = shifts.map((shift) => [ONE, { ...ONE, shift, imaginary: true }]);
  const [growth, noise] = [cordicGain(shifts), noiseBound(steps, "floor")];
  const largest = 2 ** (outputWidth - 1) - 1;
  const amplitude = checkInteger("amplitude", options.amplitude ?? largest, 1, largest);
  const quiet = range(16).find((bits) => noise + 1 < 2 ** (bits - 1));
  const guardBits = checkInteger("guardBits", options.guardBits ?? quiet, 0, 12);
  const scale = 2 ** guardBits;
  const start =
    options.start === undefined
      ? Math.round((amplitude * scale) / growth)
      : checkInteger("start", options.start, 1, largest) * scale;
  const peak = (start * growth + noise) / scale;
  if (peak >= largest + 0.5) {
    throw new UsageError(
      `with guardBits ${guardBits}, outputs could reach ${Math.round(peak)} and overflow ` +
        `${outputWidth} bits; give more guardBits, or a smaller amplitude or start`,
    );
  }

  const angleBits = Math.max(stages + 4, phaseWidth);
  const turn = degrees ? 360 : 2 ** angleBits;
  const table = shifts.map((shift) =>
    degrees ? Math.round((atanTurns(shift, 30) * 360) / 2 ** 30) : atanTurns(shift, angleBits),
  );
  const constants = checkChoice("constants", options.constants ?? "floor", ["floor", "nearest"]);
  const lengthError = Math.abs((start * growth) / scale - amplitude);
  return {
    ...{ outputWidth, angles, phaseWidth, stages, muxStages, startPort, amplitude, guardBits },
    adders: checkChoice("adders", options.adders ?? "binary", MUX_ADDERS),
    pipelined,
    registersAfter: pipelined ? [...new Set(registersAfter)] : [],
    width: outputWidth + guardBits,
    zWidth: degrees ? 8 : angleBits,
    turn,
    table,
    start: BigInt(start),
    vectors: vectorsFor(BigInt(start), muxStages, constants),
    errorBound:
      (guardBits ? Math.SQRT1_2 : 0) +
      noise / scale +
      lengthError +
      amplitude * angleError(table, turn),
  };
}
