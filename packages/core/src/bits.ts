/** Bits needed to count from 0 to `count - 1`; 0 when `count` is 1. */
export function ceilLog2(count: number): number {
  let bits = 0;
  while (2 ** bits < count) bits++;
  return bits;
}

/** Whether `value` is 1, 2, 4 and so on. */
export function isPowerOfTwo(value: number): boolean {
  return Number.isFinite(value) && 2 ** ceilLog2(value) === value;
}

/** The low `bits` bits of `value` in reverse order. */
export function bitReverse(value: number, bits: number): number {
  let reversed = 0;
  for (let bit = 0; bit < bits; bit++) reversed = (reversed << 1) | ((value >> bit) & 1);
  return reversed;
}

/** The integers from 0 to `count - 1`. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Joins words of `width` bits into one unsigned word, the first lowest. */
export function packWords(words: Iterable<number | bigint>, width: number): bigint {
  return [...words].reduceRight<bigint>(
    (packed, word) => (packed << BigInt(width)) | BigInt.asUintN(width, BigInt(word)),
    0n,
  );
}

/** Splits `packed` into `count` signed words of `width` bits, the lowest first. */
export function unpackWords(packed: bigint, width: number, count: number): bigint[] {
  return range(count).map((index) => BigInt.asIntN(width, packed >> BigInt(index * width)));
}
