import {
  bitReverse,
  checkFrame,
  copyFrame,
  permuteSpectrum,
  roundNumber,
  type FrameLike,
  type Rounding,
  type Spectrum,
} from "@fftsmith/core";
import { requantizeFrame } from "@fftsmith/rtl-lib";
import { butterflies, butterflyPairs } from "./butterflies.js";
import type { Pipeline } from "./steps.js";

function spreadFlags({ overflow }: Spectrum, half: number): void {
  for (let p = 0; p < overflow.length; p++) overflow[p] |= overflow[p ^ half];
}

/** Applies any -j, then brings each pair `half` apart to the larger of its two exponents. */
function align(
  samples: Required<Spectrum>,
  half: number,
  turned: boolean,
  rounding: Rounding,
): void {
  const { re, im, exponent } = samples;
  for (let p = 0; p < re.length; p++) {
    if (turned && p & half && p & (2 * half)) [re[p], im[p]] = [im[p], 0 - re[p]];
    const distance = exponent[p ^ half] - exponent[p];
    if (distance <= 0) continue;
    re[p] = roundNumber(re[p] / 2 ** distance, rounding);
    im[p] = roundNumber(im[p] / 2 ** distance, rounding);
    exponent[p] += distance;
  }
}

function normalize(
  { re, im, exponent }: Required<Spectrum>,
  width: number,
  rounding: Rounding,
): void {
  const limit = 2 ** (width - 1);
  for (let p = 0; p < re.length; p++) {
    if (Math.min(re[p], im[p]) >= -limit && Math.max(re[p], im[p]) < limit) continue;
    re[p] = Math.min(limit - 1, roundNumber(re[p] / 2, rounding));
    im[p] = Math.min(limit - 1, roundNumber(im[p] / 2, rounding));
    exponent[p]++;
  }
}

/** Transforms one channel in place, from natural to bit-reversed order. */
function transform({ options, steps }: Pipeline, samples: Spectrum): void {
  const { plan, rounding } = options;
  const firstStage = plan.log2Size - Math.log2(samples.re.length) + 1;
  const { exponent } = samples;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    if (step.stage < firstStage) continue;
    if (step.kind === "entry") {
      if (step.stage > firstStage) continue;
      requantizeFrame(samples, { shift: step.shift, rounding, outputWidth: step.after.width });
    } else if (step.kind === "narrow") {
      // Being held at the largest word is part of this rounding, and no overflow.
      const unflagged = { ...samples, overflow: new Uint8Array(samples.re.length) };
      requantizeFrame(unflagged, { shift: step.shift, rounding, outputWidth: step.after.width });
    } else if (step.kind === "butterfly") {
      const half = plan.size >> step.stage;
      const next = steps[index + 1];
      if (
        next?.kind === "butterfly" &&
        next.turned &&
        !step.turned &&
        !step.before.flagged &&
        !exponent
      ) {
        butterflyPairs(samples.re, samples.im, half >> 1);
        index++;
        continue;
      }
      if (exponent) align({ ...samples, exponent }, half, step.turned, rounding);
      if (step.before.flagged) spreadFlags(samples, half);
      butterflies(samples.re, samples.im, half, step.turned && !exponent);
    } else if (step.kind === "rotate") {
      step.rotator.rotate(samples.re, samples.im, step.rotation.sequence);
    } else if (step.kind === "requantize") {
      requantizeFrame(samples, step.format);
    } else if (exponent) {
      normalize({ ...samples, exponent }, step.after.width, rounding);
    }
  }
}

/** The pipeline's output for one frame of 2^`log2Size` points in each channel. */
export function modelFrame(pipeline: Pipeline, frame: FrameLike, log2Size: number): Spectrum {
  const { inputWidth, log2Channels, reversedInput, realInput, dynamic } = pipeline.options;
  const length = 2 ** (log2Size + log2Channels);
  checkFrame(frame, length, inputWidth);
  const samples: Spectrum = {
    ...copyFrame(realInput ? { re: frame.re } : frame),
    overflow: new Uint8Array(length),
    ...(dynamic && { exponent: new Int8Array(length) }),
  };
  if (!reversedInput && log2Channels === 0) {
    transform(pipeline, samples);
    return samples;
  }
  for (let channel = 0; channel < 2 ** log2Channels; channel++) {
    const beats = new Int32Array(2 ** log2Size).map(
      (_, p) => ((reversedInput ? bitReverse(p, log2Size) : p) << log2Channels) + channel,
    );
    const own = permuteSpectrum(samples, beats);
    transform(pipeline, own);
    beats.forEach((beat, p) => {
      samples.re[beat] = own.re[p];
      samples.im[beat] = own.im[p];
      samples.overflow[beat] = own.overflow[p];
      if (samples.exponent && own.exponent) samples.exponent[beat] = own.exponent[p];
    });
  }
  return samples;
}
