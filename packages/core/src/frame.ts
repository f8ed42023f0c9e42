import { UsageError } from "./errors.js";
import type { Random } from "./random.js";

/** Complex samples: integers in LSBs for fixed point, the values themselves for floating point. */
export interface Frame {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A frame as users may give it; without `im` the signal is real. */
export interface FrameLike {
  readonly re: ArrayLike<number>;
  readonly im?: ArrayLike<number>;
}

/** A core's output for one frame, in the order in which it leaves the hardware. */
export interface Spectrum extends Frame {
  /** 1 where a sample saturated, or depends on one that did. */
  readonly overflow: Uint8Array;
  /** Under block floating point, each sample is worth `2^exponent` times its value. */
  readonly exponent?: Int8Array;
}

/** A frame of zeros. */
export function emptyFrame(length: number): Frame {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** A copy that the caller may change. */
export function copyFrame(frame: FrameLike): Frame {
  const copy = emptyFrame(frame.re.length);
  copy.re.set(frame.re);
  if (frame.im) copy.im.set(frame.im);
  return copy;
}

/** Uniform noise over the whole range of `width` bits; one bit fewer gives half scale. */
export function noiseFrame(random: Random, length: number, width: number): Frame {
  const frame = emptyFrame(length);
  const limit = 2 ** (width - 1);
  for (let n = 0; n < length; n++) {
    frame.re[n] = random.integer(-limit, limit - 1);
    frame.im[n] = random.integer(-limit, limit - 1);
  }
  return frame;
}

/** Throws unless `frame` has `length` samples which, if `width` is given, are integers that fit. */
export function checkFrame(frame: FrameLike, length: number, width?: number): void {
  for (const part of ["re", "im"] as const) {
    const values = frame[part];
    if (values === undefined && part === "im") continue;
    if (values?.length !== length) {
      throw new UsageError(`frame.${part} must have ${length} samples, got ${values?.length}`);
    }
    if (width === undefined) continue;
    const limit = 2 ** (width - 1);
    const n = firstMisfit(values, limit);
    if (n < 0) continue;
    throw new UsageError(
      `frame.${part}[${n}] must be an integer from ${-limit} to ${limit - 1}, got ${values[n]}`,
    );
  }
}

// A function of its own: inside checkFrame, V8 builds the error's text on every pass.
function firstMisfit(values: ArrayLike<number>, limit: number): number {
  for (let n = 0; n < values.length; n++) {
    const value = values[n];
    if (!(value >= -limit && value < limit && Math.floor(value) === value)) return n;
  }
  return -1;
}

/** The spectrum whose sample `position` is sample `source[position]` of the given one. */
export function permuteSpectrum(spectrum: Spectrum, source: ArrayLike<number>): Spectrum {
  const { re, im } = emptyFrame(source.length);
  const overflow = new Uint8Array(source.length);
  for (let position = 0; position < source.length; position++) {
    const from = source[position];
    re[position] = spectrum.re[from];
    im[position] = spectrum.im[from];
    overflow[position] = spectrum.overflow[from];
  }
  const { exponent } = spectrum;
  if (!exponent) return { re, im, overflow };
  return { re, im, overflow, exponent: Int8Array.from(source, (from) => exponent[from]) };
}
