import {
  MAX_SAMPLE_WIDTH,
  UsageError,
  ceilLog2,
  cornerMagnitude,
  type Rotator,
} from "@fftsmith/core";
import {
  afterButterfly,
  afterRounding,
  afterSaturation,
  fitRotator,
  inputEnvelope,
  mergeEnvelopes,
  narrowedInput,
  stageResolution,
  stageRotation,
  type Envelope,
  type StageRotation,
} from "@fftsmith/fft-plan";
import type { Requantization } from "@fftsmith/rtl-lib";
import type { ResolvedSdfOptions } from "./options.js";

type Operation =
  /** Where a shorter transform enters, its input first divided by `2^shift`. */
  | { readonly kind: "entry"; readonly shift: number }
  /** Rounds the input itself to `shift` bits fewer. */
  | { readonly kind: "narrow"; readonly shift: number }
  /** `turned` if it also applies the -j that follows the stage before. */
  | { readonly kind: "butterfly"; readonly turned: boolean }
  | { readonly kind: "rotate"; readonly rotator: Rotator; readonly rotation: StageRotation }
  | { readonly kind: "requantize"; readonly format: Requantization }
  /** Dynamic scaling: halves the samples that have outgrown the mantissa. */
  | { readonly kind: "normalize" };

/** One operation on the stream of samples, with the worst case on either side of it. */
export type Step<Kind = Operation["kind"]> = Extract<Operation, { kind: Kind }> & {
  readonly stage: number;
  readonly before: Envelope;
  readonly after: Envelope;
};

/** A pipeline as plain data, from which both the model and the Verilog are made. */
export interface Pipeline {
  readonly options: ResolvedSdfOptions;
  readonly steps: readonly Step[];
  readonly output: Envelope;
  /** Bits in each sample's exponent; 0 without dynamic scaling. */
  readonly exponentWidth: number;
}

/** Appends steps, following the envelope from each to the next. */
class StepList {
  readonly steps: Step[] = [];
  envelope: Envelope;
  stage = 0;
  /** Low bits dropped so far. */
  dropped = 0;

  constructor(readonly options: ResolvedSdfOptions) {
    this.envelope = inputEnvelope(options.inputWidth);
  }

  add(operation: Operation, after: Envelope): void {
    if (after.width > MAX_SAMPLE_WIDTH) {
      throw new UsageError(
        `stage ${this.stage} would need ${after.width} bits, and the limit is ` +
          `${MAX_SAMPLE_WIDTH}; use fewer guard bits or larger shifts`,
      );
    }
    this.steps.push({ ...operation, stage: this.stage, before: this.envelope, after });
    this.envelope = after;
  }

  entry(): void {
    const { inputWidth, scaling, rounding } = this.options;
    // Under "scaled" the gain is 1/N at every size, so a skipped stage must not halve the input.
    const shift = this.dropped - (scaling === "scaled" ? this.stage - 1 : 0);
    const entering = afterRounding(inputEnvelope(inputWidth), shift, rounding);
    this.add({ kind: "entry", shift }, mergeEnvelopes(this.envelope, entering));
  }

  roundInput(shift: number): void {
    const { inputWidth, rounding } = this.options;
    const after = this.stage === 1 ? narrowedInput(inputWidth, shift, rounding) : undefined;
    if (!after) return this.requantize(shift);
    this.add({ kind: "narrow", shift }, after);
    this.dropped += shift;
  }

  butterfly(): void {
    const { plan, dynamic } = this.options;
    const turned = this.stage > 1 && stageResolution(plan, this.stage - 1) === 4;
    const after = afterButterfly(this.envelope);
    const width = dynamic ? this.envelope.width + 1 : after.width;
    this.add({ kind: "butterfly", turned }, { ...after, width });
  }

  rotate(shift: number): void {
    const { plan, rotator: factory, twiddleWidth, rounding } = this.options;
    const rotation = stageRotation(plan, this.stage);
    const { resolution, exponents, stage } = rotation;
    const request = { resolution, exponents, shift, twiddleWidth, rounding, stage };
    const { rotator, after } = fitRotator(factory, this.envelope, request);
    this.add({ kind: "rotate", rotator, rotation }, after);
    this.dropped += shift;
  }

  requantize(shift: number, width = Infinity): void {
    const { rounding } = this.options;
    const rounded = afterRounding(this.envelope, shift, rounding);
    if (shift === 0 && this.envelope.width <= width) return;
    const after = afterSaturation(rounded, width);
    const widths = { roundedWidth: rounded.width, outputWidth: after.width };
    const format = { inputWidth: this.envelope.width, ...widths, shift, rounding };
    this.add({ kind: "requantize", format }, after);
    this.dropped += shift;
  }

  normalize(): void {
    const { outputWidth } = this.options;
    if (this.envelope.width <= outputWidth) return;
    if (this.envelope.width > outputWidth + 1) {
      throw new UsageError(`mantissaWidth ${outputWidth} is too small for this rotator's error`);
    }
    const limit = 2 ** (outputWidth - 1) - 1;
    const bound = Math.min(this.envelope.bound, cornerMagnitude(outputWidth));
    this.add({ kind: "normalize" }, { ...this.envelope, width: outputWidth, limit, bound });
  }
}

/** Lays out the pipeline. Words are as narrow as the worst input allows. */
export function planPipeline(options: ResolvedSdfOptions): Pipeline {
  const { plan, stages, skippable, dynamic, outputWidth } = options;
  const list = new StepList(options);
  for (const { shift, width, inputShift = 0 } of stages) {
    const stage = ++list.stage;
    if (stage > 1 && stage <= skippable + 1) list.entry();
    list.roundInput(inputShift);
    list.butterfly();
    if (dynamic) list.normalize();
    const general = stageResolution(plan, stage) > 4;
    if (general) list.rotate(shift);
    if (dynamic) list.normalize();
    else list.requantize(general ? 0 : shift, stage === plan.log2Size ? outputWidth : width);
  }
  // A mantissa that is halved is at least half full, so the exponent follows the true growth.
  const growth = options.inputWidth + plan.log2Size + 2 - outputWidth;
  const exponentWidth = dynamic ? Math.max(1, ceilLog2(growth + 1)) : 0;
  return { options, steps: list.steps, output: list.envelope, exponentWidth };
}
