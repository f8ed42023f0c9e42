import { nearestTerms, type Term } from "@fftsmith/cordic-common";
import { fixedAtan, range, roundShift } from "@fftsmith/core";

/** Bits kept below the angle's LSB while it is multiplied by pi/4. */
export const ANGLE_GUARD = 3;

/** The rotations of Bamboria's predicting CORDIC, for an angle of `bits` fraction bits. */
export interface SinCosPlan {
  readonly bits: number;
  /**
   * Group k - 1 stands for a turn of `2^-k`: the shifts of its rotations, which all go one way,
   * and what they fall short by, in LSBs. The last group's shortfall is under an LSB and left out.
   */
  readonly groups: readonly { readonly shifts: readonly number[]; readonly shortfall: bigint }[];
  /** The shift of every rotation, in order. */
  readonly shifts: readonly number[];
  readonly quarterPi: readonly Term[];
}

export function sinCosPlan(bits: number): SinCosPlan {
  const count = Math.ceil((bits - Math.log2(3)) / 3);
  const atans = range(bits + 1).map((shift) => fixedAtan(shift, bits + 32));
  const exact = range(count).map((n) => ({
    shifts: [] as number[],
    rest: 1n << BigInt(bits + 31 - n),
  }));
  const addLargestThatFits = (group: (typeof exact)[number]): void => {
    const shift = atans.findIndex((atan) => atan <= group.rest);
    group.shifts.push(shift);
    group.rest -= atans[shift];
  };
  for (const group of exact) while (atans[count] <= group.rest) addLargestThatFits(group);
  // The later rotations can absorb 2^-count in all. At some widths, such as 21, that takes more.
  const room = BigInt(2 ** (bits - count) - count) << 32n;
  while (exact.reduce((sum, { rest }) => sum + rest, 0n) > room) {
    addLargestThatFits(exact.reduce((worst, group) => (group.rest > worst.rest ? group : worst)));
  }
  const groups = exact.map(({ shifts, rest }, n) => ({
    shifts,
    shortfall: n + 1 < count ? roundShift(rest, 32, "even") : 0n,
  }));
  return {
    bits,
    groups,
    shifts: [...groups.flatMap(({ shifts }) => shifts), ...range(bits + 2).slice(count)],
    quarterPi: nearestTerms(Math.PI / 4, 2 ** -(bits + 2)),
  };
}

/** Radians times `2^bits`, from a fraction of an octant with `fractionBits` fraction bits. */
export function octantRadians(plan: SinCosPlan, fraction: bigint, fractionBits: number): bigint {
  const aligned = fraction << BigInt(plan.bits + ANGLE_GUARD - fractionBits);
  const sum = plan.quarterPi.reduce(
    (total, { sign, shift }) => total + BigInt(sign) * (aligned >> BigInt(shift)),
    0n,
  );
  return roundShift(sum, ANGLE_GUARD, "half-up");
}

/** Whether each rotation is anticlockwise: from the angle's bits and one sum, with no iteration. */
export function sinCosDirections({ bits, groups }: SinCosPlan, radians: bigint): boolean[] {
  const bit = (word: bigint, place: number): boolean =>
    ((word >> BigInt(bits - place)) & 1n) === 1n;
  const count = groups.length;
  const signs = groups.map((_, n) => n === 0 || bit(radians, n));
  const half = 1n << BigInt(bits - count);
  const rest = groups.reduce(
    (sum, { shortfall }, n) => (signs[n] ? sum + shortfall : sum - shortfall),
    (radians & (2n * half - 1n)) - half,
  );
  return [
    ...groups.flatMap(({ shifts }, n) => shifts.map(() => signs[n])),
    rest >= 0n,
    ...range(bits + 1)
      .slice(count)
      .map((place) => bit(rest, place)),
  ];
}
