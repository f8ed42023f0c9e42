import {
  ceilLog2,
  literal,
  packed,
  range,
  resize,
  type ModuleBuilder,
  type Rotator,
  type Target,
} from "@fftsmith/core";
import { BurstTimers } from "@fftsmith/memory-addressing";
import { delayLine, ramDelay, rounder, saturator } from "@fftsmith/rtl-lib";
import type { SplitDesign, SplitStage } from "./design.js";
import { butterflyModule, tagModule, twiddleModule } from "./modules.js";
import { stageResolution } from "./schedule.js";

const CLOCK = { clk: "clk", ce: "ce" };
const PARTS = ["re", "im"] as const;

/** The shortest delay line that is kept in RAM. */
const RAM_DEPTHS: Readonly<Record<Target, number>> = { xc7: 64, ecp5: 4, ice40: 8, asic: 64 };

/** The signals `name_re` and `name_im`; with `carry`, those are the second rows. */
interface Sample {
  readonly name: string;
  readonly width: number;
  readonly carry?: string;
}

/** What one stage asks of a rotator: wires that are 0 while it asks nothing. */
interface Demand {
  readonly exponent: string;
  readonly re: string;
  readonly im: string;
}

/** Writes the stages from the input onward, keeping track of where the samples are. */
class PipelineWriter {
  readonly timers: BurstTimers;
  readonly #demands = new Map<Rotator, { name: string; demands: Demand[] }>();
  sample: Sample;

  constructor(
    private readonly m: ModuleBuilder,
    private readonly design: SplitDesign,
    input: string,
    /** Enabled clocks since `in_soon`. */
    public time: number,
  ) {
    this.timers = new BurstTimers(m, design.log2Size, design.interface === "axis");
    this.sample = { name: input, width: design.inputWidth };
    this.delay("input", 1);
  }

  delay(name: string, cycles: number): void {
    this.sample = this.#delayed(name, this.sample, cycles);
    this.time += cycles;
  }

  #declare(name: string, width: number): Sample {
    for (const part of PARTS) this.m.wire(`${name}_${part}`, width);
    return { name, width };
  }

  #delayed(name: string, { name: from, width }: Sample, cycles: number): Sample {
    const late = this.#declare(name, width);
    const ports = { ...CLOCK, x: `{${from}_im, ${from}_re}`, y: `{${name}_im, ${name}_re}` };
    this.m.instance(delayLine(2 * width, cycles), `${name}_line`, ports);
    return late;
  }

  #flag(name: string, x: string, cycles: number): string {
    this.m.instance(delayLine(1, cycles), `${name}_line`, { ...CLOCK, x, y: this.m.wire(name) });
    return name;
  }

  butterfly({ stage, summed: { width } }: SplitStage): void {
    const { m, timers, design, sample } = this;
    const name = `s${stage}`;
    const bit = design.log2Size - stage;
    const depth = 2 ** bit;
    m.comment(`Stage ${stage}: blocks of ${2 * depth}`);
    const half = timers.bits(this.time - 1, bit);
    const second = m.reg(`${name}_second_q`, 1, { next: half });
    let turn = "1'b0";
    const PAIRED = design.algorithm === "radix-2^2";
    if (stage > 1 && !(PAIRED && stage % 2)) {
      const ports = {
        block: timers.bits(this.time - 1, bit + 1, stage - 1),
        odd: m.wire(`${name}_odd`),
      };
      m.instance({ module: tagModule, parameters: { STAGE: stage, PAIRED } }, `${name}_tag`, ports);
      turn = m.reg(`${name}_turn_q`, 1, { next: `${name}_odd && ${half}` });
    }

    for (const signal of ["head", "store", "out"]) this.#declare(`${name}_${signal}`, width);
    const rows = PARTS.flatMap((part): [string, string][] => [
      [`in_${part}`, resize(`${sample.name}_${part}`, sample.width, width)],
      [`carry_${part}`, sample.carry ? `${sample.carry}_${part}` : literal(0, width)],
      ...["head", "store", "out"].map((port): [string, string] => [
        `${port}_${part}`,
        `${name}_${port}_${part}`,
      ]),
    ]);
    const parameters = { WIDTH: width, CARRY_SAVE: sample.carry !== undefined };
    m.instance({ module: butterflyModule, parameters }, `${name}_butterfly`, {
      ...CLOCK,
      second,
      turn,
      ...Object.fromEntries(rows),
    });
    const inRam = depth >= RAM_DEPTHS[design.target];
    m.instance((inRam ? ramDelay : delayLine)(2 * width, depth), `${name}_fifo`, {
      ...CLOCK,
      ...(inRam && { rst: "rst" }),
      x: `{${name}_store_im, ${name}_store_re}`,
      y: `{${name}_head_im, ${name}_head_re}`,
    });
    this.sample = { name: `${name}_out`, width };
    this.time += depth + 1;
  }

  /** The path to the next butterfly: through the rotator, or round it in as many clocks. */
  path(stage: SplitStage): void {
    const { m, design } = this;
    const { rotator, rounded, shift } = stage;
    const name = `s${stage.stage}`;
    // The exponent needs a clock, from a counter that has had two since reset.
    const wait = rotator ? rotator.leadCycles + 3 - this.time : 0;
    if (wait > 0) this.delay(`${name}_waiting`, wait);

    let plain = this.sample;
    if (shift !== 0 || rounded.width !== plain.width) {
      const round = rounder(plain.width, rounded.width, shift, design.rounding);
      for (const part of PARTS) {
        const y = m.wire(`${name}_rounded_${part}`, rounded.width);
        m.instance(round, `${name}_round_${part}`, { x: `${plain.name}_${part}`, y });
      }
      plain = { name: `${name}_rounded`, width: rounded.width };
    }
    const cycles = rotator?.latencyCycles ?? 1;
    const bypass = this.#delayed(`${name}_bypass`, plain, cycles);
    this.sample = rotator ? this.#product(stage, rotator, bypass) : bypass;
    this.time += cycles;
  }

  #product({ stage, shift, rounded }: SplitStage, rotator: Rotator, bypass: Sample): Sample {
    const { m, design, sample } = this;
    const { request, leadCycles, latencyCycles } = rotator;
    const name = `s${stage}`;
    const unit = this.#demands.get(rotator) ?? { name: `multiplier${stage}`, demands: [] };
    const outputWidth = request.outputWidth + Number(design.balanced);
    if (!unit.demands.length) {
      for (const row of design.balanced ? ["out", "carry"] : ["out"]) {
        this.#declare(`${unit.name}_${row}`, outputWidth);
        m.unused(...PARTS.map((part) => `${unit.name}_${row}_${part}`));
      }
    }

    const exponentWidth = ceilLog2(stageResolution(design, stage));
    const parameters = {
      LOG2_SIZE: design.log2Size,
      STAGE: stage,
      PAIRED: design.algorithm === "radix-2^2",
    };
    m.instance({ module: twiddleModule, parameters }, `${name}_twiddle`, {
      ...CLOCK,
      position: this.timers.beat(this.time - leadCycles - 1),
      exponent: m.wire(`${name}_exponent`, exponentWidth),
      needed: m.wire(`${name}_needed`),
    });
    const multiplies = this.#flag(`${name}_multiplies`, `${name}_needed`, leadCycles);
    const multiplied = this.#flag(`${name}_multiplied`, multiplies, latencyCycles);

    const padded = (value: string, zeros: number): string =>
      zeros ? `{${value}, ${literal(0, zeros)}}` : value;
    const zeros = request.shift - shift;
    const [re, im] = PARTS.map((part) => {
      const operand = padded(
        resize(`${sample.name}_${part}`, sample.width, request.inputWidth - zeros),
        zeros,
      );
      const value = `${multiplies} ? ${operand} : ${literal(0, request.inputWidth)}`;
      return m.wire(`${name}_operand_${part}`, request.inputWidth, { value });
    });
    const exponent = padded(`${name}_exponent`, ceilLog2(request.resolution) - exponentWidth);
    this.#demands.set(rotator, { ...unit, demands: [...unit.demands, { exponent, re, im }] });

    // The rows of a product are right only modulo their width, so they get the next butterfly's.
    const width = design.balanced ? design.stages[stage].summed.width : rounded.width;
    for (const part of PARTS) {
      const row = (port: string): string =>
        resize(`${unit.name}_${port}_${part}`, outputWidth, width);
      const around = resize(`${bypass.name}_${part}`, bypass.width, width);
      m.wire(`${name}_next_${part}`, width, { value: `${multiplied} ? ${row("out")} : ${around}` });
      if (!design.balanced) continue;
      m.wire(`${name}_carry_${part}`, width, {
        value: `${multiplied} ? ${row("carry")} : ${literal(-1, width)}`,
      });
    }
    return { name: `${name}_next`, width, ...(design.balanced && { carry: `${name}_carry` }) };
  }

  rotators(): void {
    for (const [rotator, { name, demands }] of this.#demands) {
      const sharing = demands.length > 1 ? " Two stages share it, and never ask at once." : "";
      this.m.comment(`A multiplier, whose operands rest at 0 while it is idle.${sharing}`);
      const either = (signal: keyof Demand): string =>
        demands.map((demand) => demand[signal]).join(" | ");
      const outputs = (this.design.balanced ? ["out", "carry"] : ["out"]).flatMap((row) =>
        PARTS.map((part) => [`${row}_${part}`, `${name}_${row}_${part}`] as const),
      );
      this.m.instance(rotator.hardware, name, {
        ...CLOCK,
        exponent: either("exponent"),
        in_re: either("re"),
        in_im: either("im"),
        ...Object.fromEntries(outputs),
      });
    }
  }

  /** Drives the data outputs, through saturation if the last stage can need it. */
  output(): void {
    const { m, sample } = this;
    const width = this.design.pipelineWidth;
    m.comment("Output");
    if (sample.width <= width) {
      for (const part of PARTS)
        m.assign(`out_${part}`, resize(`${sample.name}_${part}`, sample.width, width));
      m.assign("out_overflow", "1'b0");
      return;
    }
    for (const part of PARTS) {
      const [y, overflow] = [m.wire(`clamped_${part}`, width), m.wire(`overflow_${part}`)];
      m.instance(saturator(sample.width, width), `clamp_${part}`, {
        x: `${sample.name}_${part}`,
        y,
        overflow,
      });
      m.assign(`out_${part}`, m.reg(`${y}_q`, width, { next: y }));
    }
    m.assign("out_overflow", m.reg("overflow_q", 1, { next: "overflow_re || overflow_im" }));
    this.time += 1;
  }
}

/**
 * Writes the stages from the sample named `input` to a core's outputs. The wire `in_soon`
 * marks their beats `warningCycles` early. Returns the latency.
 */
export function writePipeline(
  m: ModuleBuilder,
  design: SplitDesign,
  input: string,
  warningCycles: number,
): number {
  const writer = new PipelineWriter(m, design, input, warningCycles);
  for (const stage of design.stages) {
    writer.butterfly(stage);
    writer.path(stage);
  }
  writer.rotators();
  writer.output();
  const { timers, time } = writer;
  m.assign(
    "out_bin",
    `~${packed(
      range(design.log2Size)
        .map((bit) => timers.bits(time, bit))
        .reverse(),
    )}`,
  );
  m.assign("out_first", `~|${timers.beat(time)}`);
  m.assign("out_last", `&${timers.beat(time)}`);
  timers.finish("out_valid", time);
  return time - warningCycles;
}
