import { checkPowerOfTwo, resolveFftOptions } from "@fftsmith/core";
import { MAX_LANES, mdcCore, type MdcCore, type MdcFft, type MdcOptions } from "@fftsmith/fft-mdc";
import { fftBlock } from "@fftsmith/stream";

/** As for a commutator pipeline; a `rotator` function is asked by stage and position. */
export type ParallelOptions = Omit<MdcOptions, "lanes" | "windows" | "target">;

/**
 * A forward core that takes a whole frame every clock. It is the commutator pipeline with a lane for
 * every sample: nothing is stored, and each rotator serves one exponent.
 */
export function parallelCore(options: ParallelOptions): MdcCore {
  const lanes = options.plan?.size;
  if (lanes !== undefined) checkPowerOfTwo("the size of a parallel FFT", lanes, 2, MAX_LANES);
  return mdcCore({ ...options, lanes, windows: undefined });
}

/**
 * An FFT that takes a whole frame every clock.
 *
 * @example
 * parallelFft({ plan: radix2k([2, 2]), rotator: csdRotator() });
 */
export function parallelFft(options: ParallelOptions): MdcFft {
  const core = parallelCore(options);
  const { stages, windows } = core;
  return { ...fftBlock(core, resolveFftOptions(core.size, options)), stages, windows };
}
