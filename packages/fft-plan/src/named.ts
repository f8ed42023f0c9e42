import { checkInteger, range } from "@fftsmith/core";
import { fillMatrix, matrixPlan, radix2k, type Plan, type PlanTree } from "./plan.js";

/** Whole groups of `k` stages, then what is left. */
function groupsOf(log2Size: number, k: number): number[] {
  return range(Math.ceil(log2Size / k)).map((group) => Math.min(k, log2Size - group * k));
}

/** A group that peels one stage at a time from its end, so that its rotators are W4, W8, W16... */
function plainGroup(stages: number): PlanTree {
  return stages === 1 ? 1 : [plainGroup(stages - 1), 1];
}

/**
 * Radix-2^2 whose first `pairs` stage pairs apply one cell a stage early, which leaves their
 * tables even exponents alone (Kim and Park, "Long-Point FFT Processing Based on Twiddle Factor
 * Table Reduction"). By default, the pairs that span 128 points or more.
 */
export function evenExponentPlan(
  log2Size: number,
  pairs: number = Math.max(0, Math.floor((log2Size - 5) / 2)),
): Plan {
  checkInteger("pairs", pairs, 0, Math.floor((log2Size - 1) / 2));
  const matrix = radix2k(groupsOf(log2Size, 2)).matrix.map((row) => [...row]);
  for (const pair of range(pairs)) matrix[2 * pair][0] = 2 * pair + 1;
  return matrixPlan(matrix);
}

/**
 * The radix-2^k of Wang, Xiong, Zhang and Wei, "Fixed-Point Analysis and Parameter Optimization
 * of the Radix-2^k Pipelined FFT Processor": inside a group, stages go in pairs.
 */
export function pairedRadix2k(groups: readonly number[]): Plan {
  const paired = (stages: number): PlanTree => (stages <= 2 ? stages : [2, paired(stages - 2)]);
  return radix2k(groups.map((k) => paired(checkInteger("a plan's group", k, 1, 16))));
}

/** The plans that have a name at every size. */
export const NAMED_PLANS: Readonly<Record<string, (log2Size: number) => Plan>> = {
  "radix-2": (log2Size) => radix2k(groupsOf(log2Size, 1)),
  "radix-2-dit": (log2Size) => matrixPlan(fillMatrix(log2Size, (_, j) => log2Size - 1 - j)),
  ...Object.fromEntries(
    [2, 3, 4, 5, 6].map((k) => [`radix-2^${k}`, (r: number) => radix2k(groupsOf(r, k))]),
  ),
  ...Object.fromEntries(
    [4, 5, 6].map((k) => [`plain-2^${k}`, (r: number) => radix2k(groupsOf(r, k).map(plainGroup))]),
  ),
  "even-exponent": (log2Size) => evenExponentPlan(log2Size),
};
