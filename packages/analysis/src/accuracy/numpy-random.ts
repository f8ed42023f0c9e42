import { checkInteger } from "@fftsmith/core";

/** The draws of `numpy.random.default_rng(seed)`, so that figures can be repeated in Python. */
export interface NumpyRandom {
  /** `integers(low, high, size=count)`: from `low` up to, not including, `high`. */
  integers(low: number, high: number, count: number): Float64Array;
  /** `uniform(low, high, size=count)`. */
  uniform(low: number, high: number, count: number): Float64Array;
}

const MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;

/** The eight words that numpy's `SeedSequence` makes of one. */
function expandSeed(seed: number): bigint[] {
  const fold = (x: number): number => (x ^ (x >>> 16)) >>> 0;
  const hasher = (constant: number, step: number) => (word: number) => {
    const mixed = word ^ constant;
    constant = Math.imul(constant, step);
    return fold(Math.imul(mixed, constant));
  };
  const hashIn = hasher(0x43b0d7e5, 0x931e8875);
  const pool = [seed, 0, 0, 0].map(hashIn);
  for (let from = 0; from < 4; from++) {
    for (let to = 0; to < 4; to++) {
      if (to === from) continue;
      pool[to] = fold(Math.imul(0xca01f9dd, pool[to]) - Math.imul(0x4973f715, hashIn(pool[from])));
    }
  }
  return [...pool, ...pool].map(hasher(0x8b51f9dd, 0x58f38ded)).map(BigInt);
}

/** O'Neill's PCG64 with Lemire's bounded integers, seeded as numpy seeds it. */
export function numpyRandom(seed: number): NumpyRandom {
  const words = expandSeed(checkInteger("seed", seed, 0, 2 ** 32 - 1));
  const [start, stream] = [0, 4].map(
    (at) => (words[at + 1] << 96n) | (words[at] << 64n) | (words[at + 3] << 32n) | words[at + 2],
  );
  const increment = BigInt.asUintN(128, (stream << 1n) | 1n);
  let state = BigInt.asUintN(128, (increment + start) * MULTIPLIER + increment);
  let spare: bigint | undefined;

  const next64 = (): bigint => {
    state = BigInt.asUintN(128, state * MULTIPLIER + increment);
    const folded = BigInt.asUintN(64, (state >> 64n) ^ state);
    const turn = state >> 122n;
    return BigInt.asUintN(64, (folded >> turn) | (folded << (64n - turn)));
  };
  const next32 = (): bigint => {
    const word = spare ?? next64();
    spare = spare === undefined ? word >> 32n : undefined;
    return BigInt.asUintN(32, word);
  };

  return {
    integers(low, high, count) {
      const span = BigInt(checkInteger("high - low", high - low, 1, 2 ** 53));
      const values = new Float64Array(count).fill(low);
      if (span === 1n) return values;
      const [bits, next] = span <= 1n << 32n ? [32n, next32] : [64n, next64];
      const mask = (1n << bits) - 1n;
      const biased = (1n << bits) % span;
      for (let n = 0; n < count;) {
        const product = next() * span;
        if ((product & mask) >= biased) values[n++] += Number(product >> bits);
      }
      return values;
    },
    uniform: (low, high, count) =>
      new Float64Array(count).map(() => low + (high - low) * (Number(next64() >> 11n) / 2 ** 53)),
  };
}
