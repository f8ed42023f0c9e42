import {
  UsageError,
  checkInteger,
  resolveFftOptions,
  type FftBlock,
  type FftCore,
} from "@fftsmith/core";
import { fftBlock } from "@fftsmith/stream";
import { forwardCore } from "./forward.js";
import type { RealOptions } from "./inner.js";
import { inverseCore } from "./inverse.js";

/**
 * A core for real signals. Forward, it takes `size` samples and gives bins 0 to `size / 2`, as
 * NumPy's `rfft` does; inverse, it takes those bins and gives the samples.
 */
export function realCore(options: RealOptions): FftCore {
  const size = checkInteger("the size of a real transform", options.size, 8, 65536);
  if (size % 4)
    throw new UsageError(`a real transform's size must be a multiple of 4, got ${size}`);
  const common = resolveFftOptions(size, options);
  const refusals: [boolean, string][] = [
    [common.direction === "runtime", "direction runtime, as the two directions differ in hardware"],
    [common.scaling === "block", "scaling block, as mirrored bins would differ in exponent"],
    [common.order !== "natural", "order bit-reversed: its own buffer gives natural order"],
    [common.interface === "bare", "interface bare, as its frames in and out differ in length"],
  ];
  const refusal = refusals.find(([applies]) => applies);
  if (refusal) throw new UsageError(`a real transform cannot have ${refusal[1]}`);
  return (common.direction === "inverse" ? inverseCore : forwardCore)(options, common);
}

/** A finished real-input FFT, or with direction "inverse" its Hermitian inverse. */
export function realFft(options: RealOptions): FftBlock {
  return fftBlock(realCore(options), options);
}
