import { fixedCosSin, range } from "@fftsmith/core";

/** cos and sin of k / size of a turn, each as a double and the double that it falls short by. */
export interface Roots {
  readonly cos: Float64Array;
  readonly sin: Float64Array;
  readonly cosLow: Float64Array;
  readonly sinLow: Float64Array;
}

const TABLE_BITS = 128;
const KEPT_BITS = 112;
const DROPPED = BigInt(2 * TABLE_BITS - KEPT_BITS);
const CACHED_SIZES = 24;
const cache = new Map<number, Roots>();

function splitProduct(product: bigint): [number, number] {
  const value = (product + (1n << (DROPPED - 1n))) >> DROPPED;
  const high = Number(value);
  return [high / 2 ** KEPT_BITS, Number(value - BigInt(high)) / 2 ** KEPT_BITS];
}

/** The roots of unity, as products of a coarse and a fine one: few series, and exact on the axes. */
export function rootsOfUnity(size: number): Roots {
  const cached = cache.get(size);
  if (cached) return cached;
  const step = Math.ceil(Math.sqrt(size));
  const fine = range(step).map((k) => fixedCosSin(k, size, TABLE_BITS));
  const coarse = range(step).map((k) => fixedCosSin(k * step, size, TABLE_BITS));
  const [cos, sin, cosLow, sinLow] = range(4).map(() => new Float64Array(size));
  for (let k = 0; k < size; k++) {
    const [a, b] = coarse[Math.floor(k / step)];
    const [c, d] = fine[k % step];
    [cos[k], cosLow[k]] = splitProduct(a * c - b * d);
    [sin[k], sinLow[k]] = splitProduct(a * d + b * c);
  }
  if (cache.size >= CACHED_SIZES) cache.clear();
  const roots = { cos, sin, cosLow, sinLow };
  cache.set(size, roots);
  return roots;
}
