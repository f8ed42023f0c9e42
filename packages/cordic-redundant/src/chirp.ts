import {
  checkInteger,
  defineBlock,
  literal,
  ModuleBuilder,
  range,
  seededRandom,
  verilogModule,
  type Block,
  type CycleVectors,
  type Row,
  type VerilogModule,
} from "@fftsmith/core";
import { flagDelay } from "@fftsmith/rtl-lib";
import phaseText from "../rtl/fs_chirp_phase.v";
import { redundantCordic, type RedundantCordic, type RedundantCordicOptions } from "./cordic.js";

const phaseModule = verilogModule(phaseText);

/** In units of `2^-accumulatorWidth` of a turn. Negative values sweep or turn backward. */
export interface Sweep {
  /** The phase step from sample 0 to sample 1. */
  readonly frequency: number;
  /** What the step gains at each sample. */
  readonly rate: number;
}

export interface ChirpOptions extends Partial<Sweep>, Pick<RedundantCordicOptions, "table"> {
  readonly name?: string;
  /** Bits in cosine and sine, where 1 is `2^(outputWidth - 2)`; 10 by default. */
  readonly outputWidth?: number;
  /** 24 by default, or the `outputWidth + 3` that the CORDIC reads if that is more. */
  readonly accumulatorWidth?: number;
  /** 3 by default; the thesis has none. */
  readonly guardDigits?: number;
}

export interface ChirpBlock extends Block {
  readonly accumulatorWidth: number;
  /** The sweep that starts at reset. */
  readonly sweep: Sweep;
  /** Sample `n` of a sweep; by default of the one that starts at reset. */
  model(n: number, sweep?: Sweep): [cos: bigint, sin: bigint];
}

/** The phase of sample `n`, in closed form. Bit-exact with `fs_chirp_phase`. */
export function chirpPhase(n: number, { frequency, rate }: Sweep, width: number): bigint {
  const count = BigInt(n);
  const phase = count * BigInt(frequency) + (BigInt(rate) * count * (count - 1n)) / 2n;
  return BigInt.asUintN(width, phase);
}

function chirpTop(
  header: string,
  cordic: RedundantCordic,
  { frequency, rate }: Sweep,
  width: number,
  start: bigint,
): VerilogModule {
  const { inputWidth, outputWidth, angleWidth } = cordic.options;
  const top = new ModuleBuilder("fs_top", header);
  for (const control of ["clk", "rst", "ce"]) top.input(control);
  top.input("load", 1, { summary: "start the sweep given by frequency and rate" });
  top.input("frequency", width, { signed: true, summary: `turns a sample, times 2^${width}` });
  top.input("rate", width, { signed: true, summary: "added to the frequency at each sample" });
  top.output("out_valid", 1, { summary: "low until the first sample after reset" });
  top.output("out_first", 1, { summary: "sample 0 of a sweep" });
  for (const part of ["cos", "sin"]) top.output(part, outputWidth, { signed: true });
  const clock = { clk: "clk", ce: "ce" };
  const parameters = {
    WIDTH: width,
    FREQUENCY: literal(frequency, width),
    RATE: literal(rate, width),
  };
  top.instance({ module: phaseModule, parameters }, "sweep", {
    ...clock,
    rst: "rst",
    load: "load",
    frequency: "frequency",
    rate: "rate",
    phase: top.wire("phase", width),
    first: top.wire("first"),
  });
  top.instance(cordic.hardware, "cordic", {
    ...clock,
    angle: `phase[${width - 1}:${width - angleWidth}]`,
    in_re: literal(start, inputWidth),
    in_im: literal(0, inputWidth),
    out_re: "cos",
    out_im: "sin",
  });
  top.instance(flagDelay(cordic.latencyCycles, 2), "flags", {
    ...clock,
    rst: "rst",
    x: "{first, 1'b1}",
    y: "{out_first, out_valid}",
  });
  top.unused("phase");
  return top.build();
}

/** The sweep from reset, then two loaded ones fast enough to wrap both accumulators. */
function chirpVectors(chirp: ChirpBlock, seed: number): CycleVectors {
  const random = seededRandom(seed);
  const width = chirp.accumulatorWidth;
  const draw = (): number => Number(BigInt.asIntN(width, random.bits(width)));
  const sweeps = [chirp.sweep, ...range(2).map(() => ({ frequency: draw(), rate: draw() }))];
  const inputs: Row[] = [];
  const expected = range(chirp.latencyCycles).map((): Row => ({ out_valid: 0n, out_first: 0n }));
  const length = 100;
  sweeps.forEach((sweep, index) => {
    for (const n of range(length)) {
      const next = n === length - 1 ? sweeps[index + 1] : undefined;
      inputs.push(
        next
          ? { load: 1n, frequency: BigInt(next.frequency), rate: BigInt(next.rate) }
          : { load: 0n },
      );
      const [cos, sin] = chirp.model(n, sweep);
      expected.push({ out_valid: 1n, out_first: n ? 0n : 1n, cos, sin });
    }
  });
  return {
    protocol: "cycles",
    inputs: expected.map((_, t) => inputs[t] ?? { load: 0n }),
    expected,
  };
}

/** Bamboria's chirp generator: two accumulators that steer the signed-digit CORDIC. */
export function chirpGenerator(options: ChirpOptions = {}): ChirpBlock {
  const outputWidth = checkInteger("outputWidth", options.outputWidth ?? 10, 6, 32);
  const guard = checkInteger("guardDigits", options.guardDigits ?? 3, 0, 8);
  const angleWidth = outputWidth + 3;
  const usualWidth = Math.max(24, angleWidth);
  const width = checkInteger(
    "accumulatorWidth",
    options.accumulatorWidth ?? usualWidth,
    angleWidth,
    48,
  );
  const word = (name: string, value: number): number =>
    checkInteger(name, value, -(2 ** (width - 1)), 2 ** (width - 1) - 1);
  const sweep = {
    frequency: word("frequency", options.frequency ?? 0),
    // By default the sweep reaches half the sample rate after 1024 samples.
    rate: word("rate", options.rate ?? Math.ceil(2 ** (width - 11))),
  };
  const cordic = redundantCordic({
    inputWidth: outputWidth + guard,
    outputWidth,
    shift: guard,
    angleWidth,
    steps: outputWidth,
    table: options.table,
  });
  const one = 2 ** (outputWidth - 2);
  const start = BigInt(Math.round((one * 2 ** guard) / cordic.gain));
  const phaseCut = (2 * Math.PI) / 2 ** angleWidth;
  const startError = Math.abs((Number(start) * cordic.gain) / 2 ** guard - one);
  const bound = cordic.error.absolute + startError + (one + 1) * (cordic.error.relative + phaseCut);
  const summary = "linear chirp generator on a signed-digit CORDIC";
  const facts = {
    Equation: `cos + j sin = ${one} * exp(2 pi j (n * frequency + rate * n (n - 1) / 2) / 2^${width})`,
    Reset: `starts a sweep with frequency ${sweep.frequency} and rate ${sweep.rate}`,
    Error: `at most ${bound.toPrecision(3)} LSB`,
    Timing: `n is 0 in the clock after rst or load, and comes out ${cordic.latencyCycles} enabled clocks later`,
  };
  const lines = Object.entries(facts).map(([heading, text]) => `${heading}: ${text}`);
  const model = (n: number, chosen: Sweep = sweep): [bigint, bigint] =>
    cordic.model(start, 0n, Number(chirpPhase(n, chosen, width) >> BigInt(width - angleWidth)));
  const chirp: ChirpBlock = defineBlock<Omit<ChirpBlock, "ports" | "verilog">>({
    kind: "cordic",
    name: options.name ?? "chirp",
    summary,
    facts,
    latencyCycles: cordic.latencyCycles,
    structure: { ...cordic.structure, adders: (cordic.structure.adders ?? 0) + 2 },
    module: chirpTop([`fs_top: ${summary}`, "", ...lines].join("\n"), cordic, sweep, width, start),
    accumulatorWidth: width,
    sweep,
    model,
    vectors: (seed) => chirpVectors(chirp, seed),
    checks() {
      const misses = range(4096).map((n) => {
        const radians = (2 * Math.PI * Number(chirpPhase(n, sweep, width))) / 2 ** width;
        const [cos, sin] = model(n).map(Number);
        return Math.hypot(cos - one * Math.cos(radians), sin - one * Math.sin(radians));
      });
      return [{ name: "worst error", measured: Math.max(...misses), limit: bound, unit: "LSB" }];
    },
  });
  return chirp;
}
