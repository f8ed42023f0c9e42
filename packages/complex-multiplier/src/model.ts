import { roundNumber, roundShift, type Rounding } from "@fftsmith/core";
import type { TwiddleValues } from "@fftsmith/twiddle-rom";

/**
 * `round(x * w / 2^shift)`, exact at any width. Bit-exact with `fs_complex_multiplier`.
 *
 * @example
 * complexProduct([3n, 1n], [2n, -1n], 1, "even"); // [4n, 0n], from 3.5 - 0.5j
 */
export function complexProduct(
  [a, b]: readonly [bigint, bigint],
  [c, d]: readonly [bigint, bigint],
  shift: number,
  rounding: Rounding,
): [bigint, bigint] {
  return [roundShift(a * c - b * d, shift, rounding), roundShift(a * d + b * c, shift, rounding)];
}

/** The hot loop of most models. It reads only arguments and literals, which V8 keeps in registers. */
function evenProduct(
  re: Float64Array,
  im: Float64Array,
  exponents: ArrayLike<number>,
  cos: Float64Array,
  sin: Float64Array,
): void {
  // Adding 1.5 * 2^52 to a double below 2^51 pushes out its fraction, ties to even.
  const rounder = 6755399441055744;
  for (let n = 0; n < re.length; n++) {
    const a = re[n];
    const b = im[n];
    const exponent = exponents[n];
    const c = cos[exponent];
    const d = sin[exponent];
    re[n] = a * c - b * d + rounder - rounder;
    im[n] = a * d + b * c + rounder - rounder;
  }
}

type Rotate = (re: Float64Array, im: Float64Array, exponents: ArrayLike<number>) => void;

/** Multiplies samples by table values in place. `productWidth` bits hold any unrounded result. */
export function tableProduct(
  table: TwiddleValues,
  shift: number,
  rounding: Rounding,
  productWidth: number,
): Rotate {
  if (productWidth - Math.min(shift, 0) > 52) {
    return (re, im, exponents) => {
      for (let n = 0; n < re.length; n++) {
        const w = [BigInt(table.re[exponents[n]]), BigInt(table.im[exponents[n]])] as const;
        const product = complexProduct([BigInt(re[n]), BigInt(im[n])], w, shift, rounding);
        re[n] = Number(product[0]);
        im[n] = Number(product[1]);
      }
    };
  }
  const scale = 2 ** -shift;
  const cos = table.re.map((value) => value * scale);
  const sin = table.im.map((value) => value * scale);
  if (rounding === "even") return (re, im, exponents) => evenProduct(re, im, exponents, cos, sin);
  return (re, im, exponents) => {
    for (let n = 0; n < re.length; n++) {
      const a = re[n];
      const e = exponents[n];
      re[n] = roundNumber(a * cos[e] - im[n] * sin[e], rounding);
      im[n] = roundNumber(a * sin[e] + im[n] * cos[e], rounding);
    }
  };
}
