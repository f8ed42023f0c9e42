import {
  buildRotator,
  measureRotator,
  range,
  rotatorBlock,
  seededRandom,
  type Block,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
  type RotatorSamples,
} from "@fftsmith/core";
import { countToggles, gateLevel, synthesize } from "@fftsmith/synth";

const CELLS = { target: "asic", goal: "speed", timing: true } as const;

/** Standard-cell area in two-input NAND gates, and the longest path. */
export async function cellCost(block: Block): Promise<{ gates: number; delayNs: number }> {
  const { gates = NaN, criticalPathNs = NaN } = await synthesize(block, CELLS);
  return { gates: Math.round(gates), delayNs: criticalPathNs };
}

/** Toggles in all on the nets of the standard-cell netlist, under the block's own vectors. */
export async function gateToggles(block: Block): Promise<number> {
  const netlist = await gateLevel(block, CELLS);
  const { total } = await countToggles(netlist, block.vectors(1), { levels: 1 });
  return total;
}

/** Uniform noise at half of full scale, turned by each exponent in turn. */
export function noiseSamples(
  { inputWidth, exponents }: RotatorRequest,
  count = 16384,
): RotatorSamples {
  const random = seededRandom(1);
  const limit = 2 ** (inputWidth - 2);
  const noise = (): Float64Array =>
    Float64Array.from(range(count), () => random.integer(-limit, limit - 1));
  return {
    re: noise(),
    im: noise(),
    exponents: range(count).map((n) => exponents[n % exponents.length]),
  };
}

/** Samples in the vectors on which toggles are counted. */
export const TOGGLE_SAMPLES = 96;

export interface RotatorFigures {
  readonly latency: number;
  readonly lead: number;
  readonly adders: number;
  readonly sqnrDb: number;
  readonly worstError: number;
}

/** A rotator, its block, and the figures that need no tool. */
export function describeRotator(
  factory: RotatorFactory,
  request: RotatorRequest,
): { rotator: Rotator; block: Block; figures: RotatorFigures } {
  const rotator = buildRotator(factory, request);
  const { sqnrDb, worstError } = measureRotator(rotator, noiseSamples(request));
  const { latencyCycles: latency, leadCycles: lead, structure } = rotator;
  return {
    rotator,
    block: rotatorBlock(rotator, { samples: TOGGLE_SAMPLES }),
    figures: { latency, lead, adders: structure.adders ?? 0, sqnrDb, worstError },
  };
}
