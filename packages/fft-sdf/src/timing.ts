import type { Target } from "@fftsmith/core";
import { requantizer } from "@fftsmith/rtl-lib";
import { twiddleIndex } from "@fftsmith/twiddle-index";
import type { ResolvedSdfOptions } from "./options.js";
import type { Pipeline, Step } from "./steps.js";

/** What suits each fabric: the form of butterfly, and the shortest delay line kept in RAM. */
const FABRICS: Record<Target, { select: boolean; ramDepth: number }> = {
  xc7: { select: false, ramDepth: 64 },
  ecp5: { select: false, ramDepth: 4 },
  ice40: { select: true, ramDepth: 8 },
  asic: { select: true, ramDepth: 64 },
};

/** Which Verilog module a stage is. */
export function stageForm({ dynamic, target }: ResolvedSdfOptions): "carry" | "select" | "dynamic" {
  return dynamic ? "dynamic" : FABRICS[target].select ? "select" : "carry";
}

/** Whether a fixed delay of `depth` words is a circular buffer. */
export function inRam({ target }: ResolvedSdfOptions, depth: number): boolean {
  return depth >= FABRICS[target].ramDepth;
}

/** The bit of the beat counter that tells the two inputs of `stage`'s butterflies apart. */
export function pairingBit(options: ResolvedSdfOptions, stage: number): number {
  const { plan, reversedInput, log2Channels } = options;
  return log2Channels + (reversedInput ? stage - 1 : plan.log2Size - stage);
}

/** The pipeline registers in a step; a butterfly's delay line comes on top. */
export function registerCycles(options: ResolvedSdfOptions, step: Step): number {
  switch (step.kind) {
    case "butterfly":
      return step.turned && stageForm(options) === "select" ? 2 : 1;
    case "rotate":
      return step.rotator.latencyCycles;
    case "requantize":
      return requantizer(step.format).latencyCycles;
    default:
      return 1;
  }
}

/** Clocks by which a sample's position must be known before it reaches a rotator. */
export function positionLead({ plan }: ResolvedSdfOptions, step: Step<"rotate">): number {
  return twiddleIndex(plan, step.stage).latencyCycles + step.rotator.leadCycles;
}

export interface Timing {
  /** Registers on the input. With gaps, valid flags skip them, and so run this far ahead. */
  readonly inputDelay: number;
  /** The clock at which the first sample reaches each step, and last the output. */
  readonly arrivals: readonly number[];
}

/** Delays the input just enough that no rotator has to wait for its exponent. */
export function timePipeline({ options, steps }: Pipeline): Timing {
  let inputDelay = options.gaps ? 2 : 1;
  let sinceButterfly = 0;
  const starts = [0];
  for (const step of steps) {
    const start = starts[starts.length - 1];
    if (step.kind === "rotate") {
      const known = options.gaps ? sinceButterfly : start;
      inputDelay = Math.max(inputDelay, positionLead(options, step) - known);
    }
    const registers = registerCycles(options, step);
    const butterfly = step.kind === "butterfly";
    sinceButterfly = registers + (butterfly ? 0 : sinceButterfly);
    starts.push(start + registers + (butterfly ? 2 ** pairingBit(options, step.stage) : 0));
  }
  return { inputDelay, arrivals: starts.map((start) => start + inputDelay) };
}
