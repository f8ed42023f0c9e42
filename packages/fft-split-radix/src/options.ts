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
import { ALGORITHMS, type Algorithm, type Flow } from "./schedule.js";
import { PRODUCTS, treeMultiplier, type Products } from "./tree-multiplier.js";

/** "difference-first" is the pipeline's own order, bin N - 1 - bitReverse(t), and needs no buffer. */
export type SplitRadixOrder = Order | "difference-first";

export interface SplitRadixOptions extends Omit<FftOptions, "order"> {
  readonly size: number;
  readonly order?: SplitRadixOrder;
  /** Any rotator, or one of the package's single-clock multipliers: "plain" or "balanced". */
  readonly rotator: RotatorFactory | Products;
  /** "split-radix" by default. */
  readonly algorithm?: Algorithm;
  /** Whether neighbouring stages share a rotator wherever it is quick enough; true by default. */
  readonly share?: boolean;
  /** Extra low bits after each rotator; negative values trade noise for area. */
  readonly guardBits?: number;
  /** Decides which delay lines are RAM; "xc7" by default. No bit changes. */
  readonly target?: Target;
}

/** `SplitRadixOptions` checked, with defaults filled in. */
export interface ResolvedOptions extends Omit<ResolvedFftOptions, "order">, Flow {
  readonly order: SplitRadixOrder;
  readonly rotator: RotatorFactory;
  readonly balanced: boolean;
  readonly share: boolean;
  readonly guardBits: number;
  readonly target: Target;
  /** Bits out of the last stage: `outputWidth`, or under block scaling room for the worst frame. */
  readonly pipelineWidth: number;
}

export function resolveOptions(options: SplitRadixOptions): ResolvedOptions {
  const { size, rotator } = options;
  const log2Size = checkPowerOfTwo("size", size, 2, 65536);
  if (typeof rotator !== "string" && !rotator?.build) {
    throw new UsageError('rotator is needed; try "balanced" or multiplierRotator()');
  }
  const common = resolveFftOptions(size, { ...options, order: undefined });
  const fixed =
    common.scaling === "block"
      ? resolveFftOptions(size, { inputWidth: common.inputWidth })
      : common;
  return {
    ...common,
    log2Size,
    algorithm: checkChoice("algorithm", options.algorithm ?? "split-radix", ALGORITHMS),
    order: checkChoice("order", options.order ?? "natural", [...ORDERS, "difference-first"]),
    rotator:
      typeof rotator === "string"
        ? treeMultiplier(checkChoice("rotator", rotator, PRODUCTS))
        : rotator,
    balanced: rotator === "balanced",
    share: checkChoice("share", options.share ?? true, [true, false]),
    guardBits: checkInteger("guardBits", options.guardBits ?? 0, -8, 8),
    target: checkChoice("target", options.target ?? "xc7", TARGETS),
    totalShift: fixed.totalShift,
    pipelineWidth: fixed.outputWidth,
  };
}
