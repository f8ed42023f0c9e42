import {
  ModuleBuilder,
  UsageError,
  ceilLog2,
  checkPowerOfTwo,
  defineBlock,
  literal,
  noiseFrame,
  range,
  seededRandom,
  sumStructures,
  verilogModule,
  type Block,
  type FftBlock,
  type SignalProcessor,
  type StreamVectors,
  type TestFrame,
  type VerilogModule,
} from "@fftsmith/core";
import { frameCounterModule, ramModule } from "@fftsmith/rtl-lib";
import { headerText } from "@fftsmith/stream";
import averageText from "../rtl/fs_power_average.v";

const averageModule = verilogModule(averageText, frameCounterModule, ramModule);
const AVERAGE_CYCLES = 4;
/** A power then has 52 bits, which a double holds. */
const MAX_WIDTH = 26;

export interface PowerOptions {
  /** The top module's name; by default the FFT's with "_power". */
  readonly name?: string;
  /** Frames in each mean: a power of two from 1 to 65536. */
  readonly averages: number;
}

/** An FFT followed by power and averaging. */
export interface PowerBlock extends Block {
  readonly fft: FftBlock;
  readonly averages: number;
  readonly processor: SignalProcessor;
  /** The spectrum of each whole group of `averages` frames, in the FFT's order of bins. */
  model(frames: Iterable<TestFrame>): Float64Array[];
  frameVectors(frames: readonly TestFrame[]): StreamVectors;
}

function checkFft(fft: FftBlock): void {
  const shapes = (["min", "max"] as const).map((limit) =>
    fft.shape(Object.fromEntries(fft.config.map((field) => [field.name, field[limit]]))),
  );
  const bins = new Set(Array.from(fft.shape().bins)).size;
  const needs: [boolean, string][] = [
    [fft.interface === "axis" && fft.lanes === 1, "one lane and interface axis"],
    [fft.numberFormat === "fixed" && !fft.exponentWidth, "fixed point with no block exponent"],
    [!fft.canOverflow, 'an FFT that cannot overflow, such as an "unscaled" one'],
    [
      fft.outputWidth <= MAX_WIDTH,
      `an outputWidth of at most ${MAX_WIDTH}, got ${fft.outputWidth}`,
    ],
    [
      bins >= 4 && shapes.every((shape) => shape.bins.length === bins),
      "the same bins, 4 or more, once in every frame",
    ],
  ];
  const unmet = needs.find(([met]) => !met);
  if (unmet) throw new UsageError(`averaged power needs ${unmet[1]}`);
}

function powerModule(fft: FftBlock, averages: number, header: string): VerilogModule {
  const width = fft.outputWidth;
  const binWidth = ceilLog2(fft.size);
  const bytes = (bits: number): number => 8 * Math.ceil(bits / 8);
  const top = new ModuleBuilder("fs_top", header);
  const own: Record<string, { width: number; summary: string }> = {
    m_axis_data_tdata: { width: bytes(2 * width), summary: "mean power, unsigned" },
    m_axis_data_tuser: { width: bytes(binWidth), summary: "the bin" },
  };
  top.ports(...fft.ports.map((port) => ({ ...port, ...own[port.name] })));
  const connections = fft.ports.map(({ name, width }) => [
    name,
    name.startsWith("m_axis") ? top.wire(name.replace("m_axis_data", "fft"), width) : name,
  ]);
  top.instance({ module: fft.module }, "fft", Object.fromEntries(connections));
  top.unused("fft_tdata", "fft_tuser");
  const parameters = { WIDTH: width, BINS: fft.size, LOG2_FRAMES: Math.log2(averages) };
  top.instance({ module: averageModule, parameters }, "average", {
    clk: "aclk",
    rst: "!aresetn",
    in_valid: "fft_tvalid",
    in_ready: "fft_tready",
    in_last: "fft_tlast",
    in_bin: `fft_tuser[${binWidth - 1}:0]`,
    in_re: `fft_tdata[${width - 1}:0]`,
    in_im: `fft_tdata[${bytes(width)} +: ${width}]`,
    out_valid: "m_axis_data_tvalid",
    out_ready: "m_axis_data_tready",
    out_last: "m_axis_data_tlast",
    out_bin: top.wire("bin", binWidth),
    out_power: top.wire("power", 2 * width),
  });
  const padded = (wire: string, bits: number): string =>
    bytes(bits) > bits ? `{${literal(0, bytes(bits) - bits)}, ${wire}}` : wire;
  top.assign("m_axis_data_tdata", padded("power", 2 * width));
  top.assign("m_axis_data_tuser", padded("bin", binWidth));
  return top.build();
}

/** Takes one frame after another, and answers the last of each group with the means. */
function averager(fft: FftBlock, averages: number): (frame: TestFrame) => Float64Array | undefined {
  const bins = fft.shape().bins.length;
  // The sums pass 53 bits, so each is kept as a quotient and a remainder.
  const [whole, rest] = [new Float64Array(bins), new Float64Array(bins)];
  let count = 0;
  return (frame) => {
    const { re, im } = fft.model(frame, frame.settings);
    for (let at = 0; at < bins; at++) {
      const power = re[at] * re[at] + im[at] * im[at];
      whole[at] += Math.floor(power / averages);
      rest[at] += power % averages;
    }
    if (++count % averages) return undefined;
    const means = whole.map((sum, at) => sum + Math.floor(rest[at] / averages));
    whole.fill(0);
    rest.fill(0);
    return means;
  };
}

/** Full-scale noise under changing settings: one long group, or short ones until output has begun. */
function testFrames(fft: FftBlock, averages: number, seed: number): TestFrame[] {
  const random = seededRandom(seed);
  const groupCycles = averages * fft.frameCycles;
  const count =
    averages * (groupCycles > 1024 ? 1 : 2 + Math.floor(fft.latencyCycles / groupCycles));
  return range(count).map((index) => {
    const drawn = fft.config.map(({ name, min, max }) => [name, random.integer(min, max)]);
    const settings = index ? Object.fromEntries(drawn) : {};
    const frame = noiseFrame(random, fft.shape(settings).inputLength, fft.inputWidth);
    if (index === 0)
      for (const part of [frame.re, frame.im]) part.fill(-(2 ** (fft.inputWidth - 1)));
    return { ...frame, settings };
  });
}

/** Follows an `axis` FFT with the power of each bin, averaged over groups of frames. */
export function averagedPower(fft: FftBlock, options: PowerOptions): PowerBlock {
  checkFft(fft);
  const { averages } = options;
  const sumWidth = 2 * fft.outputWidth + checkPowerOfTwo("averages", averages, 1, 65536);
  const { bins, inputLength } = fft.shape();
  const summary = `mean power of ${averages} frames from a ${fft.summary}`;
  const latencyCycles = (averages - 1) * fft.frameCycles + fft.latencyCycles + AVERAGE_CYCLES;
  const facts = {
    ...fft.facts,
    Output: `floor(${fft.gain ** 2} * the mean of |X[k]|^2 over ${averages} frames), unsigned`,
    Gain: `${fft.gain} before squaring, so mean |X[k]|^2 = output / ${fft.gain ** 2}`,
    Latency:
      `${latencyCycles} clocks from first input to first output; ` +
      `a spectrum every ${averages * fft.frameCycles} clocks`,
    "Output tdata": `power [${2 * fft.outputWidth - 1}:0]; the other bits are 0`,
    "Output tuser": `bin [${ceilLog2(fft.size) - 1}:0]; the other bits are 0`,
  };
  const model = (frames: Iterable<TestFrame>): Float64Array[] =>
    Array.from(frames, averager(fft, averages)).filter((means) => means !== undefined);
  const frameVectors = (frames: readonly TestFrame[]): StreamVectors => ({
    ...(fft.frameVectors(frames) as StreamVectors),
    expected: model(frames).flatMap((means) =>
      Array.from(means, (power, at) => ({
        data: BigInt(power),
        last: at === means.length - 1,
        user: BigInt(bins[at]),
      })),
    ),
  });
  return defineBlock<Omit<PowerBlock, "ports" | "verilog">>({
    kind: "block",
    name: options.name ?? `${fft.name}_power`,
    summary,
    latencyCycles,
    structure: sumStructures(fft.structure, {
      multipliers: 2,
      adders: 2,
      memoryBits: averages > 1 ? fft.size * sumWidth : 0,
    }),
    facts,
    module: powerModule(fft, averages, headerText(summary, facts)),
    fft,
    averages,
    model,
    frameVectors,
    vectors: (seed) => frameVectors(testFrames(fft, averages, seed)),
    processor: {
      frameLength: inputLength,
      inputWidth: fft.inputWidth,
      columns: ["spectrum", "bin", "power"],
      start() {
        const add = averager(fft, averages);
        let spectrum = -1;
        return (frame) => {
          const means = add(frame) ?? [];
          if (means.length) spectrum++;
          return Array.from(means, (power, at) => [spectrum, bins[at], power]);
        };
      },
    },
  });
}
