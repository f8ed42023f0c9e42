import { multiplierRotator } from "@fftsmith/complex-multiplier";
import {
  isPowerOfTwo,
  type RotatorFactory,
  type RotatorRequest,
  type Target,
} from "@fftsmith/core";
import { boothRotator, csdRotator } from "@fftsmith/twiddle-csd";

export const tableRotators: Readonly<Record<string, () => RotatorFactory>> = {
  multiplier: () => multiplierRotator(),
  "multiplier-4": () => multiplierRotator({ multipliers: 4 }),
  "multiplier-25x18": () => multiplierRotator({ maxDataWidth: 25, maxCoefficientWidth: 18 }),
  "multiplier-18x18": () =>
    multiplierRotator({ maxDataWidth: 18, maxCoefficientWidth: 18, blockRam: true }),
  csd: () => csdRotator(),
  booth: () => boothRotator(),
  "booth-ram": () => boothRotator({ blockRam: true }),
};

/** The distinct distances from an axis, other than none: one pair of constants each. */
function anglesOf({ exponents, resolution }: RotatorRequest): number {
  const offsets = exponents.map((exponent) => (4 * exponent) % resolution).filter(Boolean);
  return new Set(offsets.map((offset) => Math.min(offset, resolution - offset))).size;
}

/** What "auto" picks for. */
export interface RotatorGoal {
  readonly target: Target;
  readonly dsp: boolean;
  /** Whether the architecture needs just one rotator, and so leaves DSP blocks to spare. */
  readonly alone?: boolean;
}

/** The name of the smallest rotator for a request that needs more than quarter turns. */
export function autoRotatorName(
  request: RotatorRequest,
  { target, dsp, alone }: RotatorGoal,
): string {
  const angles = anglesOf(request);
  if (angles <= 1) return "csd";
  if (!dsp || target === "ice40" || target === "asic") {
    if (angles <= 2) return "csd";
    // A six-input LUT holds a whole CORDIC bit; on the other fabrics that takes two cells.
    const cordicFits = isPowerOfTwo(request.resolution) && request.twiddleWidth <= 24;
    if (target === "xc7" && angles > 16 && cordicFits) return "cordic";
    return target === "ice40" ? "booth-ram" : "booth";
  }
  if (request.twiddleWidth > 18) return "multiplier";
  // A fourth block saves the adders that follow a folded table.
  const oneBlockEach = target === "xc7" && request.inputWidth <= 25 && request.twiddleWidth <= 17;
  if (alone && angles > 8 && oneBlockEach) return "multiplier-4";
  // One DSP block a product, where that loses about as much as the output's own rounding does.
  const needed = request.outputWidth + Math.min(request.shift, 0);
  if (target === "xc7") return needed <= 24 ? "multiplier-25x18" : "multiplier";
  return needed <= 18 ? "multiplier-18x18" : "multiplier";
}
