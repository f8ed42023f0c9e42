import { unitVector, type Complex } from "@fftsmith/cordic-common";
import { UsageError, checkChoice, checkInteger, quote, range } from "@fftsmith/core";
import {
  UNITY,
  factorOf,
  nearestSum,
  productCount,
  productsOf,
  subRotations,
  sumsOf,
  type Product,
} from "./candidates.js";
import {
  msrPartitions,
  quietestOrder,
  roundOffOf,
  type MsrCoefficient,
  type MsrSignal,
} from "./coefficient.js";
import { nearestProduct, survivors } from "./trellis.js";

export const MSR_METHODS = ["exhaustive", "greedy", "trellis"] as const;

export interface MsrSearch extends MsrSignal {
  /** The most adders of each sub-rotation, in the order of the datapath: even, from 2 to 16. */
  readonly partition: readonly number[];
  /** The longest shift. */
  readonly coefficientBits: number;
  /**
   * "greedy" takes the best next sub-rotation; "trellis" keeps the best product for each choice
   * of the latest one. By default "exhaustive" while that is quick, and "trellis" beyond.
   */
  readonly method?: (typeof MSR_METHODS)[number];
}

const QUICK_PRODUCTS = 60_000;

/** A coefficient with its mean-square error. */
interface Scored {
  readonly coefficient: MsrCoefficient;
  readonly error: number;
}

export function checkSearch({
  partition,
  coefficientBits,
  method,
  dataBits,
  power,
}: MsrSearch): void {
  const even = (adders: number): boolean => adders >= 2 && adders <= 16 && adders % 2 === 0;
  if (!Array.isArray(partition) || partition.length > 20 || !partition.every(even)) {
    throw new UsageError(
      `partition must list up to 20 even adder counts from 2 to 16, got ${quote(partition)}; try [4, 6]`,
    );
  }
  checkInteger("coefficientBits", coefficientBits, 1, 44);
  checkInteger("dataBits", dataBits ?? 1, 1, 64);
  checkChoice("method", method ?? "trellis", MSR_METHODS);
  if (!((power ?? 1) > 0)) throw new UsageError(`power must be positive, got ${quote(power)}`);
}

/** The best of `heads` with a last sub-rotation, which is looked up instead of listed. */
function complete(
  heads: readonly Product[],
  adders: number,
  target: Complex,
  search: MsrSearch,
  reorder: boolean,
): Scored {
  const { coefficientBits, dataBits, power = 2 } = search;
  const sums = range(adders / 2 + 1).map((count) => sumsOf(count, coefficientBits));
  let best: Scored = { coefficient: { quarterTurns: 0, factors: [] }, error: Infinity };
  for (const head of heads) {
    const size = head.re ** 2 + head.im ** 2;
    let re = (target[0] * head.re + target[1] * head.im) / size;
    let im = (target[1] * head.re - target[0] * head.im) / size;
    for (let quarterTurns = 0; quarterTurns < 4; quarterTurns++, [re, im] = [im, -re]) {
      for (let real = 0; real < sums.length; real++) {
        const c = nearestSum(sums[real], re - 1);
        const realError = power * size * (re - 1 - c.value) ** 2;
        if (realError >= best.error) continue;
        const s = nearestSum(sums[sums.length - 1 - real], im);
        const approximation = realError + power * size * (im - s.value) ** 2;
        if (approximation >= best.error) continue;
        const listed = [...head.factors, factorOf(c, s)];
        const factors = reorder ? quietestOrder(listed) : listed;
        const error = approximation + roundOffOf(factors, dataBits);
        if (error < best.error) best = { coefficient: { quarterTurns, factors }, error };
      }
    }
  }
  return best;
}

function run(target: Complex, search: MsrSearch, reorder: boolean): Scored {
  checkSearch(search);
  const { partition, coefficientBits: bits, power = 2 } = search;
  if (partition.length === 0) {
    const error = power * ((target[0] - 1) ** 2 + target[1] ** 2);
    return { coefficient: { quarterTurns: 0, factors: [] }, error };
  }
  const [early, last] = [partition.slice(0, -1), partition[partition.length - 1]];
  const method =
    search.method ?? (productCount(early, bits) <= QUICK_PRODUCTS ? "exhaustive" : "trellis");
  const advance = (heads: readonly Product[], adders: number): Product[] => {
    const next = survivors(heads, subRotations(adders, bits), target);
    return method === "greedy" ? [nearestProduct(next, target)] : next;
  };
  const heads = method === "exhaustive" ? productsOf(early, bits) : early.reduce(advance, [UNITY]);
  return complete(heads, last, target, search, reorder);
}

function twiddle(exponent: number, resolution: number): Complex {
  checkInteger("resolution", resolution, 2, 2 ** 24);
  const [cos, sin] = unitVector(checkInteger("exponent", exponent, 0, resolution - 1), resolution);
  return [cos, -sin];
}

/**
 * The coefficient for `exp(-2 pi j exponent / resolution)` with the least approximation and
 * round-off error that the method finds. Sub-rotations stay in the partition's order, so that
 * all twiddles fit one datapath.
 */
export function searchMsr(exponent: number, resolution: number, search: MsrSearch): MsrCoefficient {
  return run(twiddle(exponent, resolution), search, false).coefficient;
}

/** For a dedicated rotator: the best coefficient over all partitions of `adders`, in any order. */
export function bestMsr(
  exponent: number,
  resolution: number,
  search: Omit<MsrSearch, "partition"> & { readonly adders: number },
): MsrCoefficient {
  const target = twiddle(exponent, resolution);
  // Only the last sub-rotation is looked up; a larger one before it would be slow to list.
  const practical = (partition: number[]): boolean =>
    partition.every((adders, n) => adders <= (n === partition.length - 1 ? 12 : 4));
  const { coefficient } = msrPartitions(search.adders)
    .filter(practical)
    .map((partition) => run(target, { ...search, partition }, true))
    .reduce((best, found) => (found.error < best.error ? found : best));
  return { ...coefficient, factors: coefficient.factors.filter((terms) => terms.length > 1) };
}
