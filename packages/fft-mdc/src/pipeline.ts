import {
  ModuleBuilder,
  ceilLog2,
  literal,
  packed,
  range,
  resize,
  slice,
  sumStructures,
  type Structure,
  type VerilogModule,
} from "@fftsmith/core";
import { stageResolution } from "@fftsmith/fft-plan";
import { BurstTimers } from "@fftsmith/memory-addressing";
import { delayLine } from "@fftsmith/rtl-lib";
import { twiddleIndex } from "@fftsmith/twiddle-index";
import type { LaneDesign, LaneRotation, LaneStage } from "./design.js";
import { butterflyModule, commutatorModule } from "./modules.js";
import { positionOf } from "./windows.js";
import {
  declareWord,
  delayWord,
  packWords,
  resizeWord,
  roundWord,
  saturateWord,
  wordBits,
  type Word,
} from "./words.js";

export interface PipelineOptions {
  readonly outputWidth: number;
  /** Whether there may be a pause between frames; a frame itself is never broken. */
  readonly pauses: boolean;
  /** Enabled clocks by which `in_soon` comes before its samples. */
  readonly warningCycles: number;
  readonly ramDepth: number;
}

/**
 * Butterflies, rotators and commutators. Lane l takes the l-th part of a frame, one sample a clock;
 * the output is bit-reversed. Ports: `clk, rst, ce, in_soon, in_re, in_im` and a core's `out_` ports.
 */
export interface Pipeline {
  readonly module: VerilogModule;
  /** From the samples, not from `in_soon`. */
  readonly latencyCycles: number;
  readonly structure: Structure;
}

const CLOCK = { clk: "clk", ce: "ce" };

/** Writes a pipeline from its input onward, keeping track of where the samples are. */
class PipelineWriter {
  readonly timers: BurstTimers;
  readonly parts: Structure[] = [];
  words: Word[];
  /** Enabled clocks since `in_soon`. */
  time: number;
  #window: number;

  constructor(
    private readonly m: ModuleBuilder,
    private readonly design: LaneDesign,
    private readonly options: PipelineOptions,
  ) {
    const { lanes, inputWidth: width } = design;
    this.#window = design.plan.log2Size - design.laneBits;
    this.timers = new BurstTimers(m, this.#window, options.pauses);
    this.time = options.warningCycles;
    this.words = range(lanes).map((lane) => ({
      re: m.wire(`in${lane}_re`, width, { value: slice("in_re", lane, width) }),
      im: m.wire(`in${lane}_im`, width, { value: slice("in_im", lane, width) }),
      width,
    }));
  }

  stage(stage: LaneStage): void {
    const { m } = this;
    const { format, entering, output } = stage;
    const name = `s${stage.stage}`;
    if (format.inputShift) {
      m.comment(`Stage ${stage.stage}: round the inputs`);
      const to = {
        width: entering.width,
        shift: format.inputShift,
        rounding: this.design.rounding,
      };
      this.#register(`${name}_shifted`, (label, word) => roundWord(m, label, word, to));
    }
    this.#slide(stage.windows.butterfly);
    this.#butterflies(stage);
    this.#slide(stage.windows.rotator);
    this.#rotators(stage);
    if (output.width < stage.rotated.width) {
      this.#register(`${name}_clamped`, (label, word) =>
        saturateWord(m, label, word, output.width),
      );
    }
  }

  /** Puts `logic` and then `cycles` registers on every lane. */
  #register(name: string, logic: (label: string, word: Word) => Word, cycles = 1): void {
    this.words = this.words.map((word, lane) =>
      delayWord(this.m, `${name}${lane}_q`, logic(`${name}${lane}`, word), cycles),
    );
    this.time += cycles;
  }

  /** Commutators, radix-4 where two bits move at once, until the window is `target`. */
  #slide(target: number): void {
    const { m, timers } = this;
    const { lanes, laneBits } = this.design;
    while (this.#window > target) {
      const bits = Math.min(2, laneBits, this.#window - target);
      const low = (this.#window -= bits);
      const [radix, block] = [1 << bits, 1 << low];
      const name = `swap${low}`;
      m.comment(
        `Commutators C(${radix}, ${block}): the lanes become position bits ${low} to ${low + laneBits - 1}`,
      );

      const digit = timers.bits(this.time, low, bits);
      const digits = range(radix).map((lane) => {
        if (lane === 0) return digit;
        if (radix > 2 && timers.pauses) return timers.bits(this.time + lane * block, low, bits);
        return `${digit} - ${literal(lane, bits)}`;
      });
      m.wire(`${name}_digits`, radix * bits, { value: packed(digits) });

      const [{ width, flag }] = this.words;
      const swapped = range(lanes).map((lane) =>
        declareWord(m, `${name}_lane${lane}`, width, !!flag),
      );
      const WIDTH = wordBits(swapped[0]);
      const parameters = { WIDTH, LANE_BITS: bits, BLOCK: block, RAM_DEPTH: this.options.ramDepth };
      for (const group of range(lanes / radix)) {
        m.instance({ module: commutatorModule, parameters }, `${name}_commutator${group}`, {
          ...CLOCK,
          rst: "rst",
          digits: `${name}_digits`,
          x: packWords(...range(radix).map((lane) => this.words[(lane * lanes) / radix + group])),
          y: packWords(...swapped.slice(group * radix, (group + 1) * radix)),
        });
      }
      const words = lanes * (radix - 1) * block;
      this.parts.push({
        commutators: lanes / radix,
        commutatorWords: words,
        memoryWords: words,
        memoryBits: words * WIDTH,
      });
      this.words = swapped;
      this.time += (radix - 1) * block + 1;
    }
  }

  #butterflies({ stage, turns, summed }: LaneStage): void {
    const { m } = this;
    const { plan, lanes, laneBits } = this.design;
    const bit = plan.log2Size - stage;
    const span = 1 << (bit - this.#window);
    const [{ width }] = this.words;
    // The turn follows the bit that the stage before made, which a commutator may have put in time.
    const moving = stage > 1 && stageResolution(plan, stage - 1) === 4 && 2 * span === lanes;
    m.comment(`Stage ${stage}: butterflies on position bit ${bit}`);
    const results = range(lanes).map((lane) => declareWord(m, `s${stage}_lane${lane}`, width + 1));
    for (const upper of range(lanes).filter((lane) => !(lane & span))) {
      const [a, b] = [this.words[upper], this.words[upper + span]];
      const [sum, difference] = [results[upper], results[upper + span]];
      const turn = moving
        ? this.timers.bits(this.time, this.#window)
        : `1'b${turns[positionOf(this.#window, laneBits, upper + span, 0)]}`;
      m.instance(
        { module: butterflyModule, parameters: { WIDTH: width } },
        `s${stage}_butterfly${upper}`,
        {
          ...CLOCK,
          turn,
          a_re: a.re,
          a_im: a.im,
          b_re: b.re,
          b_im: b.im,
          sum_re: sum.re,
          sum_im: sum.im,
          difference_re: difference.re,
          difference_im: difference.im,
        },
      );
      if (!a.flag) continue;
      const flag = m.reg(`s${stage}_overflow${upper}_q`, 1, { next: `${a.flag} || ${b.flag}` });
      for (const lane of [upper, upper + span]) results[lane] = { ...results[lane], flag };
    }
    this.words = results.map((word, lane) =>
      resizeWord(m, `s${stage}_fitted${lane}`, word, summed.width),
    );
    this.parts.push({ butterflies: lanes / 2, adders: 2 * lanes });
    this.time += 1;
  }

  #rotators({ stage, rotations, rotated, format }: LaneStage): void {
    const { m } = this;
    const { plan, rounding } = this.design;
    const name = `s${stage}`;
    if (rotations.length || format.shift) m.comment(`Stage ${stage}: rotators and rounding`);
    const moving = rotations.filter(({ rotator }) => rotator.request.exponents.length > 1);
    if (moving.length) {
      const lead = Math.max(...moving.map(({ rotator }) => rotator.leadCycles));
      const wait = lead + twiddleIndex(plan, stage).latencyCycles - this.time;
      if (wait > 0) this.#register(`${name}_waiting`, (_, word) => word, wait);
    }

    const rounds = format.shift > 0 && rounding !== "truncate";
    const cycles = Math.max(
      Number(rounds),
      ...rotations.map(({ rotator }) => rotator.latencyCycles),
    );
    const byLane = new Map(rotations.map((rotation) => [rotation.lane, rotation]));
    this.words = this.words.map((word, lane) => {
      const rotation = byLane.get(lane);
      const label = `${name}_turned${lane}`;
      const turned = rotation
        ? this.#rotator(label, stage, rotation, word)
        : roundWord(m, label, word, { width: rotated.width, shift: format.shift, rounding });
      const late = delayWord(
        m,
        `${label}_q`,
        turned,
        cycles - (rotation?.rotator.latencyCycles ?? 0),
      );
      return resizeWord(m, `${label}_fitted`, late, rotated.width);
    });
    this.time += cycles;
  }

  #rotator(name: string, stage: number, rotation: LaneRotation, word: Word): Word {
    const { m } = this;
    const { rotator } = rotation;
    const turned = declareWord(m, name, rotator.request.outputWidth, word.flag !== undefined);
    m.instance(rotator.hardware, `${name}_rotator`, {
      ...CLOCK,
      exponent: this.#exponent(name, stage, rotation),
      in_re: word.re,
      in_im: word.im,
      out_re: turned.re,
      out_im: turned.im,
    });
    if (word.flag && turned.flag) {
      const flags = { ...CLOCK, x: word.flag, y: turned.flag };
      m.instance(delayLine(1, rotator.latencyCycles), `${name}_overflow_line`, flags);
    }
    this.parts.push(rotator.structure);
    return turned;
  }

  #exponent(name: string, stage: number, { lane, rotator }: LaneRotation): string {
    const { m, timers } = this;
    const { exponents, resolution } = rotator.request;
    const width = ceilLog2(resolution);
    if (exponents.length === 1) return literal(exponents[0], width);

    const index = twiddleIndex(this.design.plan, stage);
    const time = this.time - rotator.leadCycles - index.latencyCycles;
    const [below, above] = [this.#window, timers.width - this.#window];
    const position = packed([
      ...(below ? [timers.bits(time, 0, below)] : []),
      literal(lane, this.design.laneBits),
      ...(above ? [timers.bits(time, below, above)] : []),
    ]);
    const exponent = m.wire(`${name}_exponent`, index.width);
    m.instance(index.hardware, `${name}_index`, { ...CLOCK, position, exponent });
    if (width === index.width) return exponent;
    m.unused(exponent);
    return `${exponent}[${index.width - 1}:${index.width - width}]`;
  }
}

/** The hardware of `design`. */
export function lanePipeline(design: LaneDesign, options: PipelineOptions): Pipeline {
  const { plan, lanes, laneBits, inputWidth } = design;
  const { outputWidth, warningCycles } = options;
  const m = new ModuleBuilder(
    "fs_lane_pipeline",
    [
      `fs_lane_pipeline: a ${plan.size}-point FFT in ${lanes} lanes, plan ${plan.name}.`,
      "",
      `Lane l of input beat t is sample ${plan.size / lanes} l + t, and the output is bit-reversed.`,
      `in_soon marks the beats of a frame ${warningCycles} enabled clocks before they come.`,
      options.pauses ? "Frames may have pauses between them." : "Frames follow with no pause.",
    ].join("\n"),
  );
  for (const control of ["clk", "rst", "ce", "in_soon"]) m.input(control);
  for (const part of ["re", "im"]) m.input(`in_${part}`, lanes * inputWidth);
  for (const flag of ["out_valid", "out_first", "out_last"]) m.output(flag);
  m.output("out_bin", plan.log2Size, { summary: "the bin in lane 0" });
  for (const part of ["re", "im"]) m.output(`out_${part}`, lanes * outputWidth);
  m.output("out_overflow", lanes);

  const writer = new PipelineWriter(m, design, options);
  for (const stage of design.stages) writer.stage(stage);
  const { words, time, timers } = writer;

  m.comment("Output");
  words.forEach((word, lane) => {
    for (const part of ["re", "im"] as const) {
      m.assign(
        slice(`out_${part}`, lane, outputWidth),
        resize(word[part], word.width, outputWidth),
      );
    }
    m.assign(`out_overflow[${lane}]`, word.flag ?? "1'b0");
  });
  const beatBits = range(timers.width).map((bit) => timers.bits(time, bit));
  m.assign("out_bin", packed([...beatBits.toReversed(), literal(0, laneBits)]));
  m.assign("out_first", timers.width ? `~|${timers.beat(time)}` : "1'b1");
  m.assign("out_last", timers.width ? `&${timers.beat(time)}` : "1'b1");
  timers.finish("out_valid", time);
  return {
    module: m.build(),
    latencyCycles: time - warningCycles,
    structure: sumStructures(...writer.parts),
  };
}
