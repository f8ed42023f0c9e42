// A binary64 transform of 8192 points does three million compressions, which on `bigint` take
// seconds. Here a signed word is an array of 30-bit limbs, lowest first, and nothing is allocated.

const BITS = 30;
const MASK = 2 ** BITS - 1;

/** Limbs beyond the word's width repeat its sign, far enough for any shift that is made. */
export type Word = Int32Array;

export type WordPair = readonly [sum: Word, carry: Word];

/** Room for a word of `width + 1` bits that is shifted right by at most `reach`. */
export function newWord(width: number, reach: number): Word {
  return new Int32Array(Math.floor(width / BITS) + Math.floor(reach / BITS) + 2);
}

export function setWord(word: Word, value: bigint): void {
  for (let n = 0, rest = value; n < word.length; n++, rest >>= 30n) {
    word[n] = Number(rest & 0x3fffffffn);
  }
}

/** The sum of a repaired pair. */
export function pairValue([sum, carry]: WordPair, width: number): bigint {
  let total = 0n;
  for (let n = Math.floor(width / BITS); n >= 0; n--)
    total = (total << 30n) + BigInt(sum[n] + carry[n]);
  return BigInt.asIntN(width + 1, total);
}

function shiftedLimb(word: Word, n: number, shift: number): number {
  const from = n + ((shift / BITS) | 0);
  const rest = shift % BITS;
  return ((word[from] >> rest) | (word[from + 1] << (BITS - rest))) & MASK;
}

function bitOf(word: Word, place: number): number {
  return (word[(place / BITS) | 0] >> (place % BITS)) & 1;
}

/** Sets every bit from `place` up to `bit`. */
function fillFrom(word: Word, place: number, bit: number): void {
  const limb = (place / BITS) | 0;
  const low = (1 << (place % BITS)) - 1;
  word[limb] = (word[limb] & low) | (-bit & MASK & ~low);
  for (let n = limb + 1; n < word.length; n++) word[n] = -bit & MASK;
}

/** `row = (x >> shift) + 2^(width - 1 - shift)`, which is not negative, or the same of `~x`. */
export function offsetRow(row: Word, x: Word, shift: number, invert: boolean, width: number): void {
  const flip = invert ? MASK : 0;
  for (let n = 0; n * BITS <= width; n++) row[n] = shiftedLimb(x, n, shift) ^ flip;
  const top = width - 1 - shift;
  fillFrom(row, top, bitOf(row, top) ^ 1);
  fillFrom(row, top + 1, 0);
}

/** `compress3to2` modulo `2^(width + 1)`. */
export function addThree(sum: Word, carry: Word, a: Word, b: Word, c: Word, width: number): void {
  for (let n = 0, out = 0; n * BITS <= width; n++) {
    const majority = (a[n] & b[n]) | (c[n] & (a[n] | b[n]));
    sum[n] = a[n] ^ b[n] ^ c[n];
    carry[n] = ((majority << 1) & MASK) | out;
    out = majority >> (BITS - 1);
  }
}

/** `repairCarrySave`, in place. */
export function repair(sum: Word, carry: Word, width: number): void {
  const sumTop = bitOf(sum, width - 1);
  const carryTop = bitOf(carry, width - 1);
  const negative = bitOf(sum, width) ^ bitOf(carry, width) ^ (sumTop & carryTop);
  fillFrom(sum, width - 1, sumTop ^ carryTop ^ negative);
  fillFrom(carry, width - 1, negative);
}

/** `result = own +- (other >> shift)`, as the signed `compress4to2` gives it. */
export function addShifted(
  result: WordPair,
  own: WordPair,
  other: WordPair,
  shift: number,
  subtract: boolean,
  width: number,
): void {
  const flip = subtract ? MASK : 0;
  for (let n = 0, first = flip & 1, second = flip & 1; n * BITS <= width; n++) {
    const a = own[0][n];
    const b = own[1][n];
    const c = shiftedLimb(other[0], n, shift) ^ flip;
    const d = shiftedLimb(other[1], n, shift) ^ flip;
    const parity = a ^ b ^ c;
    const majority = (a & b) | (c & (a | b));
    const transfer = ((majority << 1) & MASK) | first;
    const carries = (parity & d) | (transfer & (parity | d));
    result[0][n] = parity ^ d ^ transfer;
    result[1][n] = ((carries << 1) & MASK) | second;
    first = majority >> (BITS - 1);
    second = carries >> (BITS - 1);
  }
  repair(result[0], result[1], width);
}
