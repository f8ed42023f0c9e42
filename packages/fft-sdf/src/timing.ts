import type { Target } from "@fftsmith/core";
import { requantizer } from "@fftsmith/rtl-lib";
import type { ResolvedSdfOptions } from "./options.js";
import type { Pipeline, Step } from "./steps.js";

/** What suits each fabric: the form of butterfly, and the shortest lines in RAM and block RAM. */
const FABRICS: Record<Target, { select: boolean; ramDepth: number; blockDepth: number }> = {
  xc7: { select: false, ramDepth: 64, blockDepth: 128 },
  ecp5: { select: false, ramDepth: 4, blockDepth: 64 },
  ice40: { select: true, ramDepth: 4, blockDepth: 4 },
  asic: { select: true, ramDepth: 64, blockDepth: Infinity },
};

/** Which Verilog module a stage is. */
export function stageForm({ dynamic, target }: ResolvedSdfOptions): "carry" | "select" | "dynamic" {
  return dynamic ? "dynamic" : FABRICS[target].select ? "select" : "carry";
}

/** The `RAM` parameter for a delay of `depth` words: 0 registers, 1 any, 2 block, 3 LUT RAM. */
export function ramKind({ target, blockRam, gaps }: ResolvedSdfOptions, depth: number): number {
  if (!blockRam) return gaps ? 3 : 0;
  const { ramDepth, blockDepth } = FABRICS[target];
  return Number(depth >= ramDepth) + Number(depth >= blockDepth);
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
export function positionLead(
  { plan, indexGenerator }: ResolvedSdfOptions,
  step: Step<"rotate">,
): number {
  return indexGenerator(plan, step.stage).latencyCycles + step.rotator.leadCycles;
}

export interface Timing {
  /** Registers on the input. With gaps, valid flags skip them. */
  readonly inputDelay: number;
  /** With gaps: the clocks by which valid flags run ahead of the data, at each step. */
  readonly aheads: readonly number[];
  /** The clock at which the first sample reaches each step, and last the output. */
  readonly arrivals: readonly number[];
}

/**
 * How early each step needs its valid flag. A flag gains on the data at every register that it
 * skips, so a rotator's long lead seldom reaches back to the input.
 */
function neededAheads({ options, steps }: Pipeline): number[] {
  const aheads: number[] = [];
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    const own =
      step.kind === "rotate" ? positionLead(options, step) : step.kind === "butterfly" ? 2 : 0;
    aheads[index] = Math.max(own, (aheads[index + 1] ?? 0) - registerCycles(options, step));
  }
  return aheads;
}

/** Delays the input just enough that no rotator has to wait for its exponent. */
export function timePipeline(pipeline: Pipeline): Timing {
  const { options, steps } = pipeline;
  const starts = [0];
  for (const step of steps) {
    const line = step.kind === "butterfly" ? 2 ** pairingBit(options, step.stage) : 0;
    starts.push(starts[starts.length - 1] + registerCycles(options, step) + line);
  }
  const needed = neededAheads(pipeline);
  const lastEntry = steps.findLastIndex((step, index) => index === 0 || step.kind === "entry");
  const inputDelay = Math.max(
    1,
    ...steps.map((step, index) => {
      if (options.gaps) return index <= lastEntry ? needed[index] : 0;
      return step.kind === "rotate" ? positionLead(options, step) - starts[index] : 0;
    }),
  );
  // Both sources of an entry must be in step, and so must all that lies between entries.
  const aheads = needed.map((ahead, index) => (index <= lastEntry ? inputDelay : ahead));
  return { inputDelay, aheads, arrivals: starts.map((start) => start + inputDelay) };
}
