import { ONE, nearestTerms, type Term, type Terms } from "@fftsmith/cordic-common";
import { fixedPi, range } from "@fftsmith/core";

/** A rotation without growth: cosine and sine, each as signed powers of two. */
interface Turn {
  readonly cos: readonly Term[];
  readonly sin: readonly Term[];
}

/** One stage of the core. */
export interface Unit {
  /** What steers it: a bit of the coarse field, a recoded digit, or a bit of the plain angle. */
  readonly source: "coarse" | "digit" | "bit";
  readonly index: number;
  /** Its terms where the size of its digit is 0, 1 or 2; the turn is anticlockwise. */
  readonly choices: readonly Terms[];
  readonly registers: "every" | "output" | "none";
}

export interface ArcPlan {
  /** Fraction bits of the angle in radians; even. */
  readonly angleBits: number;
  /** Angle LSBs in a 1024th of a turn; a multiple of 2^-8. */
  readonly angleConstant: number;
  /** 1 / sqrt(2), for the odd eighths of a turn. */
  readonly halfRoot: readonly Term[];
  readonly units: readonly Unit[];
  readonly published: boolean;
}

/** Terms from signed shifts: 3 is 2^-3, and -11 is minus 2^-11. */
function terms(...shifts: number[]): Term[] {
  return shifts.map((shift) => ({ sign: shift < 0 ? -1 : 1, shift: Math.abs(shift) }));
}

/** Lines the turns up so that like terms share an operand, the largest first. */
function choicesOf(...turns: Turn[]): Terms[] {
  const all = [{ cos: [ONE], sin: [] }, ...turns];
  const columns = (["cos", "sin"] as const).flatMap((part) =>
    range(Math.max(...all.map((turn) => turn[part].length))).map((n) =>
      all.map((turn) => (turn[part][n] ? { ...turn[part][n], imaginary: part === "sin" } : null)),
    ),
  );
  const size = (column: Terms): number => Math.min(...column.map((term) => term?.shift ?? 99));
  columns.sort((a, b) => size(a) - size(b));
  return all.map((_, choice) => columns.map((column) => column[choice]));
}

/** The second-order turn by 2^-shift, on the published 14 fraction bits. */
function publishedTurn(shift: number): Turn {
  return { cos: shift <= 6 ? terms(0, -(2 * shift + 1)) : [ONE], sin: terms(shift) };
}

/** The turn by 2^-shift, with as many terms as `tolerance` takes. */
function derivedTurn(shift: number, tolerance: number): Turn {
  const sums = [0, 0, 0, 0];
  for (let n = 0, term = 1; n < 20; term *= 2 ** -shift / ++n) sums[n % 4] += term;
  return {
    cos: nearestTerms(sums[0] - sums[2], tolerance),
    sin: nearestTerms(sums[1] - sums[3], tolerance),
  };
}

type TurnFor = (shift: number) => Turn;

function coarseUnits(turnFor: TurnFor, published: boolean): Omit<Unit, "registers">[] {
  const unit = (index: number, turn: Turn): Omit<Unit, "registers"> => ({
    source: "coarse",
    index,
    choices: choicesOf(turn),
  });
  if (!published) return [2, 1, 0].map((index) => unit(index, turnFor(4 - index)));
  // The square of the 2^-4 unit turns a little too far; the first is trimmed to make up for it.
  const eighth = (trim: number): Turn => ({ cos: terms(0, -7), sin: terms(3, -trim) });
  return [unit(2, eighth(11)), unit(2, eighth(12)), unit(1, eighth(12)), unit(0, turnFor(4))];
}

function recodedUnits(angleBits: number, turnFor: TurnFor, published: boolean): Unit[] {
  const registers = published ? "output" : "every";
  const digits = range((angleBits - 4) / 2).map((index): Unit => ({
    source: "digit",
    index,
    choices: choicesOf(turnFor(angleBits - 2 * index), turnFor(angleBits - 2 * index - 1)),
    // The published stages are two adders deep, so the one-adder units go in pairs.
    registers: published && index % 2 ? "none" : registers,
  }));
  const coarse = coarseUnits(turnFor, published).map((unit): Unit => ({ ...unit, registers }));
  return [...coarse, ...digits.reverse()];
}

/** A unit for each bit of the angle, with the 2^-4 unit repeated for the bits above it. */
function plainUnits(angleBits: number, turnFor: TurnFor, published: boolean): Unit[] {
  return range(angleBits - 1)
    .reverse()
    .flatMap((index) => {
      const shift = angleBits - index;
      const choices = choicesOf(turnFor(Math.max(4, shift)));
      const unit: Unit = {
        source: "bit",
        index,
        choices,
        registers: published ? "output" : "every",
      };
      return range(2 ** Math.max(0, 4 - shift)).map(() => unit);
    });
}

/** The published units, or units derived for an accuracy of `bits`. */
export function arcPlan(bits: number | "published", recoded: boolean): ArcPlan {
  const published = bits === "published";
  const angleBits = published ? 14 : Math.max(6, 2 * Math.floor(bits / 2));
  const tolerance = published ? 0 : 2 ** -(Math.max(bits, angleBits) + 2);
  const turnFor = published ? publishedTurn : (shift: number) => derivedTurn(shift, tolerance);
  return {
    angleBits,
    angleConstant: published ? 3217 / 32 : Number(fixedPi(angleBits - 1)) / 256,
    halfRoot: published
      ? terms(0, -2, -4, 6, 8, 14)
      : [ONE, ...nearestTerms(Math.SQRT1_2 - 1, tolerance)],
    units: (recoded ? recodedUnits : plainUnits)(angleBits, turnFor, published),
    published,
  };
}

/**
 * Splits an angle from 0 to pi/8 into a coarse field and `count` digits from -2 to 2, the lowest
 * first: `angle = coarse * 4^count + sum of digits[g] * 4^g`.
 *
 * @example
 * arcRecode(1023, 5); // { coarse: 1, digits: [-1, 0, 0, 0, 0] }
 */
export function arcRecode(angle: number, count: number): { coarse: number; digits: number[] } {
  // Each digit is what lies between two roundings of the angle.
  const rounded = (g: number): number => Math.round(angle / 4 ** g);
  return {
    coarse: rounded(count),
    digits: range(count).map((g) => rounded(g) - 4 * rounded(g + 1)),
  };
}

/** The digit that steers each unit, for an angle from 0 to pi/8 in the plan's LSBs. */
export function unitDigits(plan: ArcPlan, angle: number): number[] {
  const { coarse, digits } = arcRecode(angle, (plan.angleBits - 4) / 2);
  return plan.units.map(({ source, index }) =>
    source === "digit"
      ? digits[index]
      : Math.floor((source === "coarse" ? coarse : angle) / 2 ** index) % 2,
  );
}
