import {
  checkFrame,
  copyFrame,
  UsageError,
  type Check,
  type FftFacts,
  type Frame,
  type FrameShape,
  type Spectrum,
  type TestFrame,
} from "@fftsmith/core";
import { doubleTransform, exactTransform } from "./transform.js";

/**
 * A model's output against the exact transform at nominal gain. Errors pool the real and imaginary
 * parts and are in output LSBs (under block floating point, at each frame's largest exponent); for
 * floating point they are relative to each frame's largest bin.
 */
export interface Accuracy {
  readonly frames: number;
  /** Over every output, saturated ones too. Infinite where there is no error at all. */
  readonly sqnrDb: number;
  /** Over every output, saturated ones too. */
  readonly rmsError: number;
  /** The largest error of an output whose overflow bit is clear. */
  readonly worstError: number;
  /** The signed mean over those outputs: the bias. */
  readonly meanError: number;
  /** Outputs whose overflow bit is set. */
  readonly overflows: number;
  /** By bin, over outputs whose overflow bit is clear. */
  readonly perBin: { readonly worstError: Float64Array; readonly meanError: Frame };
}

/** What measuring needs to know of an FFT. */
export type MeasuredFft = Pick<
  FftFacts,
  "size" | "numberFormat" | "outputWidth" | "canOverflow" | "shape" | "model"
>;

/** Accumulates accuracy over any number of frames in constant memory. */
export interface AccuracyMeter {
  /** Judges `output`, by default the model's answer to `frame`, and returns it. */
  add(frame: TestFrame, output?: Spectrum): Spectrum;
  result(): Accuracy;
  /** The FFT's promises about the frames so far: its error bound, and honest overflow bits. */
  checks(): Check[];
}

/** Up to this width a plain-double reference is within a thousandth of an LSB. */
const DOUBLE_IS_ENOUGH_WIDTH = 40;

interface Reference extends Frame {
  readonly low?: Frame;
  /** The index of each output position; the position itself if left out. */
  readonly index?: ArrayLike<number>;
}

function referenceFor(fft: MeasuredFft, shape: FrameShape, frame: TestFrame): Reference {
  const wide = fft.numberFormat === "binary64" || fft.outputWidth > DOUBLE_IS_ENOUGH_WIDTH;
  const transform = wide ? exactTransform : doubleTransform;
  if (shape.reference) return shape.reference(copyFrame(frame), transform);
  return { ...transform(frame, shape.inverse), index: shape.bins };
}

function errorUnit(fft: MeasuredFft, output: Spectrum, exact: Frame, gain: number): number {
  if (fft.numberFormat === "fixed") {
    return output.exponent ? 2 ** output.exponent.reduce((a, b) => Math.max(a, b)) : 1;
  }
  return gain * exact.re.reduce((max, re, n) => Math.max(max, Math.hypot(re, exact.im[n])), 0) || 1;
}

/** Starts a measurement that takes one frame at a time. */
export function accuracyMeter(fft: MeasuredFft): AccuracyMeter {
  const fixed = fft.numberFormat === "fixed";
  const largestFloat = fft.numberFormat === "binary32" ? 2 ** 128 - 2 ** 104 : Number.MAX_VALUE;
  const top = fixed ? 2 ** (fft.outputWidth - 1) - 1 : largestFloat;
  const [worst, sumRe, sumIm, counts] = [0, 0, 0, 0].map(() => new Float64Array(fft.size));
  const total = { frames: 0, outputs: 0, overflows: 0, signal: 0, noise: 0, squares: 0 };
  const faults = { needless: 0, wrapped: 0 };
  let tightest: { measured: number; limit: number } | undefined;

  /** Flagged outputs: each must have a cause, and stop at the rail that its exact value passes. */
  function judgeOverflows(
    output: Spectrum,
    flagged: number[][],
    slack: number,
    shape: FrameShape,
  ): void {
    // After an inner stage saturates, a flagged output may hold anything.
    if (shape.innerOverflow) return;
    const rail = (at: number): number => top * 2 ** (output.exponent?.[at] ?? 0);
    const beyond = ([at, re, im]: number[]): boolean =>
      !(Math.max(Math.abs(re), Math.abs(im)) < rail(at) - slack);
    const frameHasCause = flagged.some(beyond);
    for (const sample of flagged) {
      const [at, re, im] = sample;
      const atRail = Math.max(Math.abs(output.re[at]), Math.abs(output.im[at])) >= top;
      // An output inside the range may be flagged because it depends on one that saturated.
      if (!beyond(sample) && (atRail || !frameHasCause)) faults.needless++;
      const wraps = (exact: number, value: number): boolean =>
        fixed && Math.abs(exact) > rail(at) + slack && Math.sign(exact) * value < top - slack;
      if (wraps(re, output.re[at]) || wraps(im, output.im[at])) faults.wrapped++;
    }
  }

  function add(frame: TestFrame, given?: Spectrum): Spectrum {
    const shape = fft.shape(frame.settings);
    const { gain, bins, errorBound } = shape;
    checkFrame(frame, shape.inputLength);
    const output = given ?? fft.model(frame, frame.settings);
    if (output.re.length !== bins.length) {
      throw new UsageError(`output must have ${bins.length} samples, got ${output.re.length}`);
    }
    const exact = referenceFor(fft, shape, frame);
    const unit = errorUnit(fft, output, exact, gain);
    const flagged: number[][] = [];
    let signal = 0;
    let squares = 0;
    let frameWorst = 0;
    for (let at = 0; at < bins.length; at++) {
      const index = exact.index ? exact.index[at] : at;
      const weight = output.exponent ? 2 ** output.exponent[at] : 1;
      const re = gain * exact.re[index];
      const im = gain * exact.im[index];
      const reError = (output.re[at] * weight - re - gain * (exact.low?.re[index] ?? 0)) / unit;
      const imError = (output.im[at] * weight - im - gain * (exact.low?.im[index] ?? 0)) / unit;
      signal += re * re + im * im;
      squares += reError * reError + imError * imError;
      if (output.overflow[at]) {
        flagged.push([at, re, im]);
        continue;
      }
      const bin = bins[at];
      const error = Math.max(Math.abs(reError), Math.abs(imError));
      frameWorst = Math.max(frameWorst, error);
      worst[bin] = Math.max(worst[bin], error);
      sumRe[bin] += reError;
      sumIm[bin] += imError;
      counts[bin]++;
    }
    if (!shape.innerOverflow) judgeOverflows(output, flagged, errorBound * unit, shape);
    // Settings can change the bound, so keep the frame that comes closest to its own.
    const measured = Number.isNaN(frameWorst) ? Infinity : frameWorst;
    if (!tightest || measured - errorBound > tightest.measured - tightest.limit) {
      tightest = { measured, limit: errorBound };
    }
    total.frames++;
    total.outputs += bins.length;
    total.overflows += flagged.length;
    total.signal += signal;
    total.squares += squares;
    total.noise += squares * unit * unit;
    return output;
  }

  function result(): Accuracy {
    const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);
    const mean = (sums: Float64Array): Float64Array => sums.map((x, bin) => x / (counts[bin] || 1));
    return {
      frames: total.frames,
      sqnrDb: total.noise === 0 ? Infinity : 10 * Math.log10(total.signal / total.noise),
      rmsError: Math.sqrt(total.squares / (2 * total.outputs || 1)),
      worstError: worst.reduce((a, b) => Math.max(a, b)),
      meanError: (sum(sumRe) + sum(sumIm)) / (2 * sum(counts) || 1),
      overflows: total.overflows,
      perBin: { worstError: worst.slice(), meanError: { re: mean(sumRe), im: mean(sumIm) } },
    };
  }

  function checks(): Check[] {
    if (!tightest) throw new UsageError("checks need at least one frame, got none");
    const none = (name: string, measured: number): Check => ({
      name,
      measured,
      limit: 0,
      unit: "outputs",
    });
    return [
      { name: "worst error", ...tightest, unit: fixed ? "LSB" : "of the largest bin" },
      ...(fft.canOverflow
        ? [
            none("overflow flagged where the exact value fits", faults.needless),
            none("overflow that does not saturate", faults.wrapped),
          ]
        : [none("overflow", total.overflows)]),
    ];
  }

  return { add, result, checks };
}

function meterOver(fft: MeasuredFft, frames: Iterable<TestFrame>): AccuracyMeter {
  const meter = accuracyMeter(fft);
  for (const frame of frames) meter.add(frame);
  return meter;
}

/** Runs the model on `frames` and compares it with the exact transform. */
export function measureAccuracy(fft: MeasuredFft, frames: Iterable<TestFrame>): Accuracy {
  return meterOver(fft, frames).result();
}

/** Runs the model on `frames` and checks its error bound and its overflow bits. */
export function fftChecks(fft: MeasuredFft, frames: Iterable<TestFrame>): Check[] {
  return meterOver(fft, frames).checks();
}
