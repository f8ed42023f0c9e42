import { UsageError, checkInteger, range } from "@fftsmith/core";
import type { StageRotation } from "@fftsmith/fft-plan";

// At every point of the pipeline the lane number is a run of neighbouring bits of the position in
// the flow graph, and the beat number is the other bits in order. The lowest bit of that run is the
// point's window. It starts at the top of the position, and commutators slide it down to 0.

/** The windows at one stage's butterflies and rotators. */
export interface StageWindows {
  readonly butterfly: number;
  readonly rotator: number;
}

/** The position in the flow graph of the sample in `lane` at `beat`. */
export function positionOf(window: number, laneBits: number, lane: number, beat: number): number {
  const below = beat & ((1 << window) - 1);
  return ((beat - below) << laneBits) | (lane << window) | below;
}

/** The positions that pass through `lane`, in order of time. */
export function lanePositions(
  size: number,
  window: number,
  laneBits: number,
  lane: number,
): Int32Array {
  const positions = new Int32Array(size >> laneBits);
  return positions.map((_, beat) => positionOf(window, laneBits, lane, beat));
}

/** The coarsest resolution that expresses all `exponents` of `resolution`; 1 if all are 0. */
export function neededResolution(resolution: number, exponents: Int32Array): number {
  const bits = exponents.reduce((all, exponent) => all | exponent, resolution);
  return resolution / (bits & -bits);
}

// Costs are rough areas, in units of one two-way switch on one lane.
const COST_BY_RESOLUTION: Readonly<Record<number, number>> = { 1: 0, 2: 1, 4: 1, 8: 5, 16: 8 };
const GENERAL_COST = 12;
const MOVING_TURN_COST = 0.2;
/** Words just out of a butterfly are a bit wider than after the rotator has rounded them. */
const WIDER_WORD = 1.05;

function rotatorCost(
  { resolution, sequence }: StageRotation,
  window: number,
  laneBits: number,
): number {
  if (resolution <= 4) return 0;
  return range(1 << laneBits).reduce((sum, lane) => {
    const exponents = lanePositions(sequence.length, window, laneBits, lane).map(
      (p) => sequence[p],
    );
    return sum + (COST_BY_RESOLUTION[neededResolution(resolution, exponents)] ?? GENERAL_COST);
  }, 0);
}

/**
 * The cheapest windows: commutators go where they leave the most lanes with small sets of twiddles,
 * and in pairs, as one radix-4 commutator, where they can. `given` fixes the rotators' windows.
 */
export function chooseWindows(
  rotations: readonly StageRotation[],
  laneBits: number,
  given?: readonly number[],
): StageWindows[] {
  const log2Size = rotations.length;
  const lanes = 1 << laneBits;
  if (given && (!Array.isArray(given) || given.length !== log2Size - 1)) {
    throw new UsageError(`windows must list ${log2Size - 1} integers, one for each rotator`);
  }
  type Route = { readonly cost: number; readonly windows: readonly number[] };
  let routes: Route[] = [{ cost: 0, windows: [log2Size - laneBits] }];
  const extend = (
    min: number,
    max: number,
    weight: number,
    costAt: (window: number) => number,
  ): void => {
    routes = range(max - min + 1).flatMap((step): Route[] => {
      const window = max - step;
      const reaching = routes.flatMap(({ cost, windows }) => {
        const slide = windows[windows.length - 1] - window;
        return slide < 0 ? [] : { cost: cost + weight * lanes * Math.ceil(slide / 2), windows };
      });
      if (!reaching.length) return [];
      const best = reaching.reduce((a, b) => (b.cost < a.cost ? b : a));
      return [{ cost: best.cost + costAt(window), windows: [...best.windows, window] }];
    });
    if (!routes.length) throw new UsageError(`windows must never rise, got ${given?.join(", ")}`);
  };

  rotations.forEach((rotation, index) => {
    const bit = log2Size - 1 - index;
    const top = Math.min(bit, log2Size - laneBits);
    const turns = index > 0 && rotations[index - 1].resolution === 4;
    extend(Math.max(0, bit - laneBits + 1), top, 1, (window) =>
      turns && bit + 1 >= window + laneBits ? MOVING_TURN_COST * lanes : 0,
    );
    const bottom = Math.max(0, bit - laneBits);
    const fixed =
      given && bit > 0 ? checkInteger(`windows[${index}]`, given[index], bottom, top) : undefined;
    extend(fixed ?? bottom, fixed ?? top, WIDER_WORD, (window) =>
      rotatorCost(rotation, window, laneBits),
    );
  });
  const [{ windows }] = routes;
  return rotations.map((_, index) => ({
    butterfly: windows[2 * index + 1],
    rotator: windows[2 * index + 2],
  }));
}
