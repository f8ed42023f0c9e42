import {
  checkInteger,
  emptyFrame,
  quote,
  roundNumber,
  UsageError,
  type Frame,
  type NumberFormat,
} from "@fftsmith/core";
import { badFile, type Signal } from "./signal.js";

export interface FramingOptions {
  readonly frameLength: number;
  /** Samples are rounded to integers of this width; without it they keep their values. */
  readonly inputWidth?: number;
  /** For "binary32" and "binary64" samples are rounded to that format, and `inputWidth` is ignored. */
  readonly numberFormat?: NumberFormat;
  /** The first sample, counted from 0. */
  readonly start?: number;
  /** At most this many frames. */
  readonly frames?: number;
  /** The factor on every sample, in place of the automatic one. What then does not fit is clipped. */
  readonly scale?: number;
}

/** A signal as a design takes it. Iterating reads the file again, in constant memory. */
export interface Framing extends AsyncIterable<Frame> {
  readonly frames: number;
  /** Samples taken from the file, and zeros added after them. */
  readonly samples: number;
  readonly padding: number;
  /** input = scale * the file's value. */
  readonly scale: number;
  /** Real or imaginary parts that were beyond the input range. */
  readonly clipped: number;
  /** The signal's notes, and sentences on scaling, clipping and padding. */
  readonly notes: readonly string[];
}

interface Survey {
  min: number;
  max: number;
  whole: boolean;
  clipped: number;
}

/** The range of the samples, and how many would pass `limit` at a given scale. */
async function survey(
  signal: Signal,
  start: number,
  end: number,
  limit: number,
  scale: number,
): Promise<Survey> {
  const found = { min: 0, max: 0, whole: true, clipped: 0 };
  let passed = start;
  for await (const { re, im } of signal.chunks(start, end)) {
    for (const part of [re, im]) {
      for (let n = 0; n < part.length; n++) {
        const x = part[n];
        if (!Number.isFinite(x))
          throw badFile(signal, `sample ${passed + n} is ${x}, not a finite number`);
        if (x < found.min) found.min = x;
        if (x > found.max) found.max = x;
        if (x !== Math.floor(x)) found.whole = false;
        if (Math.abs(x * scale + 0.5) > limit) found.clipped++;
      }
    }
    passed += re.length;
  }
  return found;
}

/** 1 for integers that fit; otherwise the largest power of two at which nothing clips. */
function automaticScale(
  { min, max, whole }: Survey,
  storedAsIntegers: boolean,
  limit: number,
): number {
  const fits = (scale: number): boolean =>
    max * scale <= limit - 0.5 && min * scale >= -limit - 0.5;
  const peak = Math.max(max, -min);
  // Values such as 0.0 and 1.0 are fractions of full scale, though they happen to be whole.
  if (peak === 0 || (whole && (storedAsIntegers || peak > 1) && fits(1))) return 1;
  let scale = 2 ** Math.min(1023, Math.ceil(Math.log2(limit) - Math.log2(peak)) + 1);
  while (!fits(scale)) scale /= 2;
  return scale;
}

function describeScale(
  scale: number,
  found: Survey | undefined,
  width: number | undefined,
): string {
  if (scale === 1 && (found?.whole ?? true)) return "samples enter unchanged (scale 1)";
  const power = Math.log2(scale);
  const factor = Number.isInteger(power) && power !== 0 ? `${scale} (2^${power})` : `${scale}`;
  if (!found) return `samples are scaled by ${factor}`;
  const [min, max] = [found.min, found.max].map((x) => Number(x.toPrecision(7)));
  return `samples, from ${min} to ${max}, are scaled by ${factor} and rounded to ${width} bits`;
}

/** Cuts a signal into frames, scaled to the input width. The last frame is padded with zeros. */
export async function frameSignal(signal: Signal, options: FramingOptions): Promise<Framing> {
  const frameLength = checkInteger("frameLength", options.frameLength, 1, 2 ** 26);
  const start = checkInteger("start", options.start ?? 0, 0, signal.length - 1);
  const most = checkInteger("frames", options.frames ?? 2 ** 52, 1, 2 ** 52);
  const { numberFormat = "fixed", inputWidth, scale: given } = options;
  if (given !== undefined && !(Number.isFinite(given) && given > 0)) {
    throw new UsageError(`scale must be a positive number, got ${quote(given)}`);
  }
  const fixed = numberFormat === "fixed" && inputWidth !== undefined;
  const width = fixed ? checkInteger("inputWidth", inputWidth, 2, 53) : undefined;
  const limit = 2 ** ((width ?? Infinity) - 1);
  const samples = Math.min(signal.length - start, most * frameLength);
  const frames = Math.ceil(samples / frameLength);
  const padding = frames * frameLength - samples;

  const { integerWidth } = signal;
  const surelyFits = (given ?? 1) === 1 && (integerWidth ?? Infinity) <= (width ?? 0);
  const found =
    fixed && !surelyFits
      ? await survey(signal, start, start + samples, limit, given ?? 0)
      : undefined;
  const scale = given ?? (found ? automaticScale(found, integerWidth !== undefined, limit) : 1);
  const clipped = found?.clipped ?? 0;

  function convert(
    from: Float64Array,
    first: number,
    to: Float64Array,
    at: number,
    count: number,
  ): void {
    if (surelyFits) return to.set(from.subarray(first, first + count), at);
    for (let n = 0; n < count; n++) {
      const x = from[first + n] * scale;
      if (fixed) to[at + n] = Math.max(-limit, Math.min(limit - 1, roundNumber(x, "even")));
      else to[at + n] = numberFormat === "binary32" ? Math.fround(x) : x;
    }
  }

  async function* iterate(): AsyncGenerator<Frame> {
    let [frame, filled] = [emptyFrame(frameLength), 0];
    for await (const chunk of signal.chunks(start, start + samples)) {
      for (let used = 0; used < chunk.re.length;) {
        const count = Math.min(frameLength - filled, chunk.re.length - used);
        convert(chunk.re, used, frame.re, filled, count);
        convert(chunk.im, used, frame.im, filled, count);
        [used, filled] = [used + count, filled + count];
        if (filled < frameLength) continue;
        yield frame;
        [frame, filled] = [emptyFrame(frameLength), 0];
      }
    }
    if (filled > 0) yield frame;
  }

  const notes = [...signal.notes, describeScale(scale, found, width)];
  if (clipped) notes.push(`${clipped} values do not fit ${width} bits and are clipped`);
  if (padding)
    notes.push(
      `the last frame has ${frameLength - padding} samples and is zero-padded to ${frameLength}`,
    );
  return { frames, samples, padding, scale, clipped, notes, [Symbol.asyncIterator]: iterate };
}
