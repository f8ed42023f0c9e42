import {
  UsageError,
  buildRotator,
  checkFrame,
  copyFrame,
  cornerMagnitude,
  isPowerOfTwo,
  permuteSpectrum,
  quote,
  range,
  resolveFftOptions,
  sumStructures,
  type FftBlock,
  type FftCore,
  type FftOptions,
  type FrameLike,
  type RotatorFactory,
  type Settings,
  type Spectrum,
} from "@fftsmith/core";
import { buildInnerCore, fftBlock, samplePorts, type CoreBuilder } from "@fftsmith/stream";
import { radix3Module, type Radix3Design } from "./module.js";
import { radix3Butterflies, stageError } from "./stage.js";

export interface Radix3Options extends FftOptions {
  /** Three times a power of two, from 6 to 49152. */
  readonly size: number;
  /** Must accept a resolution of `size`, as `multiplierRotator` does. */
  readonly rotator: RotatorFactory;
  /** Builds the core of a third of the size. If that is DC-centred, so is the whole. */
  readonly core: CoreBuilder;
}

const MAX_INNER_WIDTH = 34;
const INTERLEAVE_LATENCY = 2;

/** Three squares turned 120 degrees apart reach this far, in half-sides: less than two bits. */
const REACH = Math.SQRT2 * (1 + Math.sqrt(3));

/** Whether `size` is one that `radix3Core` builds. */
export function isRadix3Size(size: unknown): size is number {
  return typeof size === "number" && size >= 6 && size <= 49152 && isPowerOfTwo(size / 3);
}

/** The twiddle after each output of the stage: r n for sample n of third r. */
function exponentsOf(third: number): number[] {
  return range(3 * third).map((position) => Math.floor(position / third) * (position % third));
}

function design(options: Radix3Options): Radix3Design & { readonly frontError: number } {
  const { size } = options;
  if (!isRadix3Size(size)) {
    throw new UsageError(
      `size must be 3 times a power of two, from 6 to 49152, got ${quote(size)}; try 1536`,
    );
  }
  const common = resolveFftOptions(size, options);
  const { inputWidth, twiddleWidth, rounding, totalShift, ...rest } = common;
  const widest = MAX_INNER_WIDTH - 2;
  if (inputWidth > widest) {
    throw new UsageError(
      `size ${size} needs an inputWidth of at most ${widest}, got ${inputWidth}`,
    );
  }
  // An output with fraction bits needs them from the first rounding on.
  const width = Math.min(widest, inputWidth + Math.max(0, -totalShift));
  const third = size / 3;
  const stage = { log2Third: Math.log2(third), width, fraction: twiddleWidth - 1, rounding };
  const inputBound = 3 * cornerMagnitude(width) + stageError(stage);
  const rotator = buildRotator(options.rotator, {
    resolution: size,
    exponents: [...new Set(exponentsOf(third))].sort((a, b) => a - b),
    inputWidth: width + 2,
    inputBound: Math.min(inputBound, cornerMagnitude(width + 2)),
    outputWidth: width + 3,
    shift: 0,
    twiddleWidth,
    rounding,
    stage: 1,
  });
  if (rotator.gain !== 1) throw new UsageError(`size ${size} needs a rotator with a gain of 1`);
  const error = stageError(stage) + rotator.error.absolute + rotator.error.relative * inputBound;
  const inner = buildInnerCore(`size ${size}`, options.core, third, {
    ...rest,
    inputWidth: width + 2,
    twiddleWidth,
    rounding,
    direction: "forward",
  });
  const bins = Array.from(inner.shape().bins);
  const interleave = common.order === "natural";
  if (interleave && bins.some((bin, position) => bin !== (bins[0] + position) % third)) {
    throw new UsageError(`size ${size} in natural order needs a core in natural or centred order`);
  }
  const clamp = REACH * 2 ** (width - 1) + error >= 2 ** (width + 1) - 1;
  const signals = { ...inner, size, inputWidth };
  return { signals, stage, rotator, clamp, inner, interleave, frontError: error };
}

/** The three inner spectra of a frame, one after another. */
function thirds(parts: Radix3Design, frame: FrameLike, settings?: Settings): Spectrum {
  const { signals, stage, rotator, inner } = parts;
  checkFrame(frame, signals.size, signals.inputWidth);
  const input = copyFrame(frame);
  const scale = 2 ** (stage.width - signals.inputWidth);
  const { re, im } = radix3Butterflies(stage, {
    re: input.re.map((x) => x * scale),
    im: input.im.map((x) => x * scale),
  });
  rotator.rotate(re, im, exponentsOf(inner.size));
  const limit = 2 ** (inner.inputWidth - 1);
  const overflow = new Uint8Array(signals.size);
  const exponent = new Int8Array(signals.size);
  for (const start of [0, inner.size, 2 * inner.size]) {
    const take = (part: Float64Array): Float64Array =>
      part.subarray(start, start + inner.size).map((x) => Math.max(-limit, Math.min(limit - 1, x)));
    const spectrum = inner.model({ re: take(re), im: take(im) }, settings);
    re.set(spectrum.re, start);
    im.set(spectrum.im, start);
    overflow.set(spectrum.overflow, start);
    exponent.set(spectrum.exponent ?? [], start);
  }
  return { re, im, overflow, ...(inner.exponentWidth && { exponent }) };
}

/**
 * A forward core of `3 * 2^k` points. Its gain is a power of two, as for `4 * 2^k` points: so
 * "scaled" divides 1536 points by 2048. Order "bit-reversed" leaves out the reorder buffer.
 */
export function radix3Core(options: Radix3Options): FftCore {
  const parts = design(options);
  const { signals, stage, rotator, inner, interleave, frontError } = parts;
  const { size } = signals;
  const { module, frontCycles } = radix3Module(parts);
  const sources = range(size).map((at) =>
    interleave ? (at % 3) * inner.size + Math.floor(at / 3) : at,
  );
  const sampleBits = samplePorts(inner).reduce((sum, port) => sum + port.width, 0);
  const interleaving = 2 * inner.frameCycles + inner.size - 1 + INTERLEAVE_LATENCY;
  return {
    ...inner,
    ...signals,
    summary: `${size}-point FFT: a radix-3 stage, then ${inner.summary}`,
    module,
    latencyCycles:
      2 * inner.size + frontCycles + inner.latencyCycles + (interleave ? interleaving : 0),
    frameCycles: 3 * inner.frameCycles,
    structure: sumStructures(
      inner.structure,
      rotator.structure,
      { multipliers: 2, adders: 12, butterflies: 1, rotators: rotator.structure.rotators ? 0 : 1 },
      { memoryWords: 2 * inner.size, memoryBits: 4 * inner.size * (stage.width + 2) },
      interleave ? { memoryWords: size, memoryBits: size * sampleBits } : {},
    ),
    facts: {
      ...inner.facts,
      "Radix-3 stage": `first, with a ${rotator.name} rotator; the rest is a ${inner.size}-point core`,
    },
    shape(settings) {
      const { gain, bins, errorBound, innerOverflow } = inner.shape(settings);
      return {
        size,
        inputLength: size,
        inverse: false,
        gain: gain * 2 ** (stage.width - signals.inputWidth),
        bins: sources.map((from) => 3 * bins[from % inner.size] + Math.floor(from / inner.size)),
        errorBound: errorBound + gain * inner.size * frontError,
        innerOverflow,
      };
    },
    model: (frame, settings) => permuteSpectrum(thirds(parts, frame, settings), sources),
  };
}

/** A finished FFT of `3 * 2^k` points. */
export function radix3Fft(options: Radix3Options): FftBlock {
  return fftBlock(radix3Core(options), options);
}
