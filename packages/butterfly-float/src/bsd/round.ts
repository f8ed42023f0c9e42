import type { SignedDigits } from "@fftsmith/redundant";

/** Digits rounded to a significand in +-[1, 2). */
export interface RoundedDigits {
  readonly digits: SignedDigits;
  /** The position, among the given digits, of its top one. */
  readonly lead: number;
}

/** The digits of a word, the highest first. */
function spread({ plus, minus }: SignedDigits, width: number): number[] {
  const [up, down] = [plus, minus].map((rail) => rail.toString(2).padStart(width, "0"));
  const digits: number[] = [];
  for (let n = 0; n < width; n++) digits.push(up.charCodeAt(n) - down.charCodeAt(n));
  return digits;
}

function gather(digits: readonly number[], sign: number): SignedDigits {
  const rail = (wanted: number): bigint =>
    BigInt(digits.reduce((text, digit) => text + (digit === wanted ? "1" : "0"), "0b"));
  return { plus: rail(sign), minus: rail(-sign) };
}

function signOf(digits: readonly number[]): number {
  return digits.find((digit) => digit !== 0) ?? 0;
}

/**
 * Normalises `width` digits and rounds them to `precision`, ties to even, without leaving digits.
 * The model of `fs_bsd_round`; `undefined` for zero.
 */
export function roundDigits(
  x: SignedDigits,
  width: number,
  precision: number,
): RoundedDigits | undefined {
  const given = spread(x, width);
  const sign = signOf(given);
  if (!sign) return undefined;
  // Each opposite digit right after the first halves it: 1, -1, -1 is 0, 0, 1.
  let skipped = given.indexOf(sign);
  while (given[skipped + 1] === -sign) skipped++;
  const magnitude = [1, ...given.slice(skipped + 1).map((digit) => digit * sign)];
  if (signOf(magnitude.slice(1)) < 0) {
    // 1, 0, 0, -1 is 0, 1, 1, 1.
    magnitude.fill(1, 0, magnitude.indexOf(-1) + 1).shift();
    skipped++;
  }
  while (magnitude.length < precision + 1) magnitude.push(0);

  const [half, ...tail] = magnitude.splice(precision);
  const beyondHalf = half * signOf(tail);
  let step = beyondHalf > 0 || (beyondHalf === 0 && magnitude[precision - 1]) ? half : 0;
  for (let n = precision - 1; step && n >= 0; n--) {
    const carries = magnitude[n] === step;
    magnitude[n] = carries ? 0 : magnitude[n] + step;
    if (!carries) step = 0;
  }
  if (step) magnitude[0] = 1;
  return { digits: gather(magnitude, sign), lead: width - 1 - skipped + (step ? 1 : 0) };
}
