import {
  CUTS,
  applyFactors,
  factorsValue,
  foldedRotator,
  guardBitsFor,
  noiseBound,
  peakGain,
  refuseUnfoldable,
  residualAngles,
  usefulBits,
  worstMiss,
  type Cut,
} from "@fftsmith/cordic-common";
import {
  UsageError,
  checkChoice,
  checkInteger,
  type Refusal,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { msrAdders, msrCoefficient, turnQuarters, type MsrCoefficient } from "./coefficient.js";
import { leadOf, mirrored, wireDatapath, type Datapath, type Steps } from "./datapath.js";
import { checkSearch, searchMsr, type MsrSearch } from "./search.js";
import { sizedCoefficients } from "./sizing.js";

/**
 * With no options, the rotator sizes itself by the request's `twiddleWidth`. Otherwise give a
 * `partition` to search, or each `coefficient` yourself.
 */
export interface MsrOptions extends Partial<MsrSearch> {
  /** The coefficient of a twiddle, or a refusal. Asked only for `0 < exponent <= resolution / 8`. */
  coefficient?(exponent: number, resolution: number): MsrCoefficient | Refusal;
  /** Bits kept below the output's LSB; by default from the number of terms. */
  readonly guardBits?: number;
  /** What becomes of the bits that a shift loses; "nearest" by default. */
  readonly cut?: Cut;
}

/** The search takes a millisecond or two for each angle. */
const MOST_ANGLES = 8192;

function coefficientsFor(
  sizes: readonly number[],
  request: RotatorRequest,
  options: MsrOptions,
): (MsrCoefficient | Refusal)[] {
  const { coefficient, partition } = options;
  const { resolution } = request;
  const coefficientBits = options.coefficientBits ?? usefulBits(request);
  if (coefficient) return sizes.map((size) => coefficient(size, resolution));
  if (!partition) return sizedCoefficients(sizes, resolution, coefficientBits);
  return sizes.map((size) =>
    searchMsr(size, resolution, { ...options, partition, coefficientBits }),
  );
}

/** The core sees real and imaginary parts swapped, so it multiplies by the conjugate. */
function stepsOf(coefficient: MsrCoefficient): Steps {
  const { quarterTurns, factors } = msrCoefficient(coefficient.factors);
  return mirrored({ quarters: quarterTurns + coefficient.quarterTurns, factors });
}

function build(request: RotatorRequest, options: MsrOptions): Rotator | Refusal {
  const { resolution } = request;
  const { cut = "nearest" } = options;
  const angles = residualAngles(request, "nearest");
  const sizes = [...new Set(angles.map(Math.abs))].filter(Boolean).sort((a, b) => a - b);
  if (sizes.length > MOST_ANGLES) {
    return {
      refused:
        `its table would need a search for ${sizes.length} angles; ` +
        `the most is ${MOST_ANGLES}, a resolution of ${8 * MOST_ANGLES}`,
    };
  }
  const forward = new Map<number, Steps>(
    angles.includes(0) ? [[0, { quarters: 0, factors: [] }]] : [],
  );
  let adders = 0;
  for (const [n, found] of coefficientsFor(sizes, request, options).entries()) {
    if ("refused" in found) return found;
    forward.set(sizes[n], stepsOf(found));
    adders = Math.max(adders, msrAdders(found));
  }
  const schedule = (angle: number): Steps => {
    const steps = forward.get(Math.abs(angle));
    if (!steps)
      throw new UsageError(`this rotator was built without the angle ${angle}/${resolution}`);
    return angle < 0 ? mirrored(steps) : steps;
  };

  const bothWays = angles.length > forward.size;
  const table = bothWays
    ? forward
    : new Map(angles.map((angle) => [Math.abs(angle), schedule(angle)]));
  const path: Datapath = { table, bothWays, cut };
  const most = (measure: (steps: Steps) => number): number =>
    [...forward.values()].reduce((largest, steps) => Math.max(largest, measure(steps)), 0);

  return foldedRotator(request, {
    name: "msr",
    summary: "sub-rotations that scale and turn at once, so that no gain correction is needed.",
    fold: "nearest",
    guardBits: options.guardBits ?? guardBitsFor(adders / 2),
    peakGain: most(({ factors }) => peakGain(factors)),
    noise: most(({ factors }) => noiseBound(factors, cut)),
    relativeError: worstMiss(angles, resolution, (angle) => {
      const { quarters, factors } = schedule(angle);
      return turnQuarters(factorsValue(factors), quarters);
    }),
    leadCycles: leadOf(path),
    wire: (top, core) => wireDatapath(top, core, path),
    schedule,
    quarters: (steps) => steps.quarters,
    turn: (math, x, y, { factors }) => applyFactors(math, x, y, factors, cut),
  });
}

/**
 * Rotators made of a mixed-scaling-rotation CORDIC. A request for many angles gets the generalized
 * form, one datapath steered by a table; a request for one gets the dedicated form, whose shifts
 * are wires.
 */
export function msrRotator(options: MsrOptions = {}): RotatorFactory {
  checkSearch({
    ...options,
    partition: options.partition ?? [],
    coefficientBits: options.coefficientBits ?? 1,
  });
  checkChoice("cut", options.cut ?? "nearest", CUTS);
  checkInteger("guardBits", options.guardBits ?? 0, 0, 16);
  if (options.coefficient && options.partition) {
    throw new UsageError("give either partition, to search, or coefficient, but not both");
  }
  return { name: "msr", build: (request) => refuseUnfoldable(request) ?? build(request, options) };
}
