// Tables must have the same bits in every JavaScript engine, and Math.cos is not required to.
// These functions use integers alone.

const GUARD_BITS = 32;

/** atan(1 / divisor) in units of 2^-bits, within a few hundred units. */
function atanSeries(divisor: bigint, bits: number): bigint {
  let sum = 0n;
  let power = (1n << BigInt(bits)) / divisor;
  for (let k = 1n; power !== 0n; k += 2n) {
    sum += power / k;
    power /= -divisor * divisor;
  }
  return sum;
}

function dropGuard(x: bigint): bigint {
  return (x + (1n << BigInt(GUARD_BITS - 1))) >> BigInt(GUARD_BITS);
}

const piByBits = new Map<number, bigint>();

/** pi * 2^bits, rounded. */
export function fixedPi(bits: number): bigint {
  let pi = piByBits.get(bits);
  if (pi === undefined) {
    const wide = bits + GUARD_BITS;
    pi = dropGuard(16n * atanSeries(5n, wide) - 4n * atanSeries(239n, wide));
    piByBits.set(bits, pi);
  }
  return pi;
}

/** atan(2^-shift) in radians, times 2^bits, rounded. */
export function fixedAtan(shift: number, bits: number): bigint {
  if (shift === 0) return fixedPi(bits - 2);
  return dropGuard(atanSeries(1n << BigInt(shift), bits + GUARD_BITS));
}

/** Cosine and sine of `step / steps` of a turn, times 2^bits, rounded; exact on the axes. */
export function fixedCosSin(step: number, steps: number, bits: number): [bigint, bigint] {
  const wide = BigInt(bits + GUARD_BITS);
  const quadrant = Math.round((4 * step) / steps);
  const angle = (fixedPi(Number(wide)) * BigInt(4 * step - quadrant * steps)) / BigInt(2 * steps);
  const magnitude = angle < 0n ? -angle : angle;
  const sums = [0n, 0n, 0n, 0n];
  for (let k = 0, term = 1n << wide; term !== 0n; k++) {
    sums[k & 3] += term;
    term = ((term * magnitude) >> wide) / BigInt(k + 1);
  }
  const cos = dropGuard(sums[0] - sums[2]);
  const sin = dropGuard(sums[1] - sums[3]) * (angle < 0n ? -1n : 1n);
  const around = [cos, sin, -cos, -sin];
  return [around[-quadrant & 3], around[(1 - quadrant) & 3]];
}
