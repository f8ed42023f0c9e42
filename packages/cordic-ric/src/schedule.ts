import type { Term } from "@fftsmith/cordic-common";
import { checkInteger, fixedAtan, fixedPi, range, roundShift, UsageError } from "@fftsmith/core";

export const MOST_FRACTION_BITS = 27;
export const WINDOW_BITS = 5;

/** Bits of the exact sums that the coarse table is rounded from. */
const EXACT_BITS = 80;

/** A rotation by `sign * atan(2^-shift)`. */
export type Rotation = Term;

export interface RicAngleOptions {
  /** Of the angle, in radians; 8 by default. The result is good to about as many bits. */
  readonly fractionBits?: number;
  /**
   * The fraction bits that the coarse block reads. By default the fewest, from 4, after which an
   * arctangent equals its argument to the precision asked for.
   */
  readonly coarseBits?: number;
}

/** What the coarse block does for one value of the angle's top bits. */
export interface CoarseEntry {
  readonly rotations: readonly Rotation[];
  /** Their angles added up and rounded: what the one angle adder subtracts. */
  readonly sum: number;
  /** The largest angle that this leaves to the precise block. */
  readonly largestRest: number;
}

/** Up to five bits of the angle that the coarse block leaves. */
export interface PreciseWindow {
  /** Its lowest bit in that angle. */
  readonly low: number;
  readonly bits: number;
  /** The rotations for each value that can occur. */
  readonly rotations: readonly (readonly Rotation[])[];
}

/** How RIC splits an angle into rotations. */
export interface RicSchedule {
  readonly fractionBits: number;
  readonly coarseBits: number;
  /** The code of a quarter turn, which is the largest. */
  readonly lastCode: number;
  readonly coarse: readonly CoarseEntry[];
  readonly windows: readonly PreciseWindow[];
  /** The index into `coarse`, then the value of each window. */
  fields(code: number): number[];
  /** The rotations done for an angle, in order. */
  rotations(code: number): Rotation[];
}

/** A window with more than three ones becomes three signed powers of two, or two. */
const RECODED: Readonly<Record<number, readonly number[]>> = {
  0b01111: [16, -1],
  0b10111: [32, -8, -1],
  0b11011: [32, -4, -1],
  0b11101: [32, -2, -1],
  0b11110: [32, -2],
  0b11111: [32, -1],
};

/** The rotations for a window whose five bits end at weight `2^-lastShift`; 32 is one rotation. */
function windowRotations(value: number, lastShift: number): Rotation[] {
  const powers = RECODED[value] ?? [32, 16, 8, 4, 2, 1].filter((power) => value & power);
  return powers.map((power) => ({
    sign: power < 0 ? -1 : 1,
    shift: lastShift - (31 - Math.clz32(Math.abs(power))),
  }));
}

/** Each entry takes every arctangent that still fits, largest first, until it has `stages`. */
function coarseTable(
  {
    fractionBits,
    coarseBits,
    lastCode,
  }: Pick<RicSchedule, "fractionBits" | "coarseBits" | "lastCode">,
  stages: number,
): CoarseEntry[] {
  const span = 2 ** (fractionBits - coarseBits);
  const atans = range(coarseBits + 1).map((shift) => fixedAtan(shift, EXACT_BITS));
  return range(Math.floor(lastCode / span) + 1).map((index) => {
    const target = BigInt(index) << BigInt(EXACT_BITS - coarseBits);
    const rotations: Rotation[] = [];
    let exact = 0n;
    atans.forEach((atan, shift) => {
      if (rotations.length === stages || exact + atan > target) return;
      rotations.push({ sign: 1, shift });
      exact += atan;
    });
    const sum = Number(roundShift(exact, EXACT_BITS - fractionBits, "even"));
    return { rotations, sum, largestRest: Math.min(lastCode, (index + 1) * span - 1) - sum };
  });
}

/** Derives RIC's tables; at 8 fraction bits they are those of Mahdavi and Timarchi. */
export function ricSchedule(options: RicAngleOptions = {}): RicSchedule {
  const fractionBits = checkInteger(
    "fractionBits",
    options.fractionBits ?? 8,
    6,
    MOST_FRACTION_BITS,
  );
  const enough = Math.max(4, Math.ceil(fractionBits / 3) + 1);
  const coarseBits = checkInteger("coarseBits", options.coarseBits ?? enough, 4, 10);
  if (coarseBits >= fractionBits) {
    throw new UsageError(
      `coarseBits must be below fractionBits, ${fractionBits}, got ${coarseBits}`,
    );
  }
  const format = { fractionBits, coarseBits, lastCode: Number(fixedPi(fractionBits - 1)) };
  const span = 2 ** (fractionBits - coarseBits);
  const largestRest = (table: readonly CoarseEntry[]): number =>
    Math.max(...table.map((entry) => entry.largestRest));
  // The fewest stages that leave no more than the first window can take: 32, at a pinch.
  let coarse = coarseTable(format, 3);
  for (let stages = 4; 16 * largestRest(coarse) >= 33 * span; stages++) {
    coarse = coarseTable(format, stages);
  }

  const restBits = fractionBits - coarseBits + 1;
  const windows = range(Math.ceil(restBits / WINDOW_BITS)).map((n): PreciseWindow => {
    const end = restBits - WINDOW_BITS * (n + 1);
    const low = Math.max(0, end);
    const largest = n === 0 ? largestRest(coarse) >> low : 2 ** (WINDOW_BITS + end - low) - 1;
    return {
      low,
      bits: 32 - Math.clz32(largest),
      rotations: range(largest + 1).map((w) =>
        windowRotations(w << (low - end), fractionBits - end),
      ),
    };
  });
  const fields = (code: number): number[] => {
    const index = Math.floor(checkInteger("angle", code, 0, format.lastCode) / span);
    const rest = code - coarse[index].sum;
    return [index, ...windows.map(({ low, bits }) => (rest >> low) % 2 ** bits)];
  };
  return {
    ...format,
    coarse,
    windows,
    fields,
    rotations(code) {
      const [index, ...values] = fields(code);
      return [...coarse[index].rotations, ...values.flatMap((w, n) => windows[n].rotations[w])];
    },
  };
}
