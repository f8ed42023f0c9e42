import { roundShift } from "@fftsmith/core";
import {
  addHybrid,
  digitsFromBinary,
  digitsValue,
  foldDigits,
  negateDigits,
  shiftDigits,
  type SignedDigits,
} from "@fftsmith/redundant";
import type { MuxPlan } from "./plan.js";

/** The later stages on one kind of word. `add` is `a + sign * b / 2^shift`. */
function runStages<T>(
  signs: readonly number[],
  first: number,
  [x, y]: readonly T[],
  add: (a: T, sign: number, b: T, shift: number) => T,
): T[] {
  for (let shift = first; shift < signs.length; shift++) {
    [x, y] = [add(x, -signs[shift], y, shift), add(y, signs[shift], x, shift)];
  }
  return [x, y];
}

/** The model of `fs_mux_cordic` and the rounding after it, for `angle` in the plan's units. */
export function firstQuadrant(
  plan: MuxPlan,
  angle: number,
  start: bigint,
): { cos: bigint; sin: bigint; residual: number } {
  const { muxStages, vectors, width } = plan;
  let residual = angle;
  const signs = plan.table.map((step) => {
    const sign = residual < 0 ? -1 : 1;
    residual -= sign * step;
    return sign;
  });
  const picked = signs
    .slice(1, muxStages)
    .reduce((index, sign, n) => index | (+(sign < 0) << n), 0);
  const begin = muxStages ? [vectors[picked], vectors[vectors.length - 1 - picked]] : [start, 0n];

  const addBinary = (a: bigint, sign: number, b: bigint, shift: number): bigint =>
    a + BigInt(sign) * (b >> BigInt(shift));
  const addDigits = (a: SignedDigits, sign: number, b: SignedDigits, shift: number): SignedDigits =>
    foldDigits(addHybrid(a, shiftDigits(sign < 0 ? negateDigits(b) : b, shift), width), width);
  const vector =
    plan.adders === "carry-free"
      ? runStages(
          signs,
          muxStages,
          begin.map((part) => digitsFromBinary(part, width)),
          addDigits,
        ).map(digitsValue)
      : runStages(signs, muxStages, begin, addBinary);
  const [cos, sin] = vector.map((part) => roundShift(part, plan.guardBits, "even"));
  return { cos, sin, residual };
}
