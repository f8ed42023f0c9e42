import {
  bitReverse,
  emptyFrame,
  sumStructures,
  type ExactTransform,
  type Frame,
  type FrameShape,
  type Structure,
} from "@fftsmith/core";
import type { Pipeline, Step } from "./steps.js";
import { pairingBit } from "./timing.js";

/** One stage, as a datasheet or a drawing shows it. */
export interface SdfStage {
  readonly stage: number;
  /** Complex words in the delay line. */
  readonly delay: number;
  /** Bits in each part after the butterfly, and so in the delay line. */
  readonly butterflyWidth: number;
  readonly outputWidth: number;
  /** 4 for -j alone; 1 after the last stage. */
  readonly resolution: number;
  /** Left out where the rotation is -j or nothing. */
  readonly rotator?: Step<"rotate">["rotator"];
}

export function stagesOf({ options, steps }: Pipeline): SdfStage[] {
  return steps
    .filter((step) => step.kind === "butterfly")
    .map(({ stage, after }) => {
      const own = steps.filter((step) => step.stage === stage);
      const rotator = own.find((step) => step.kind === "rotate")?.rotator;
      return {
        stage,
        delay: 2 ** pairingBit(options, stage),
        butterflyWidth: after.width,
        outputWidth: own[own.length - 1].after.width,
        resolution: rotator?.request.resolution ?? (stage < options.plan.log2Size ? 4 : 1),
        rotator,
      };
    });
}

export function structureOf({ options, steps, exponentWidth }: Pipeline): Structure {
  const parts = steps.map((step): Structure => {
    if (step.kind === "rotate") return { ...step.rotator.structure, rotators: 1 };
    if (step.kind !== "butterfly") return {};
    const memoryWords = 2 ** pairingBit(options, step.stage);
    const partCount = options.realInput && step.stage === 1 && !exponentWidth ? 1 : 2;
    const wordBits = partCount * step.after.width + (exponentWidth || Number(step.before.flagged));
    return {
      butterflies: 1,
      adders: 2 * partCount,
      memoryWords,
      memoryBits: memoryWords * wordBits,
    };
  });
  return sumStructures({ multipliers: 0, rotators: 0, tableWords: 0 }, ...parts);
}

/**
 * Under dynamic scaling, in LSBs at the frame's largest exponent, which no sample's exponent on
 * the way exceeds. Errors that a later butterfly may double are all counted as doubled.
 */
function dynamicErrorBound({ options, steps }: Pipeline): number {
  const rounding = Math.SQRT2 * (options.rounding === "truncate" ? 1 : 0.5);
  return steps.reduce((error, step) => {
    if (step.kind === "butterfly") return 2 * error + rounding;
    if (step.kind !== "rotate") return error + rounding;
    const { absolute, relative } = step.rotator.error;
    return error * (1 + relative) + relative * step.before.bound + absolute;
  }, 0);
}

/** What a frame of 2^`log2Size` points in each channel is. */
export function shapeOf(pipeline: Pipeline, log2Size: number): FrameShape {
  const { plan, log2Channels, reversedInput, realInput, scaling, totalShift } = pipeline.options;
  const size = 2 ** log2Size;
  const skipped = plan.log2Size - log2Size;
  const inputLength = size << log2Channels;
  const indexAt = (beat: number, reversed: boolean): number =>
    reversed ? bitReverse(beat >> log2Channels, log2Size) : beat >> log2Channels;
  const bins = new Int32Array(inputLength).map((_, beat) => indexAt(beat, !reversedInput));
  const gain = pipeline.steps.reduce(
    (product, step) =>
      product * (step.kind === "rotate" && step.stage > skipped ? step.rotator.gain : 1),
    2 ** ((scaling === "scaled" ? skipped : 0) - totalShift),
  );

  const reference = (frame: Frame, exact: ExactTransform): Frame => {
    const output = emptyFrame(inputLength);
    const channels = 2 ** log2Channels;
    for (let channel = 0; channel < channels; channel++) {
      const own = emptyFrame(size);
      for (let beat = channel; beat < inputLength; beat += channels) {
        own.re[indexAt(beat, reversedInput)] = frame.re[beat];
        own.im[indexAt(beat, reversedInput)] = realInput ? 0 : frame.im[beat];
      }
      const spectrum = exact(own, false);
      for (let beat = channel; beat < inputLength; beat += channels) {
        output.re[beat] = spectrum.re[bins[beat]];
        output.im[beat] = spectrum.im[bins[beat]];
      }
    }
    return output;
  };

  const errorBound = pipeline.exponentWidth ? dynamicErrorBound(pipeline) : pipeline.output.error;
  const innerOverflow = pipeline.steps.some((step) => step.before.flagged);
  const plain = !reversedInput && !realInput && log2Channels === 0;
  return {
    size,
    inputLength,
    inverse: false,
    gain,
    bins,
    errorBound,
    innerOverflow,
    ...(!plain && { reference }),
  };
}
