/** A seeded source of test data: the same seed gives the same values everywhere. */
export interface Random {
  /** Uniform in [0, 1), with 53 random bits. */
  fraction(): number;
  /** A uniform integer from `min` to `max`, both included. */
  integer(min: number, max: number): number;
  /** A uniform unsigned word of `width` bits. */
  bits(width: number): bigint;
}

/** A Weyl sequence through an integer hash: small, fast and good enough for noise. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  const word = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  };
  const fraction = (): number => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
  return {
    fraction,
    integer: (min, max) => min + Math.floor(fraction() * (max - min + 1)),
    bits(width) {
      let value = 0n;
      for (let filled = 0; filled < width; filled += 32) value = (value << 32n) | BigInt(word());
      return BigInt.asUintN(width, value);
    },
  };
}
