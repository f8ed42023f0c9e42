import type { FftCore, ResolvedFftOptions, RotatorFactory, Target } from "@fftsmith/core";
import type { Choices, OptionSpec, Options } from "../entry.js";

/** The generic `fft` entry's request to one architecture. */
export interface CoreRequest {
  readonly size: number;
  /** Left out unless the user gave it. */
  readonly lanes?: number;
  /** Build a forward core in `order`, with gaps if `interface` is "axis". */
  readonly common: ResolvedFftOptions;
  readonly target: Target;
  readonly dsp: boolean;
  /** The user's rotator or, for "auto", one that picks by exponent set, `target` and `dsp`. */
  readonly rotator: RotatorFactory;
  /** Every option of the entry, for those that the architecture lists as its own. */
  readonly options: Options;
  readonly choices?: Choices;
}

/** One value of `--architecture`. */
export interface Architecture {
  readonly name: string;
  /** The options it takes beyond the common ones, without defaults; others are refused by name. */
  readonly options: readonly OptionSpec[];
  build(request: CoreRequest): { core: FftCore; derived?: Options; choices?: Choices };
}
