import { UsageError, type Beat, type Block, type Row, type Vectors } from "@fftsmith/core";
import { eventPorts } from "./bench/axis.js";
import { tracingBench } from "./bench/bench.js";
import type { Traffic } from "./bench/frame.js";
import { runBench, type SimulatorOptions } from "./simulators.js";

export interface SimulateOptions extends Traffic, SimulatorOptions {
  /** Called as the run goes, with the rows or output beats seen so far and the number expected. */
  onProgress?(done: number, total: number): void;
}

/** What a run showed. Cycles count from the end of the last reset, as does all but `mismatches`. */
export interface Simulation<V extends Vectors = Vectors> {
  readonly passed: boolean;
  /** Wrong values, X, broken AXI rules and timeouts, as sentences. The run stops at 20. */
  readonly mismatches: readonly string[];
  /** The output beats, or the outputs in each row. X reads as 0 in a beat and is left out of a row. */
  readonly outputs: readonly (V extends { protocol: "axis" } ? Beat : Row)[];
  /** From the first input beat to the first output beat. Cycle vectors fix the timing themselves. */
  readonly latencyCycles: number | undefined;
  readonly cycles: number;
  /** The cycle in which each input beat or row was taken. */
  readonly inputCycles: readonly number[];
  readonly outputCycles: readonly number[];
  /** Clocks on which an input beat was refused although the output's `tready` was high. */
  readonly refusedCycles: number;
  /** For each `event_*` output, the cycles in which it was high. */
  readonly events: Readonly<Record<string, readonly number[]>>;
}

/** Collects the lines of the bench's trace, which start with "@". */
class Trace {
  readonly outputs: (Beat | Row)[] = [];
  readonly inputCycles: number[] = [];
  readonly outputCycles: number[] = [];
  readonly events: Record<string, number[]>;
  refusedCycles = 0;

  constructor(readonly block: Block) {
    this.events = Object.fromEntries(eventPorts(block).map((port) => [port.name, []]));
  }

  add(kind: string, cycle: number, words: readonly string[]): void {
    if (kind === "@refused") this.refusedCycles++;
    if (kind === "@event") this.events[words[0]].push(cycle);
    if (kind === "@in" || kind === "@row") this.inputCycles.push(cycle);
    if (kind === "@out" || kind === "@row") {
      this.outputCycles.push(cycle);
      this.outputs.push(kind === "@out" ? this.#beat(words) : this.#row(words));
    }
  }

  #beat(words: readonly string[]): Beat {
    const [data, last, user] = words.map((hex) => BigInt(`0x${hex.replace(/[xz]/gi, "0")}`));
    const hasUser = this.block.ports.some((port) => port.name === "m_axis_data_tuser");
    return { data, last: last === 1n, ...(hasUser && { user }) };
  }

  #row(words: readonly string[]): Row {
    const row: Record<string, bigint> = {};
    const ports = this.block.ports.filter((port) => port.direction === "output");
    ports.forEach(({ name, width, signed }, index) => {
      if (/[xz]/i.test(words[index])) return;
      const bits = BigInt(`0x${words[index]}`);
      row[name] = signed ? BigInt.asIntN(width, bits) : bits;
    });
    return row;
  }
}

/** Runs the block's Verilog on `vectors`. A mismatch is part of the result, not an exception. */
export async function simulate<V extends Vectors>(
  block: Block,
  vectors: V,
  options: SimulateOptions = {},
): Promise<Simulation<V>> {
  const top = `${block.name}_tb`;
  const files = block.verilog();
  if (`${top}.v` in files) throw new UsageError(`${top} is the bench's name; rename module fs_tb`);

  const inputs = vectors.protocol === "axis" ? vectors.input : vectors.expected;
  const transfers = inputs.length + vectors.expected.length;
  let trace = new Trace(block);
  const bench = tracingBench(block, vectors, options);
  const printed = await runBench({ ...files, ...bench }, top, options, (line) => {
    if (!line.startsWith("@")) return false;
    const [kind, cycle, ...words] = line.split(" ");
    if (kind === "@reset") trace = new Trace(block);
    else trace.add(kind, Number(cycle), words);
    options.onProgress?.(trace.inputCycles.length + trace.outputs.length, transfers);
    return true;
  });

  const mismatches = [...printed.matchAll(/^ERROR (.*)/gm)].map((match) => match[1]);
  const verdict = /^(PASS|FAIL) \w+: (\d+) clocks/m.exec(printed);
  if (!verdict) mismatches.push(`the simulation ended before the bench did: ${printed.trim()}`);
  const { inputCycles, outputCycles, refusedCycles, events } = trace;
  const timed = vectors.protocol === "axis" && inputCycles.length > 0 && outputCycles.length > 0;
  return {
    passed: verdict?.[1] === "PASS" && mismatches.length === 0,
    mismatches,
    outputs: trace.outputs as unknown as Simulation<V>["outputs"],
    latencyCycles: timed ? outputCycles[0] - inputCycles[0] : undefined,
    cycles: Number(verdict?.[2] ?? 0),
    inputCycles,
    outputCycles,
    refusedCycles,
    events,
  };
}

/** Simulates the given vectors, or the block's own, and throws unless everything matches. */
export async function assertMatchesModel<V extends Vectors = Vectors>(
  block: Block,
  options: SimulateOptions & { readonly vectors?: V } = {},
): Promise<Simulation<V>> {
  const vectors = options.vectors ?? (block.vectors(options.seed ?? 1) as V);
  const compares =
    vectors.protocol === "axis"
      ? vectors.expected.length > 0
      : vectors.expected.some((row) => Object.keys(row).length > 0);
  if (!compares) throw new UsageError(`the vectors expect no output of ${block.name}`);
  const result = await simulate(block, vectors, options);
  if (result.passed) return result;
  const lines = result.mismatches.slice(0, 10).join("\n  ");
  throw new Error(`${block.name} differs from its model:\n  ${lines}`);
}
