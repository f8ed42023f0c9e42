import { MAX_SAMPLE_WIDTH, UsageError, range, widthFor, type Rotator } from "@fftsmith/core";
import {
  afterButterfly,
  afterRounding,
  afterSaturation,
  fitRotator,
  inputEnvelope,
  mergeEnvelopes,
  type Envelope,
} from "@fftsmith/fft-plan";
import type { ResolvedOptions } from "./options.js";
import { canShare, hasProducts, stageExponents, stageResolution } from "./schedule.js";

/** One butterfly and the path to the next. */
export interface SplitStage {
  /** Counted from 1. */
  readonly stage: number;
  /** Low bits dropped after the butterfly. */
  readonly shift: number;
  /** For each sample that leaves, in order of time; one with exponent 0 goes round the rotator. */
  readonly exponents: Int32Array;
  /** The same object in two stages that share it. */
  readonly rotator?: Rotator;
  readonly summed: Envelope;
  readonly rounded: Envelope;
}

export interface SplitDesign extends ResolvedOptions {
  readonly stages: readonly SplitStage[];
  readonly output: Envelope;
}

/** Only stages with products round, as late as a steady halving would; the last takes the rest. */
function stageShifts(options: ResolvedOptions): number[] {
  const { log2Size, totalShift, guardBits } = options;
  let dropped = 0;
  return range(log2Size).map((index) => {
    const remaining = log2Size - 1 - index;
    if (remaining > 0 && !hasProducts(options, index + 1)) return 0;
    const steady = Math.max(Math.min(0, totalShift), totalShift - remaining);
    const shift = (remaining > 0 ? steady - guardBits : totalShift) - dropped;
    dropped += shift;
    return shift;
  });
}

/** The samples of one stage after `rotator` or its bypass, which drop `shift` bits. */
function afterRotator(
  summed: Envelope,
  shift: number,
  rotator: Rotator,
  options: ResolvedOptions,
): Envelope {
  const { absolute, relative } = rotator.error;
  const bound = summed.bound * 2 ** -shift * (1 + relative) + absolute;
  const error = (summed.error + relative * summed.bound) * 2 ** -shift + absolute;
  const turned = { width: widthFor(bound), limit: Math.floor(bound), bound, error, flagged: false };
  return mergeEnvelopes(turned, afterRounding(summed, shift, options.rounding));
}

/**
 * The stages from `first` on, one for each of `shifts`, around one rotator. It drops the most bits
 * that any of them does, and the others append zeros to their samples.
 */
function aroundRotator(
  options: ResolvedOptions,
  first: number,
  shifts: readonly number[],
  input: Envelope,
): SplitStage[] {
  const { twiddleWidth, rounding } = options;
  const sequences = shifts.map((_, index) => stageExponents(options, first + index));
  const used = new Set(
    sequences.flatMap((sequence, index) => Array.from(sequence, (e) => e << index)),
  );
  const request = {
    resolution: stageResolution(options, first),
    exponents: [...used].filter((exponent) => exponent > 0).sort((a, b) => a - b),
    shift: Math.max(...shifts),
    twiddleWidth,
    rounding,
    stage: first,
  };
  const operand = (summed: Envelope, shift: number): Envelope =>
    afterRounding(summed, shift - request.shift, rounding);

  // The later stage's samples have been through the rotator, so their bound depends on its error.
  for (let operands = operand(afterButterfly(input), shifts[0]); ;) {
    if (operands.width > MAX_SAMPLE_WIDTH) throw tooWide(first, operands.width);
    const { rotator } = fitRotator(options.rotator, operands, request);
    if (rotator.gain !== 1) {
      throw new UsageError(
        `rotator ${options.rotator.name} has gain ${rotator.gain}, which samples that go round it ` +
          "would lack; use one that compensates its gain",
      );
    }
    let rounded = input;
    const stages = shifts.map((shift, index): SplitStage => {
      const summed = afterButterfly(rounded);
      rounded = afterRotator(summed, shift, rotator, options);
      return { stage: first + index, shift, exponents: sequences[index], rotator, summed, rounded };
    });
    const needed = stages
      .map(({ summed, shift }) => operand(summed, shift))
      .reduce(mergeEnvelopes, operands);
    if (needed.bound <= operands.bound && needed.width <= operands.width) return stages;
    operands = mergeEnvelopes(needed, { ...needed, bound: needed.bound * (1 + 2 ** -10) });
  }
}

function tooWide(stage: number, width: number): UsageError {
  return new UsageError(
    `stage ${stage} needs ${width} bits, and the most is ${MAX_SAMPLE_WIDTH}; lower inputWidth or outputWidth`,
  );
}

/** Sizes every stage, and gives neighbours one rotator wherever they cannot want it at once. */
export function splitDesign(options: ResolvedOptions): SplitDesign {
  const shifts = stageShifts(options);
  const stages: SplitStage[] = [];
  let input = inputEnvelope(options.inputWidth);
  while (stages.length < options.log2Size) {
    const stage = stages.length + 1;
    const group = (count: number): SplitStage[] =>
      aroundRotator(options, stage, shifts.slice(stage - 1, stage - 1 + count), input);
    if (hasProducts(options, stage)) {
      const pair = options.share && canShare(options, stage, 1) ? group(2) : [];
      const cycles = pair[0]?.rotator?.latencyCycles ?? Infinity;
      stages.push(...(canShare(options, stage, cycles) ? pair : group(1)));
    } else {
      const [summed, shift] = [afterButterfly(input), shifts[stage - 1]];
      const rounded = afterRounding(summed, shift, options.rounding);
      stages.push({ stage, shift, exponents: stageExponents(options, stage), summed, rounded });
    }
    input = stages[stages.length - 1].rounded;
  }
  for (const { stage, summed, rounded } of stages) {
    const width = Math.max(summed.width, rounded.width);
    if (width > MAX_SAMPLE_WIDTH) throw tooWide(stage, width);
  }
  return { ...options, stages, output: afterSaturation(input, options.pipelineWidth) };
}
