import { checkInteger, fixedAtan, range } from "@fftsmith/core";

export const MOST_ACCURACY_BITS = 72;

/** The rotations of Chen et al.'s CORDIC, which go in groups of four. */
export interface GroupSchedule {
  /**
   * Groups whose angle is looked up and subtracted: shifts 1-4, 4-7 and so on. Each repeats the
   * last shift of the one before, without which the prediction does not converge.
   */
  readonly tableGroups: number;
  /** The shift of the last rotation. Those after the table groups read the angle's bits. */
  readonly lastShift: number;
  /** Whether two multipliers turn by what is then left, which doubles the accuracy. */
  readonly tail: boolean;
  /** Of the angle, in radians. */
  readonly angleFractionBits: number;
}

/** The published 32 rotations in 8 groups, for 35-bit data with 32 fraction bits. */
export const CHEN_BINARY32: GroupSchedule = {
  tableGroups: 5,
  lastShift: 27,
  tail: false,
  angleFractionBits: 34,
};

/** The same with the multiplier tail, for 64-bit data with 61 fraction bits. */
export const CHEN_BINARY64: GroupSchedule = { ...CHEN_BINARY32, tail: true, angleFractionBits: 63 };

/** The shortest schedule whose angle and gain err by about `2^-bits`. */
export function groupSchedule(bits: number, tail = bits > 28): GroupSchedule {
  checkInteger("accuracyBits", bits, 4, MOST_ACCURACY_BITS);
  // An arctangent equals its argument from a third of the precision on. A tail can mend a group more.
  const firstDirect = Math.ceil((bits + 1) / 3) - (tail ? 3 : 0);
  const tableGroups = Math.max(1, Math.ceil((firstDirect - 1) / 3));
  const lastShift = Math.max(1 + 3 * tableGroups, tail ? Math.ceil(bits / 2) : bits);
  return { tableGroups, lastShift, tail, angleFractionBits: bits + 4 };
}

/** Up to four rotations that are done in one clock. */
export interface Group {
  readonly shifts: readonly number[];
  /** What each rotation takes off the angle beyond what the angle's own bits account for. */
  readonly angles: readonly bigint[];
}

export interface Groups {
  readonly table: readonly Group[];
  /** Their `angles` are the small negative differences between arctangent and argument. */
  readonly direct: readonly Group[];
  readonly shifts: readonly number[];
}

export function planGroups(schedule: GroupSchedule): Groups {
  const firstDirect = 1 + 3 * checkInteger("tableGroups", schedule.tableGroups, 1, 12);
  const last = checkInteger("lastShift", schedule.lastShift, firstDirect, MOST_ACCURACY_BITS);
  const bits = checkInteger("angleFractionBits", schedule.angleFractionBits, last + 2, 96);
  const table = range(schedule.tableGroups).map((n) => {
    const shifts = range(4).map((k) => 1 + 3 * n + k);
    return { shifts, angles: shifts.map((shift) => fixedAtan(shift, bits)) };
  });
  const direct = range(Math.ceil((last + 1 - firstDirect) / 4)).map((n) => {
    const shifts = range(4)
      .map((k) => firstDirect + 4 * n + k)
      .filter((shift) => shift <= last);
    const angles = shifts.map((shift) => fixedAtan(shift, bits) - (1n << BigInt(bits - shift)));
    // Without a tail nothing could use the difference, and a few LSBs of it are not worth a table.
    return { shifts, angles: schedule.tail && angles[0] < -3n ? angles : [] };
  });
  return { table, direct, shifts: [...table, ...direct].flatMap((group) => group.shifts) };
}

/** Where an angle sends the rotations. */
export interface Prediction {
  /** For each rotation, whether it is anticlockwise. */
  readonly directions: readonly boolean[];
  /** The angle left for the tail. */
  readonly rest: bigint;
}

/** Predicts every direction for an angle of -45 to 45 degrees, in radians times `2^bits`. */
export function predict({ table, direct }: Groups, bits: number, radians: bigint): Prediction {
  const directions: boolean[] = [];
  let z = radians;
  /** With its sign inverted, the top of z counts in steps of twice the last rotation. */
  const read = (shifts: readonly number[]): boolean[] => {
    const count = BigInt(shifts.length);
    const top = (z >> BigInt(bits + 1 - shifts[shifts.length - 1])) + (1n << (count - 1n));
    if (top >> count) throw new RangeError(`the angle left at shift ${shifts[0]} is out of range`);
    return shifts.map((_, n) => ((top >> (count - 1n - BigInt(n))) & 1n) === 1n);
  };
  const subtract = (angles: readonly bigint[], first: number): void =>
    angles.forEach((angle, n) => (z += directions[first + n] ? -angle : angle));

  table.forEach(({ shifts, angles }, n) => {
    directions.push(...read(shifts));
    subtract(angles, 4 * n);
  });
  const shifts = direct.flatMap((group) => group.shifts);
  directions.push(...read(shifts));
  subtract(
    shifts.map((shift) => 1n << BigInt(bits - shift)),
    4 * table.length,
  );
  direct.forEach(({ angles }, n) => subtract(angles, 4 * (table.length + n)));
  return { directions, rest: z };
}

/** The most that the angle and the gain can be off, as a share of the vector's length. */
export function scheduleError(schedule: GroupSchedule, { table, direct }: Groups): number {
  const unit = 2 ** -schedule.angleFractionBits;
  const rounded = [...table, ...direct].reduce(
    (count, { angles }) => count + angles.length / 2,
    0.75,
  );
  const bend = (groups: readonly Group[]): number =>
    groups.flatMap(({ shifts }) => shifts).reduce((sum, shift) => sum + 8 ** -shift / 3, 0);
  const rest = 2 ** -schedule.lastShift + bend(direct.filter(({ angles }) => angles.length));
  const left = schedule.tail ? rest ** 2 / 2 + rest ** 3 : rest;
  return rounded * unit + bend(direct.filter(({ angles }) => !angles.length)) + left;
}
