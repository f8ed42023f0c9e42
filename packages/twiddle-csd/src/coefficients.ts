import { UsageError, checkInteger, fixedCosSin, type RotatorRequest } from "@fftsmith/core";
import type { GuardBits } from "./network/rotator.js";

/**
 * Cosine and sine, times 2^fractionBits, of `step / resolution` of a turn, for angles up to an
 * eighth of a turn. `step` has a fraction only if the resolution is no multiple of 4.
 */
export type OctantConstants = (
  step: number,
  resolution: number,
  fractionBits: number,
) => readonly [cos: number, sin: number];

/** The factor `cos - j sin` of one exponent, in fixed point. */
export interface Coefficient {
  readonly cos: number;
  readonly sin: number;
}

const rounded: OctantConstants = (step, resolution, fractionBits) => {
  const [cos, sin] = fixedCosSin(4 * step, 4 * resolution, fractionBits);
  return [Number(cos), Number(sin)];
};

export function fractionBitsOf(request: RotatorRequest): number {
  return Math.min(request.twiddleWidth - 1, 48);
}

/** The coefficient of each exponent of a request, from those of the first octant. */
export function coefficientsOf(request: RotatorRequest, constants = rounded): Coefficient[] {
  const { resolution } = request;
  const fractionBits = fractionBitsOf(request);
  return request.exponents.map((exponent) => {
    const quadrant = Math.round((4 * exponent) / resolution);
    const step = exponent - (quadrant * resolution) / 4;
    const [cos, size] = constants(Math.abs(step), resolution, fractionBits);
    if (![cos, size].every((x) => Number.isInteger(x) && x >= 0) || cos < Math.max(size, 1)) {
      throw new UsageError(
        `constants must give integers with cos >= sin >= 0, got ${cos} and ${size} at step ${Math.abs(step)}`,
      );
    }
    const sin = step < 0 ? -size : size;
    const around = [cos, sin, -cos, -sin];
    return { cos: around[-quadrant & 3] + 0, sin: around[(1 - quadrant) & 3] + 0 };
  });
}

export function checkGuardBits(guardBits: GuardBits | undefined): void {
  if (guardBits !== undefined && guardBits !== "exact") checkInteger("guardBits", guardBits, 0, 48);
}
