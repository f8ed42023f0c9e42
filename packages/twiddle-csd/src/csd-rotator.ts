import {
  ceilLog2,
  checkChoice,
  checkInteger,
  isPowerOfTwo,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { bitFields, cascade, octantFields } from "./cascade.js";
import {
  checkGuardBits,
  coefficientsOf,
  fractionBitsOf,
  type OctantConstants,
} from "./coefficients.js";
import { diagonalNetwork, octantNetwork, onDiagonals } from "./constant-networks.js";
import { decidingBits } from "./network/controls.js";
import { estimateCells, type Network } from "./network/network.js";
import { networkRotator, type GuardBits } from "./network/rotator.js";
import { shareSubexpressions, splitFactor, withFactors, type SharedConstants } from "./sharing.js";

export interface CsdRotatorOptions {
  readonly guardBits?: GuardBits;
  /** The multiples that constants may share, such as `[3, 5]`; by default found by search. */
  readonly factors?: readonly number[];
  /** Multiplex the constants' terms (the default, and smaller), or a bank of whole products. */
  readonly select?: "terms" | "products";
  /** Constants to use in place of the nearest ones. */
  readonly constants?: OctantConstants;
  /**
   * Build a cascade of exactly two rotators where the resolution allows: the fine one takes this
   * many bits of the angle to the nearest axis, and the coarse one the rest.
   */
  readonly fineBits?: number;
}

/** One rotator serves up to this many first-octant angles: those of W64. */
const MAX_ANGLES = 9;
const MAX_CODE_BITS = 8;

/**
 * Rotators with no table and no multiplier: shifts and adds of canonical signed digits. A large
 * set of exponents gets a cascade of a coarse rotator and finer ones.
 */
export function csdRotator(options: CsdRotatorOptions = {}): RotatorFactory {
  const { fineBits } = options;
  checkGuardBits(options.guardBits);
  checkChoice("select", options.select ?? "terms", ["terms", "products"]);
  options.factors?.forEach(splitFactor);
  if (fineBits !== undefined) checkInteger("fineBits", fineBits, 1, 5);
  const build = (request: RotatorRequest): Rotator => single(request, options);
  return {
    name: "csd",
    build(request) {
      const { resolution, exponents } = request;
      if (resolution > 2 ** 30) return { refused: "the resolution must be at most 2^30" };
      const fromAxis = (e: number): number =>
        Math.min((4 * e) % resolution, resolution - ((4 * e) % resolution));
      const few = new Set(exponents.map(fromAxis)).size <= MAX_ANGLES;
      if (few && decidingBits(exponents).length <= MAX_CODE_BITS) return build(request);

      const width = ceilLog2(resolution);
      if (fineBits !== undefined) {
        if (
          isPowerOfTwo(resolution) &&
          width >= fineBits + 3 &&
          width <= fineBits + MAX_CODE_BITS
        ) {
          return cascade(request, octantFields(resolution, fineBits), build);
        }
        const sizes = `2^${fineBits + 3} to 2^${fineBits + MAX_CODE_BITS}`;
        return { refused: `fineBits ${fineBits} needs a resolution from ${sizes}; leave it out` };
      }
      const cuts: number[] = [];
      for (let cut = width - (isPowerOfTwo(resolution) ? 4 : 3); cut > 0; cut -= 3) cuts.push(cut);
      // Several coefficient errors add up, so each is made smaller.
      const twiddleWidth = request.twiddleWidth + (options.constants ? 0 : 1);
      return {
        ...cascade({ ...request, twiddleWidth }, bitFields(resolution, cuts), build),
        request,
      };
    },
  };
}

function single(request: RotatorRequest, options: CsdRotatorOptions): Rotator {
  const { factors, select = "terms", guardBits } = options;
  const fractionBits = fractionBitsOf(request);
  const coefficients = coefficientsOf(request, options.constants);
  const diagonal = onDiagonals(coefficients, fractionBits);
  const parts = coefficients.flatMap(({ cos, sin }) =>
    diagonal ? [cos * sin && 2 * cos] : [cos, sin],
  );
  const magnitudes = [...new Set(parts.map(Math.abs))].filter(Boolean);

  const networkOf = (shared: SharedConstants): Network => {
    const constants = { coefficients, fractionBits, magnitudes, shared };
    return diagonal ? diagonalNetwork(constants) : octantNetwork(constants, select);
  };
  const width = request.outputWidth + (guardBits === "exact" ? fractionBits : 2);
  const shared = factors
    ? withFactors(magnitudes, factors)
    : shareSubexpressions(magnitudes, (candidate) => estimateCells(networkOf(candidate), width));
  return networkRotator(request, networkOf(shared), {
    name: "csd",
    summary: `shifts and adds for the constants ${magnitudes.join(", ")}, over 2^${fractionBits}.`,
    guardBits,
    minFraction: Number(diagonal),
    decoding: "logic",
  });
}
