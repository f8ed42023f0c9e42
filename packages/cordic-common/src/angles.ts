import { fixedAtan, fixedCosSin, fixedPi } from "@fftsmith/core";

/** A complex number, real part first. */
export type Complex = readonly [re: number, im: number];

/**
 * atan(2^-shift) with `2^bits` to the turn, rounded.
 *
 * @example
 * atanTurns(0, 20); // 131072, an eighth of a turn
 */
export function atanTurns(shift: number, bits: number): number {
  const wide = bits + 32;
  const doubled = (fixedAtan(shift, wide) << BigInt(bits)) / fixedPi(wide);
  return Number((doubled + 1n) >> 1n);
}

/** The growth in length over micro-rotations by atan(2^-shift), one for each of `shifts`. */
export function cordicGain(shifts: readonly number[]): number {
  return Math.sqrt(shifts.reduce((square, shift) => square * (1 + 4 ** -shift), 1));
}

/** The unit vector at `step / steps` of a turn, anticlockwise, the same in every engine. */
export function unitVector(step: number, steps: number): Complex {
  const [cos, sin] = fixedCosSin(step, steps, 60);
  return [Number(cos) / 2 ** 60, Number(sin) / 2 ** 60];
}

export function multiply([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}

/** `|a - b|`. Unlike `Math.hypot`, it is the same in every engine. */
export function distance(a: Complex, b: Complex = [0, 0]): number {
  const [re, im] = [a[0] - b[0], a[1] - b[1]];
  return Math.sqrt(re * re + im * im);
}
