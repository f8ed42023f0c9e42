import {
  TARGETS,
  UsageError,
  checkChoice,
  checkInteger,
  checkPowerOfTwo,
  resolveFftOptions,
  type FftOptions,
  type ResolvedFftOptions,
  type Target,
} from "@fftsmith/core";
import {
  checkFormats,
  defaultFormats,
  totalShiftOf,
  type Plan,
  type StageFormat,
} from "@fftsmith/fft-plan";
import type { LaneDesignOptions, LaneRotators } from "./design.js";

/** The most lanes that a pipeline may have, and so the largest fully parallel transform. */
export const MAX_LANES = 512;

export interface MdcOptions extends FftOptions {
  readonly plan: Plan;
  /** Samples a clock: a power of two from 2 to the size; 2 by default. */
  readonly lanes?: number;
  /** Asked for every lane that turns by more than multiples of -j. */
  readonly rotator: LaneRotators;
  /** A shift and word length for each stage. The shifts then set the gain. */
  readonly stages?: readonly StageFormat[];
  /** Extra low bits after each rotator, where `stages` is not given; see `defaultFormats`. */
  readonly guardBits?: number;
  /** Decides which delay lines are RAM; "xc7" by default. No bit changes. */
  readonly target?: Target;
  /**
   * Places the commutators: for the rotators after each stage but the last, the lowest bit of the
   * flow graph's position that lies across the lanes. By default, the cheapest placing.
   */
  readonly windows?: readonly number[];
}

/** `MdcOptions` checked, with defaults filled in. */
export interface ResolvedMdcOptions extends ResolvedFftOptions, LaneDesignOptions {
  /** Bits out of the last stage: `outputWidth`, or under block scaling room for the worst frame. */
  readonly pipelineWidth: number;
  readonly ramDepth: number;
}

/** The shortest delay line that is kept in RAM. */
const RAM_DEPTHS: Readonly<Record<Target, number>> = { xc7: 64, ecp5: 4, ice40: 8, asic: 64 };

export function resolveMdcOptions(options: MdcOptions): ResolvedMdcOptions {
  const { plan, rotator, windows } = options;
  if (!plan?.matrix) {
    throw new UsageError("plan is needed; try radix2k([2, 2, 2]) from @fftsmith/fft-plan");
  }
  if (typeof rotator !== "function" && !rotator?.build) {
    throw new UsageError("rotator is needed; try multiplierRotator()");
  }
  const lanes =
    2 ** checkPowerOfTwo("lanes", options.lanes ?? 2, 2, Math.min(plan.size, MAX_LANES));
  const common = resolveFftOptions(plan.size, options);
  const block = common.scaling === "block";
  const fixed = block ? resolveFftOptions(plan.size, { inputWidth: common.inputWidth }) : common;

  const stages = options.stages ?? defaultFormats(plan, fixed.totalShift, options.guardBits);
  checkFormats(plan, stages);
  const totalShift = totalShiftOf(stages);
  const last = stages[stages.length - 1];
  // The word keeps its range, so shifts other than the scaling's own move its width.
  const natural = fixed.outputWidth + fixed.totalShift - totalShift;
  const pipelineWidth = last.width ?? (block ? natural : (options.outputWidth ?? natural));
  checkInteger("the output width that the stage shifts leave", pipelineWidth, 2, 53);

  return {
    ...common,
    plan,
    lanes,
    rotator,
    windows,
    formats: [...stages.slice(0, -1), { ...last, width: pipelineWidth }],
    totalShift,
    pipelineWidth,
    outputWidth: block ? common.outputWidth : pipelineWidth,
    ramDepth: RAM_DEPTHS[checkChoice("target", options.target ?? "xc7", TARGETS)],
  };
}
