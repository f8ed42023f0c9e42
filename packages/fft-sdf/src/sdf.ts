import { UsageError, resolveFftOptions, type FftBlock } from "@fftsmith/core";
import { blockScaled, naturalOrder } from "@fftsmith/memory-addressing";
import { fftBlock } from "@fftsmith/stream";
import type { SdfStage } from "./describe.js";
import { resolveSdfOptions, type SdfOptions } from "./options.js";
import { pipelineCore, type SdfCore } from "./pipeline.js";

/** A finished feedback pipeline. */
export interface SdfFft extends FftBlock {
  readonly stages: readonly SdfStage[];
}

/** An unscaled pipeline, and a buffer in which each frame waits for its exponent. */
function blockScaledCore(options: SdfOptions): SdfCore {
  const { outputWidth, twiddleWidth, rounding, order } = resolveFftOptions(
    options.plan.size,
    options,
  );
  if (options.mantissaWidth !== undefined) {
    throw new UsageError("mantissaWidth takes the place of scaling");
  }
  const unscaled = {
    ...options,
    scaling: "unscaled",
    outputWidth: undefined,
    twiddleWidth,
  } as const;
  const core = pipelineCore(resolveSdfOptions(unscaled));
  return { ...blockScaled(core, { outputWidth, rounding, order }), stages: core.stages };
}

/** A forward single-path delay feedback core, to wrap further or finish with `fftBlock`. */
export function sdfCore(options: SdfOptions): SdfCore {
  if (options.scaling === "block" && options.plan) return blockScaledCore(options);
  const resolved = resolveSdfOptions(options);
  const core = pipelineCore(resolved);
  return resolved.order === "natural" ? { ...naturalOrder(core), stages: core.stages } : core;
}

/**
 * A streaming FFT that takes one sample a clock and stores N - 1 words.
 *
 * @example
 * sdfFft({ plan: radix2k([4, 3, 3]), inputWidth: 16, rotator: multiplierRotator() });
 */
export function sdfFft(options: SdfOptions): SdfFft {
  const core = sdfCore(options);
  return { ...fftBlock(core, resolveFftOptions(core.size, options)), stages: core.stages };
}
