import {
  ModuleBuilder,
  corePorts,
  literal,
  resize,
  roundingCode,
  type CoreSignals,
  type VerilogModule,
} from "@fftsmith/core";
import { delayLine, flagDelay, requantizer, rounder, roundWithinModule } from "@fftsmith/rtl-lib";
import { countBeats, sampleBits, writeFraming } from "./framing.js";
import { dynamicStageModule, normalizeModule, selectStageModule, stageModule } from "./modules.js";
import type { ResolvedSdfOptions } from "./options.js";
import type { Pipeline, Step } from "./steps.js";
import {
  ramKind,
  pairingBit,
  positionLead,
  registerCycles,
  stageForm,
  type Timing,
} from "./timing.js";

/** The wires of a sample. `tag` is its overflow flag or, under dynamic scaling, its exponent. */
interface Sample {
  readonly re: string;
  readonly im: string;
  readonly tag: string;
}

const CLOCK = { clk: "clk", ce: "ce" };

/** Wires the steps one after another. */
class PipelineWriter {
  readonly #options: ResolvedSdfOptions;
  readonly #exponentWidth: number;
  #input!: Sample;
  #sample!: Sample;
  /** With gaps: the latest valid flag, and the clocks by which it precedes the current sample. */
  #valid = { wire: "1'b1", cycles: 0 };

  constructor(
    readonly m: ModuleBuilder,
    readonly pipeline: Pipeline,
    readonly timing: Timing,
  ) {
    this.#options = pipeline.options;
    this.#exponentWidth = pipeline.exponentWidth;
  }

  write(): void {
    const { steps } = this.pipeline;
    this.#writeInput();
    steps.forEach((step, index) => {
      const arrival = this.timing.arrivals[index];
      if (step.stage !== steps[index - 1]?.stage) this.m.comment(`Stage ${step.stage}`);
      // A stage may round or normalize twice.
      const earlier = steps
        .slice(0, index)
        .filter((s) => s.stage === step.stage && s.kind === step.kind);
      const name = `${step.kind}${step.stage}${earlier.length ? "b" : ""}`;
      if (step.kind === "entry") this.#writeEntry(step, name);
      else if (step.kind === "narrow") this.#writeNarrowing(step, name);
      else if (step.kind === "butterfly")
        this.#writeButterfly(step, name, arrival, this.timing.aheads[index]);
      else if (step.kind === "rotate") this.#writeRotator(step, name, arrival);
      else if (step.kind === "requantize") this.#writeRequantizer(step, name);
      else this.#writeNormalizer(step, name);
      this.#valid.cycles += registerCycles(this.#options, step);
    });
    this.#writeOutput();
  }

  #declare(name: string, width: number, tag?: string): Sample {
    const tagName = `${name}_${this.#exponentWidth ? "scale" : "flag"}`;
    return {
      re: this.m.wire(`${name}_re`, width, { signed: true }),
      im: this.m.wire(`${name}_im`, width, { signed: true }),
      tag: tag ?? this.m.wire(tagName, this.#exponentWidth || 1),
    };
  }

  /** Declares the next sample, and gives the connections of a module that makes it. */
  #advance(name: string, width: number): Record<string, string> {
    const [from, to] = [this.#sample, this.#declare(name, width)];
    const tag = this.#exponentWidth ? "exponent" : "flag";
    this.#sample = to;
    const inputs = { in_re: from.re, in_im: from.im, [`in_${tag}`]: from.tag };
    return { ...CLOCK, ...inputs, out_re: to.re, out_im: to.im, [`out_${tag}`]: to.tag };
  }

  /** A valid flag for the current sample, `early` clocks before it. */
  #validFlag(name: string, early: number): string {
    const depth = this.#valid.cycles - early;
    if (depth === 0 || !this.#options.gaps) return this.#valid.wire;
    const flags = { x: this.#valid.wire, y: this.m.wire(name) };
    this.m.instance(flagDelay(depth), `${name}_delay`, { ...CLOCK, rst: "restart", ...flags });
    return name;
  }

  /** High while the size in use is large enough to need `stage`. */
  #inUse(stage: number): string {
    const { plan, skippable } = this.#options;
    return stage < 1 || stage > skippable ? "1'b1" : `mask[${plan.log2Size - stage}]`;
  }

  #writeInput(): void {
    const { m } = this;
    const { inputWidth, gaps, skippable, realInput } = this.#options;
    m.comment(
      gaps
        ? "Valid flags skip these registers, so that tables and RAM are read ahead of the data."
        : "Input registers",
    );
    const input = this.#declare("input", inputWidth, literal(0, this.#exponentWidth || 1));
    if (realInput) m.unused("in_im");
    m.instance(delayLine(2 * inputWidth, this.timing.inputDelay), "input_delay", {
      ...CLOCK,
      x: `{${realInput ? literal(0, inputWidth) : "in_im"}, in_re}`,
      y: `{${input.im}, ${input.re}}`,
    });
    this.#input = this.#sample = input;
    if (skippable > 0) m.wire("taken", 1, { value: "in_valid && in_ready" });
    const wire = skippable > 0 ? `taken && ${this.#inUse(1)}` : "in_valid";
    if (gaps) this.#valid = { wire, cycles: this.timing.inputDelay };
  }

  #writeEntry(step: Step<"entry">, name: string): void {
    const { m } = this;
    const { inputWidth, rounding } = this.#options;
    const { before, after, stage } = step;
    const through = this.#inUse(stage - 1);
    const [chain, entering] = [
      this.#sample,
      this.#declare(`${name}_new`, after.width, this.#input.tag),
    ];
    const choose = (part: "re" | "im"): string => {
      const align = rounder(inputWidth, after.width, step.shift, rounding);
      m.instance(align, `${name}_align_${part}`, { x: this.#input[part], y: entering[part] });
      const next = `${through} ? ${resize(chain[part], before.width, after.width)} : ${entering[part]}`;
      return m.reg(`${name}_${part}`, after.width, { signed: true, next });
    };
    const tag = m.reg(`${name}_tag`, this.#exponentWidth || 1, {
      next: `${through} ? ${chain.tag} : ${entering.tag}`,
    });
    this.#sample = { re: choose("re"), im: choose("im"), tag };
    const valid = this.#validFlag(`${name}_chain_valid`, this.timing.inputDelay);
    const value = `${through} ? ${valid} : taken && ${this.#inUse(stage)}`;
    this.#valid = { wire: m.wire(`${name}_valid`, 1, { value }), cycles: this.timing.inputDelay };
  }

  #writeNarrowing({ after, shift }: Step<"narrow">, name: string): void {
    const { m } = this;
    const parameters = {
      WIDTH: after.width,
      SHIFT: shift,
      ROUNDING: roundingCode(this.#options.rounding),
    };
    const [re, im] = (["re", "im"] as const).map((part) => {
      const y = m.wire(`${name}_rounded_${part}`, after.width);
      const ports = { x: this.#sample[part], y };
      m.instance({ module: roundWithinModule, parameters }, `${name}_round_${part}`, ports);
      return m.reg(`${name}_${part}`, after.width, { signed: true, next: y });
    });
    this.#sample = { ...this.#sample, re, im };
  }

  #writeButterfly(step: Step<"butterfly">, name: string, arrival: number, ahead: number): void {
    const options = this.#options;
    const { stage, turned, before, after } = step;
    const log2Delay = pairingBit(options, stage);
    const form = stageForm(options);
    const parameters = {
      IN_WIDTH: before.width,
      OUT_WIDTH: after.width,
      ...(form === "dynamic"
        ? { EXP_WIDTH: this.#exponentWidth, ROUNDING: roundingCode(options.rounding) }
        : { FLAGGED: before.flagged, REAL: options.realInput && stage === 1 }),
      LOG2_DELAY: log2Delay,
      TURN: turned,
      TURN_BIT: turned ? pairingBit(options, stage - 1) : log2Delay,
      GAPS: options.gaps,
      ...(options.gaps ? { AHEAD: ahead } : { ARRIVAL: arrival }),
      RAM: ramKind(options, 2 ** log2Delay),
    };
    const modules = { carry: stageModule, select: selectStageModule, dynamic: dynamicStageModule };
    const emit = options.gaps ? this.m.wire(`${name}_emit`) : null;
    this.m.instance({ module: modules[form], parameters }, name, {
      rst: "restart",
      in_valid: this.#validFlag(`${name}_valid`, ahead),
      turn_enable: this.#inUse(stage - 1),
      emit,
      ...this.#advance(name, after.width),
    });
    this.#valid = { wire: emit ?? "1'b1", cycles: ahead };
  }

  #writeRotator(step: Step<"rotate">, name: string, arrival: number): void {
    const { m } = this;
    const options = this.#options;
    const lead = positionLead(options, step);
    const counting = options.gaps
      ? { step: `ce && ${this.#validFlag(`${name}_valid`, lead)}` }
      : { step: "ce", start: lead - arrival };
    const beat = countBeats(m, options, `${name}_beat`, counting);
    if (options.log2Channels) m.unused(beat);
    const position = sampleBits(options, beat, options.reversedInput);
    const index = options.indexGenerator(options.plan, step.stage);
    const exponent = m.wire(`${name}_exponent`, index.width);
    m.instance(index.hardware, `${name}_index`, {
      ...CLOCK,
      position: options.skippable > 0 ? `${position} & mask` : position,
      exponent,
    });

    const [from, to] = [this.#sample, this.#declare(name, step.after.width)];
    const data = { in_re: from.re, in_im: from.im, out_re: to.re, out_im: to.im };
    m.instance(step.rotator.hardware, name, { ...CLOCK, exponent, ...data });
    if (step.before.flagged || this.#exponentWidth) {
      const line = delayLine(this.#exponentWidth || 1, step.rotator.latencyCycles);
      m.instance(line, `${name}_tag_delay`, { ...CLOCK, x: from.tag, y: to.tag });
    } else {
      m.assign(to.tag, "1'b0");
      m.unused(from.tag);
    }
    this.#sample = to;
  }

  #writeRequantizer(step: Step<"requantize">, name: string): void {
    this.m.instance(requantizer(step.format), name, this.#advance(name, step.after.width));
  }

  #writeNormalizer({ after }: Step<"normalize">, name: string): void {
    const parameters = {
      WIDTH: after.width,
      EXP_WIDTH: this.#exponentWidth,
      ROUNDING: roundingCode(this.#options.rounding),
    };
    this.m.instance(
      { module: normalizeModule, parameters },
      name,
      this.#advance(name, after.width),
    );
  }

  #writeOutput(): void {
    const { m } = this;
    const { outputWidth, gaps } = this.#options;
    const { re, im, tag } = this.#sample;
    m.comment("Output");
    if (gaps) m.assign("out_valid", this.#validFlag("result_valid", 0));
    m.assign("out_re", resize(re, this.pipeline.output.width, outputWidth));
    m.assign("out_im", resize(im, this.pipeline.output.width, outputWidth));
    m.assign("out_overflow", this.#exponentWidth ? "1'b0" : tag);
    if (this.#exponentWidth) m.assign("out_exponent", tag);
  }
}

/** The pipeline's module, with the ports of every core. */
export function pipelineModule(
  pipeline: Pipeline,
  timing: Timing,
  signals: CoreSignals,
  header: string,
): VerilogModule {
  const m = new ModuleBuilder("fs_sdf", header);
  m.ports(...corePorts(signals));
  writeFraming(m, pipeline.options, timing.arrivals[pipeline.steps.length]);
  new PipelineWriter(m, pipeline, timing).write();
  return m.build();
}
