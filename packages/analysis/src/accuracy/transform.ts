import {
  checkFrame,
  checkInteger,
  copyFrame,
  emptyFrame,
  type Frame,
  type FrameLike,
} from "@fftsmith/core";
import { rootsOfUnity, type Roots } from "./roots.js";

/** A frame of double-doubles: each value is `re[n] + low.re[n]`, good to about 30 digits. */
export interface PreciseFrame extends Frame {
  readonly low: Frame;
}

const MAX_SIZE = 2 ** 24;

/** The prime factors of `size`, largest first, so that twos meet the longest inner loops. */
function radices(size: number): number[] {
  const factors: number[] = [];
  for (let prime = 2, rest = size; rest > 1; prime++) {
    for (; rest % prime === 0; rest /= prime) factors.unshift(prime);
  }
  return factors;
}

/**
 * One self-sorting pass. `from` holds transforms of `done` points, interleaved; `to` gets
 * transforms of `done * radix` points.
 */
type Pass<T> = (from: T, to: T, roots: Roots, radix: number, done: number) => void;

function runPasses<T extends Frame>(input: T, spare: T, pass: Pass<T>): T {
  const roots = rootsOfUnity(input.re.length);
  let [from, to, done] = [input, spare, 1];
  for (const radix of radices(input.re.length)) {
    pass(from, to, roots, radix, done);
    [from, to, done] = [to, from, done * radix];
  }
  return from;
}

const doublePass: Pass<Frame> = ({ re, im }, to, { cos, sin }, radix, done) => {
  const size = re.length;
  const stride = size / (done * radix);
  const { re: toRe, im: toIm } = to;
  for (let bin = 0; bin < done * radix; bin++) {
    const source = (bin % done) * radix * stride;
    const target = bin * stride;
    for (let term = 1; term < radix; term++) {
      const root = (term * target) % size;
      const c = cos[root];
      const s = sin[root];
      const at = source + term * stride;
      // The first term has no twiddle, so the sum starts from it.
      const [sumRe, sumIm, sum] = term === 1 ? [re, im, source] : [toRe, toIm, target];
      for (let n = 0; n < stride; n++) {
        toRe[target + n] = sumRe[sum + n] + (re[at + n] * c + im[at + n] * s);
        toIm[target + n] = sumIm[sum + n] + (im[at + n] * c - re[at + n] * s);
      }
    }
  }
};

const SPLITTER = 2 ** 27 + 1;

/** Adds (a + aLow)(b + bLow) to the double-double at `index`: Dekker's product, Knuth's sum. */
function addProduct(
  high: Float64Array,
  low: Float64Array,
  index: number,
  a: number,
  aLow: number,
  b: number,
  bLow: number,
): void {
  const aTop = SPLITTER * a - (SPLITTER * a - a);
  const bTop = SPLITTER * b - (SPLITTER * b - b);
  const product = a * b;
  const productError =
    aTop * bTop - product + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
  const sum = high[index] + product;
  const added = sum - high[index];
  const sumError = high[index] - (sum - added) + (product - added);
  const rest = low[index] + sumError + productError + (a * bLow + aLow * b);
  high[index] = sum + rest;
  low[index] = rest - (high[index] - sum);
}

const precisePass: Pass<PreciseFrame> = ({ re, im, low }, to, roots, radix, done) => {
  const size = re.length;
  const stride = size / (done * radix);
  for (let target = 0; target < size; target++) {
    const bin = Math.floor(target / stride);
    const source = (bin % done) * radix * stride + (target % stride);
    to.re[target] = re[source];
    to.im[target] = im[source];
    to.low.re[target] = low.re[source];
    to.low.im[target] = low.im[source];
    for (let term = 1; term < radix; term++) {
      const k = (term * bin * stride) % size;
      const at = source + term * stride;
      addProduct(to.re, to.low.re, target, re[at], low.re[at], roots.cos[k], roots.cosLow[k]);
      addProduct(to.re, to.low.re, target, im[at], low.im[at], roots.sin[k], roots.sinLow[k]);
      addProduct(to.im, to.low.im, target, im[at], low.im[at], roots.cos[k], roots.cosLow[k]);
      addProduct(to.im, to.low.im, target, -re[at], -low.re[at], roots.sin[k], roots.sinLow[k]);
    }
  }
};

const swap = ({ re, im }: Frame): Frame => ({ re: im, im: re });

/** A checked copy; the inverse transform is the forward one between two swaps of the parts. */
function takeFrame(frame: FrameLike, inverse: boolean): Frame {
  checkFrame(frame, checkInteger("frame.re.length", frame.re?.length, 1, MAX_SIZE));
  return inverse ? swap(copyFrame(frame)) : copyFrame(frame);
}

/** The unnormalised transform of any length in plain doubles: about 310 dB, and fast. */
export function doubleTransform(frame: FrameLike, inverse = false): Frame {
  const input = takeFrame(frame, inverse);
  const output = runPasses(input, emptyFrame(input.re.length), doublePass);
  return inverse ? swap(output) : output;
}

function scale(factor: number, ...frames: Frame[]): void {
  for (const part of frames.flatMap(({ re, im }) => [re, im])) {
    for (let n = 0; n < part.length; n++) part[n] *= factor;
  }
}

/**
 * The unnormalised transform of any length, in natural order, computed in double-doubles: `re`
 * and `im` are the result rounded once, and `low` is what that rounding dropped.
 *
 * @example
 * exactTransform({ re: [1, 2, 3] }).re; // 6, -1.5, -1.5
 */
export function exactTransform(frame: FrameLike, inverse = false): PreciseFrame {
  const input = takeFrame(frame, inverse);
  const size = input.re.length;
  // Splitting overflows near the largest double, and low words underflow near the smallest.
  const peak = input.re.reduce((max, x, n) => Math.max(max, Math.abs(x), Math.abs(input.im[n])), 0);
  const factor = peak > 2 ** 500 ? 2 ** -600 : peak < 2 ** -500 ? 2 ** 600 : 1;
  scale(factor, input);
  const widen = (high: Frame): PreciseFrame => ({ ...high, low: emptyFrame(size) });
  const output = runPasses(widen(input), widen(emptyFrame(size)), precisePass);
  scale(1 / factor, output, output.low);
  return inverse ? { ...swap(output), low: swap(output.low) } : output;
}
