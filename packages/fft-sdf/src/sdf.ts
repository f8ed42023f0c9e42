import { UsageError, resolveFftOptions, type FftBlock } from "@fftsmith/core";
import { naturalOrder } from "@fftsmith/memory-addressing";
import { fftBlock } from "@fftsmith/stream";
import type { SdfStage } from "./describe.js";
import { resolveSdfOptions, type SdfOptions } from "./options.js";
import { pipelineCore, type SdfCore } from "./pipeline.js";

/** A finished feedback pipeline. */
export interface SdfFft extends FftBlock {
  readonly stages: readonly SdfStage[];
}

/** A forward single-path delay feedback core, to wrap further or finish with `fftBlock`. */
export function sdfCore(options: SdfOptions): SdfCore {
  const resolved = resolveSdfOptions(options);
  if (resolved.scaling === "block") throw new UsageError("scaling block is not available here");
  const core = pipelineCore(resolved);
  const reorder = resolved.order === "natural" && !resolved.reversedInput;
  return reorder ? { ...naturalOrder(core), stages: core.stages } : core;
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
