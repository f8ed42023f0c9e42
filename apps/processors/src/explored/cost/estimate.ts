import { halfScalePower } from "@fftsmith/analysis";
import {
  checkChoice,
  checkInteger,
  checkPowerOfTwo,
  INTERFACES,
  ORDERS,
  ROUNDINGS,
  TARGETS,
  isPowerOfTwo,
  type FftBlock,
} from "@fftsmith/core";
import { parsePlan } from "@fftsmith/fft-plan";
import type { Design } from "../../design/design.js";
import type { Options } from "../../entry.js";
import { parseStages } from "../../fft/stage-text.js";
import { estimateEngine } from "./engine.js";
import { estimatePipeline } from "./pipeline.js";
import { hasDsp, type CostTerm, type Estimate, type Setting, type TermListener } from "./tally.js";
import { planTurns } from "./turns.js";

/** The setting that `options` describe, with the defaults of `fft`. */
export function resolveSetting(options: Partial<Record<keyof Setting, unknown>>): Setting {
  const inputWidth = checkInteger("inputWidth", options.inputWidth ?? 16, 4, 34);
  return {
    size: 2 ** checkPowerOfTwo("size", options.size ?? 1024, 2, 65536),
    inputWidth,
    target: checkChoice("target", options.target ?? "xc7", TARGETS),
    order: checkChoice("order", options.order ?? "natural", ORDERS),
    interface: checkChoice("interface", options.interface ?? "axis", INTERFACES),
    rounding: checkChoice("rounding", options.rounding ?? "even", ROUNDINGS),
    signalPower: halfScalePower(inputWidth),
  };
}

/** The options that the models follow, or that change no cell. */
const MODELLED = new Set([
  "name",
  "size",
  "inputWidth",
  "outputWidth",
  "twiddleWidth",
  "target",
  "dsp",
  "scaling",
  "rounding",
  "order",
  "interface",
  "direction",
  "architecture",
  "lanes",
  "rotator",
  "rotators",
  "plan",
  "stages",
  "guardBits",
  "radix",
  "butterflies",
  "doubleBuffer",
  "headroomBits",
]);

function isFitted({ target }: Setting, rotator: string): boolean {
  const booth = target === "ice40" ? "booth-ram" : "booth";
  return (
    ["csd", "cordic", booth].includes(rotator) ||
    (hasDsp(target) && rotator.startsWith("multiplier"))
  );
}

/** What "auto" picked for the finest rotator after `stage`, or in the whole design. */
function pickedRotator({ choices }: Design, stage?: number): string {
  const picks = Object.entries((choices?.rotators ?? {}) as Record<string, string>)
    .filter(([key]) => stage === undefined || key.startsWith(`stage ${stage}:`))
    .map(([, name]) => name);
  return picks.find((name) => name !== "csd") ?? "csd";
}

function engineEstimate(
  design: Design,
  options: Options,
  listener?: TermListener,
): Estimate | undefined {
  const setting = resolveSetting(options);
  const { outputWidth } = design.block as FftBlock;
  const sketch = {
    radix: Number(options.radix ?? 2),
    butterflies: Number(options.butterflies ?? 1),
    doubleBuffer: options.doubleBuffer === true,
    outputWidth,
    guardBits: Number(options.guardBits ?? 0),
    twiddleWidth: Number(options.twiddleWidth),
    rotator: options.rotator === "auto" ? pickedRotator(design) : String(options.rotator),
  };
  const known =
    options.scaling === "unscaled" &&
    options.headroomBits === 1 &&
    sketch.radix <= 4 &&
    isFitted(setting, sketch.rotator);
  return known ? estimateEngine(setting, sketch, listener) : undefined;
}

function pipelineEstimate(
  design: Design,
  options: Options,
  listener?: TermListener,
): Estimate | undefined {
  const setting = resolveSetting(options);
  const { lanes, outputWidth } = design.block as FftBlock;
  const stages = planTurns(parsePlan(String(options.plan), Math.log2(setting.size)), lanes);
  const listed = options.rotators === undefined ? [] : String(options.rotators).split(",");
  const rotators = stages.map(({ resolution }, index) => {
    if (resolution <= 4) return "csd";
    return (
      listed.shift()?.trim() ??
      (options.rotator === "auto" ? pickedRotator(design, index + 1) : String(options.rotator))
    );
  });
  if (!rotators.every((name) => isFitted(setting, name))) return undefined;
  const formats = parseStages(String(design.choices?.stages));
  const twiddleWidth = Number(options.twiddleWidth);
  return estimatePipeline(
    setting,
    { lanes, stages, formats, rotators, twiddleWidth, outputWidth },
    listener,
  );
}

function tallyDesign(design: Design, listener?: TermListener): Estimate | undefined {
  const options = { ...design.derived, ...design.options };
  const usual = (name: string): unknown =>
    design.entry.options.find((spec) => spec.name === name)?.default;
  const plain = Object.entries(options).every(
    ([name, value]) => MODELLED.has(name) || !value || value === usual(name),
  );
  if (design.entry.name !== "fft" || !plain || !isPowerOfTwo(Number(options.size)))
    return undefined;
  if (
    options.scaling === "block" ||
    options.direction === "runtime" ||
    options.architecture === "split-radix"
  ) {
    return undefined;
  }
  return (options.architecture === "memory" ? engineEstimate : pipelineEstimate)(
    design,
    options,
    listener,
  );
}

/**
 * What the cost and noise models say of a built `fft` on its own target, with no synthesis and no
 * frame run. Undefined where they do not apply: other entries, features and kinds of rotator.
 */
export function estimateDesign(design: Design): Estimate | undefined {
  const estimate = tallyDesign(design);
  return (
    estimate && {
      ...estimate,
      logic: Math.round(estimate.logic),
      memoryBits: Math.round(estimate.memoryBits),
    }
  );
}

/** What `estimateDesign` weighs and adds up; empty where it does not apply. */
export function costTerms(design: Design): CostTerm[] {
  const terms: CostTerm[] = [];
  return tallyDesign(design, (term) => terms.push(term)) ? terms : [];
}
