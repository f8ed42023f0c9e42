import type { Frame } from "./frame.js";
import type { Structure } from "./structure.js";
import { linkVerilog, type VerilogFiles } from "./verilog/link.js";
import type { Port, VerilogModule } from "./verilog/module.js";
import { checkIdentifier } from "./verilog/text.js";

/** Port values by name. Signed ports carry signed values. */
export type Row = Readonly<Record<string, bigint>>;

/**
 * A clock-by-clock test. The bench holds `rst` high for two clocks, if the block has that port,
 * and drives `clk`. Then `inputs[t]` is on the ports during cycle t, and `expected[t]` is compared
 * at the end of that cycle: behind one register, `expected[t + 1]` answers `inputs[t]`. An input
 * that a row leaves out is X and an output left out is not compared. Unless rows set `ce`, the
 * bench drives it, and counts enabled cycles alone.
 */
export interface CycleVectors {
  readonly protocol: "cycles";
  readonly inputs: readonly Row[];
  readonly expected: readonly Row[];
}

/** One transfer on an AXI4-Stream port. */
export interface Beat {
  readonly data: bigint;
  readonly last: boolean;
  readonly user?: bigint;
}

/** A test of a block with the `axis` ports. The bench chooses the gaps and stalls. */
export interface StreamVectors {
  readonly protocol: "axis";
  readonly input: readonly Beat[];
  /** Words for `s_axis_config`, each sent after input beat `beforeBeat - 1` and before the next. */
  readonly config?: readonly { readonly beforeBeat: number; readonly data: bigint }[];
  readonly expected: readonly Beat[];
}

export type Vectors = CycleVectors | StreamVectors;

/** The model against the mathematics: it passes when `measured <= limit`. */
export interface Check {
  readonly name: string;
  readonly measured: number;
  readonly limit: number;
  readonly unit: string;
}

/** What `fftsmith run` does with a block that is not a plain FFT. */
export interface SignalProcessor {
  readonly frameLength: number;
  readonly inputWidth: number;
  readonly columns: readonly string[];
  /** Starts from reset; the result takes one frame after another and gives rows of `columns`. */
  start(): (frame: Frame) => number[][];
}

/** A complete design: Verilog, what it promises, and the means to check both. */
export interface Block {
  readonly kind: "fft" | "cordic" | "block";
  /** The top module's name, and the prefix of every other. */
  readonly name: string;
  readonly summary: string;
  readonly ports: readonly Port[];
  /** From the cycle of the first input to that of the first output; one register counts 1. */
  readonly latencyCycles: number;
  readonly structure: Structure;
  /** Lines for the datasheet, such as formats, gain and error bound, by heading. */
  readonly facts: Readonly<Record<string, string>>;
  /** The top module, for use inside a larger design. */
  readonly module: VerilogModule;
  /** File name to text. `name` overrides the block's; `note` is added to the top's header. */
  verilog(options?: { name?: string; note?: string }): VerilogFiles;
  /** Seeded stimulus, full scale included, with the model's answers. */
  vectors(seed: number): Vectors;
  /** Measures the model against the mathematics. FFTs leave this to `@fftsmith/analysis`. */
  checks?(seed: number): Check[];
  readonly processor?: SignalProcessor;
}

/** Completes a block from its generated top module: adds `ports` and `verilog`. */
export function defineBlock<const T extends Omit<Block, "ports" | "verilog">>(
  parts: T,
): NoInfer<T> & Pick<Block, "ports" | "verilog"> {
  checkIdentifier("name", parts.name);
  return {
    ...parts,
    ports: parts.module.ports ?? [],
    verilog: (options = {}) => linkVerilog(parts.module, options.name ?? parts.name, options.note),
  };
}
