import { ceilLog2 } from "./bits.js";
import type { Block, Vectors } from "./block.js";
import type { Interface, Order } from "./fft-options.js";
import type { Frame, FrameLike, Spectrum } from "./frame.js";
import type { Structure } from "./structure.js";
import type { Port, VerilogModule } from "./verilog/module.js";

export type NumberFormat = "fixed" | "binary32" | "binary64";

/** Something set per frame, such as `log2_size` or `inverse`: an unsigned integer. */
export interface ConfigField {
  /** The core's port is `cfg_` and this name. */
  readonly name: string;
  readonly width: number;
  /** The supported values run from `min` to `max`; the shell passes on no other. */
  readonly min: number;
  readonly max: number;
  /** The value after reset. */
  readonly initial: number;
  readonly summary: string;
}

/** Values of config fields by name; a field left out has its initial value. */
export type Settings = Readonly<Record<string, number>>;

/** The unnormalised transform of a frame in double precision or better, in natural order. */
export type ExactTransform = (frame: Frame, inverse: boolean) => Frame;

/** What one frame is under given settings. */
export interface FrameShape {
  /** Points in the transform. */
  readonly size: number;
  /** Samples in an input frame: `size`, unless there is a prefix, channels or a real mode. */
  readonly inputLength: number;
  readonly inverse: boolean;
  /** output * 2^exponent = gain * the unnormalised transform. */
  readonly gain: number;
  /** The bin at each output position. */
  readonly bins: ArrayLike<number>;
  /**
   * No part of an output that did not overflow is further than this from the exact value, for any
   * input. In LSBs at the frame's largest exponent; for floating point, relative to the largest bin.
   */
  readonly errorBound: number;
  /** Whether an inner stage was made so narrow that it can flag a result that would have fitted. */
  readonly innerOverflow?: boolean;
  /** The exact output by position, before gain, where that is not just the transform by `bins`. */
  reference?(frame: Frame, exact: ExactTransform): Frame;
}

/** The signals of a core, from which `corePorts` derives its ports. */
export interface CoreSignals {
  /** The largest transform. */
  readonly size: number;
  readonly lanes: number;
  readonly numberFormat: NumberFormat;
  readonly inputWidth: number;
  readonly outputWidth: number;
  /** Bits in the unsigned block exponent; 0 without block floating point. */
  readonly exponentWidth: number;
  readonly config: readonly ConfigField[];
}

/** One stage of a pipeline, as a drawing shows it. */
export interface StageOutline {
  /** Bits in each part after the butterfly, and at the end of the stage. */
  readonly butterflyWidth: number;
  readonly outputWidth: number;
  /** Complex words in the stage's delay line, where it has one of its own. */
  readonly delay?: number;
  /** The finest rotation after the butterfly is W_resolution: 4 for -j alone, 1 for none. */
  readonly resolution: number;
  /** The technique of each rotator; none for -j. */
  readonly rotators: readonly string[];
}

/** What cores and finished FFT blocks both state. */
export interface FftFacts extends CoreSignals {
  readonly summary: string;
  /** From the first input to the first output, at initial settings, with no gaps. */
  readonly latencyCycles: number;
  /** Clocks from one frame to the next at full rate and initial settings. */
  readonly frameCycles: number;
  /** Whether any input can set the overflow bit. */
  readonly canOverflow: boolean;
  readonly structure: Structure;
  readonly facts: Readonly<Record<string, string>>;
  /** The radix-2 stages, where the core is a pipeline of them. */
  readonly outline?: readonly StageOutline[];
  shape(settings?: Settings): FrameShape;
  /** The very bits that the hardware gives for one frame, in the order that it gives them. */
  model(frame: FrameLike, settings?: Settings): Spectrum;
}

/**
 * An FFT before it has an interface: what an architecture builds, what reordering and direction
 * wrap, and what a shell from `@fftsmith/stream` finishes. Its module has the `corePorts`.
 */
export interface FftCore extends FftFacts {
  readonly module: VerilogModule;
  /**
   * True if `in_valid` may drop at any beat and a frame still comes out with no further input.
   * False for the smaller form, whose `in_valid` rises once after reset and then stays high.
   */
  readonly gaps: boolean;
}

/** A frame of a test, with the settings to apply before it. */
export interface TestFrame extends FrameLike {
  readonly settings?: Settings;
}

/** A finished FFT. */
export interface FftBlock extends Block, FftFacts {
  readonly kind: "fft";
  readonly interface: Interface;
  /** The bin at each output position, by name where it has one. */
  readonly order: Order | readonly number[];
  readonly gain: number;
  /** Vectors for the given frames, sent back to back. */
  frameVectors(frames: readonly TestFrame[]): Vectors;
}

export function isFftBlock(block: Block): block is FftBlock {
  return block.kind === "fft" && "frameVectors" in block;
}

/**
 * The ports of every core. A beat enters on a clock with `ce`, `in_valid` and `in_ready` high and
 * leaves on one with `ce` and `out_valid` high; output cannot be refused except by lowering `ce`.
 * `rst` is synchronous, needs one clock, and acts whatever `ce` is. `in_ready` and `in_last` do not
 * depend on `in_valid` or `ce`. Lanes are packed with lane 0 lowest. The `cfg_` inputs change only
 * between input frames, and not in the clock of a frame's first beat; the core carries them along
 * with the frame, or lowers `in_ready` until earlier frames are out.
 */
export function corePorts(core: CoreSignals): Port[] {
  const { lanes, inputWidth, outputWidth, exponentWidth } = core;
  const port =
    (direction: Port["direction"]) =>
    (name: string, width: number, summary?: string): Port => ({ name, direction, width, summary });
  const [input, output] = [port("input"), port("output")];
  return [
    input("clk", 1),
    input("rst", 1, "synchronous"),
    input("ce", 1, "low holds everything"),
    ...core.config.map((field) => input(`cfg_${field.name}`, field.width, field.summary)),
    input("in_valid", 1),
    output("in_ready", 1),
    output("in_last", 1, "the next beat taken ends its frame"),
    input("in_re", lanes * inputWidth),
    input("in_im", lanes * inputWidth),
    output("out_valid", 1),
    output("out_first", 1, "with out_valid: the first beat of a frame"),
    output("out_last", 1, "with out_valid: the last beat of a frame"),
    output("out_bin", ceilLog2(core.size), "the bin in lane 0"),
    output("out_re", lanes * outputWidth),
    output("out_im", lanes * outputWidth),
    output("out_overflow", lanes, "one bit a lane"),
    ...(exponentWidth ? [output("out_exponent", lanes * exponentWidth, "one word a lane")] : []),
  ];
}
