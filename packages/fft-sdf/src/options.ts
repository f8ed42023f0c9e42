import {
  ORDERS,
  TARGETS,
  UsageError,
  checkChoice,
  checkInteger,
  checkPowerOfTwo,
  resolveFftOptions,
  type FftOptions,
  type Order,
  type ResolvedFftOptions,
  type RotatorFactory,
  type Target,
} from "@fftsmith/core";
import {
  checkFormats,
  defaultFormats,
  totalShiftOf,
  type Plan,
  type StageFormat,
} from "@fftsmith/fft-plan";
import { twiddleIndex, type TwiddleIndex } from "@fftsmith/twiddle-index";

type IndexGenerator = (plan: Plan, stage: number) => TwiddleIndex;

export interface SdfOptions extends FftOptions {
  readonly plan: Plan;
  /** Asked for every rotator but -j, which the next butterfly applies. */
  readonly rotator: RotatorFactory;
  /** A shift and word length for each stage. The shifts then set the gain. */
  readonly stages?: readonly StageFormat[];
  /** Extra low bits after each rotator, where `stages` is not given; see `defaultFormats`. */
  readonly guardBits?: number;
  /** Shapes butterflies and delay lines for this fabric, "xc7" by default. No bit changes. */
  readonly target?: Target;
  /** False keeps every delay line in shift registers or, with `axis` ports, LUT RAM. */
  readonly blockRam?: boolean;
  /** Makes each rotator's exponent from the sample's position; `twiddleIndex` by default. */
  readonly indexGenerator?: IndexGenerator;
  /** Lets the config field `log2_size` choose any size from this one up, per frame. */
  readonly minSize?: number;
  /** With "bit-reversed" input the output is in natural order, with no buffer. */
  readonly inputOrder?: Order;
  /** Interleaved channels, a power of two: beat t belongs to channel t mod `channels`. */
  readonly channels?: number;
  /** Ignores the imaginary input, which halves the first delay line. */
  readonly realInput?: boolean;
  /**
   * Dynamic scaling: mantissas of this many bits, and an exponent with every sample that rises
   * only when they would overflow. The gain is 1. Takes the place of `scaling` and `stages`.
   */
  readonly mantissaWidth?: number;
}

/** `SdfOptions` checked, with defaults filled in. */
export interface ResolvedSdfOptions extends ResolvedFftOptions {
  readonly plan: Plan;
  readonly rotator: RotatorFactory;
  readonly stages: readonly StageFormat[];
  readonly target: Target;
  readonly blockRam: boolean;
  readonly indexGenerator: IndexGenerator;
  /** Stages that a shorter transform may skip. */
  readonly skippable: number;
  readonly reversedInput: boolean;
  readonly log2Channels: number;
  readonly realInput: boolean;
  readonly dynamic: boolean;
  readonly gaps: boolean;
}

function refuse(when: boolean, message: string): void {
  if (when) throw new UsageError(message);
}

export function resolveSdfOptions(options: SdfOptions): ResolvedSdfOptions {
  const { plan, rotator, mantissaWidth } = options;
  refuse(!plan?.matrix, "plan is needed; try radix2k([2, 2, 2]) from @fftsmith/fft-plan");
  refuse(!rotator?.build, "rotator is needed; try multiplierRotator()");
  const common = resolveFftOptions(plan.size, options);
  const dynamic = mantissaWidth !== undefined;
  for (const name of ["scaling", "stages", "guardBits", "outputWidth"] as const) {
    refuse(dynamic && options[name] !== undefined, `mantissaWidth takes the place of ${name}`);
  }

  const stages = options.stages ?? defaultFormats(plan, common.totalShift, options.guardBits);
  checkFormats(plan, stages);
  const totalShift = totalShiftOf(stages);
  // The word keeps its range, so shifts other than the scaling's own move its width.
  const outputWidth = dynamic
    ? checkInteger("mantissaWidth", mantissaWidth, common.inputWidth, 40)
    : (stages.at(-1)?.width ??
      options.outputWidth ??
      common.outputWidth + common.totalShift - totalShift);
  checkInteger("the output width that the stage shifts leave", outputWidth, 2, 53);

  const log2MinSize = checkPowerOfTwo("minSize", options.minSize ?? plan.size, 2, plan.size);
  const skippable = plan.log2Size - log2MinSize;
  const reversedInput =
    checkChoice("inputOrder", options.inputOrder ?? "natural", ORDERS) !== "natural";
  refuse(skippable > 0 && common.interface === "bare", "minSize needs interface axis");
  refuse(skippable > 0 && reversedInput, "minSize cannot be combined with bit-reversed input");
  refuse(reversedInput && common.order !== "natural", "bit-reversed input needs order natural");

  return {
    ...common,
    plan,
    rotator,
    stages,
    totalShift,
    outputWidth,
    target: checkChoice("target", options.target ?? "xc7", TARGETS),
    blockRam: options.blockRam ?? true,
    indexGenerator: options.indexGenerator ?? twiddleIndex,
    skippable,
    reversedInput,
    log2Channels: checkPowerOfTwo("channels", options.channels ?? 1, 1, 64),
    realInput: options.realInput ?? false,
    dynamic,
    gaps: common.interface === "axis",
  };
}
