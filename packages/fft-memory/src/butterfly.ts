import {
  ceilLog2,
  type Frame,
  type Hardware,
  type NumberFormat,
  type Port,
  type Refusal,
  type RotatorError,
  type Rounding,
  type Structure,
} from "@fftsmith/core";

/**
 * What the engine needs computed. With W = exp(-2 pi j exponent / resolution), radix 2 is
 *
 *     in frequency:  out0 = (in0 + in1) / 2^shift      out1 = (in0 - in1) W / 2^shift
 *     in time:       out0 = (in0 + in1 W) / 2^shift    out1 = (in0 - in1 W) / 2^shift
 *
 * A higher radix is the same in-place flow graph over several stages: operand l takes W^k, where k
 * is l bit-reversed, after the small transform (in frequency) or before it (in time).
 */
export interface ButterflyRequest {
  readonly radix: number;
  /** Steps in a whole turn. Every exponent below `resolution / radix` is used. */
  readonly resolution: number;
  /** Whether `skip` is ever above 0; never at radix 2. */
  readonly partialPasses: boolean;
  /** For floating point both widths are the format's, `shift` is 0, and the rest is unused. */
  readonly format: NumberFormat;
  /** Bits in each part of a word. */
  readonly inputWidth: number;
  /** The largest input magnitude, in LSBs. */
  readonly inputBound: number;
  /** Has room for every output and its error, so a butterfly never saturates. */
  readonly outputWidth: number;
  readonly shift: number;
  readonly twiddleWidth: number;
  readonly rounding: Rounding;
}

/** What a butterfly is told about a pass. */
export interface ButterflyControl {
  /**
   * Stages left out, widest span first, in the pass that completes a length which is no power of
   * the radix. Such a stage doubles its inputs, and the exponent is 0.
   */
  readonly skip: number;
  /** 1 or 2 in the two passes that split or join a real signal, else 0. See `realModes`. */
  readonly pairPass: number;
  /** Only ever true under `realModes`: conjugate every twiddle. */
  readonly inverse: boolean;
}

/**
 * A built butterfly. Its hardware has the `butterflyPorts`, and may add the inputs `rst`, `start`
 * (1 bit: a new butterfly), `skip` (2 bits), `pair_pass` (2 bits) and `inverse`. All but `rst`
 * come with `exponent`.
 */
export interface Butterfly {
  readonly name: string;
  readonly decimation: "time" | "frequency";
  readonly hardware: Hardware;
  /** Enabled clocks from `in_words` to `out_words`, in every kind of pass; at least 1. */
  readonly latencyCycles: number;
  /** Enabled clocks by which `exponent` must come before its words. */
  readonly leadCycles: number;
  /** Clocks from one butterfly to the next, for which every input but `start` holds; 1 by default. */
  readonly intervalCycles?: number;
  /** The same where `skip` is above 0; `intervalCycles` by default. */
  readonly partialIntervalCycles?: number;
  /** A factor on every output; 1 by default. */
  readonly gain?: number;
  /**
   * No output is further from the exact one than `absolute` LSBs plus `relative` times the sum of
   * the inputs' magnitudes, scaled as the output is.
   */
  readonly error: RotatorError;
  readonly structure: Structure;
  /**
   * The bit-exact model of one pass, in place: butterfly n has operand l in sample n of
   * `operands[l]`. Samples are integers, or for floating point the values themselves.
   */
  apply(operands: readonly Frame[], exponents: Int32Array, control: ButterflyControl): void;
}

/** A way to build butterflies, as handed to `memoryCore`. */
export interface ButterflyFactory {
  readonly name: string;
  /** At least the `gain` of what it builds, so that room can be left; 1 by default. */
  readonly maxGain?: number;
  /**
   * Its butterflies act on `pairPass` and `inverse`, and the engine gains the config fields
   * `inverse` and `real`. The resolution is then twice the size.
   */
  readonly realModes?: boolean;
  build(request: ButterflyRequest): Butterfly | Refusal;
}

/** The ports of every butterfly. A word has its real part low; operand 0 is the lowest word. */
export function butterflyPorts(request: ButterflyRequest): Port[] {
  const { radix, resolution, inputWidth, outputWidth } = request;
  return [
    { name: "clk", direction: "input", width: 1 },
    { name: "ce", direction: "input", width: 1, summary: "low holds every register" },
    { name: "exponent", direction: "input", width: ceilLog2(resolution / radix) },
    { name: "in_words", direction: "input", width: 2 * radix * inputWidth },
    { name: "out_words", direction: "output", width: 2 * radix * outputWidth },
  ];
}
