import {
  ModuleBuilder,
  bitReverse,
  corePorts,
  range,
  resolveFftOptions,
  sumStructures,
  type CoreSignals,
  type FftBlock,
  type FftCore,
  type Structure,
} from "@fftsmith/core";
import {
  bitReversedOrder,
  blockScaled,
  naturalOrder,
  reorderBuffer,
} from "@fftsmith/memory-addressing";
import { frameCounter } from "@fftsmith/rtl-lib";
import { fftBlock } from "@fftsmith/stream";
import { splitDesign, type SplitDesign, type SplitStage } from "./design.js";
import { splitModel } from "./model.js";
import { resolveOptions, type SplitRadixOptions } from "./options.js";
import { writePipeline } from "./pipeline.js";

export type SplitRadixCore = FftCore & { readonly stages: readonly SplitStage[] };
export type SplitRadixFft = FftBlock & { readonly stages: readonly SplitStage[] };

function structureOf({ stages, log2Size }: SplitDesign): Structure {
  const rotators = new Set(stages.flatMap(({ rotator }) => rotator ?? []));
  return sumStructures(
    { multipliers: 0, rotators: 0 },
    ...[...rotators].map(({ structure }) => ({ ...structure, rotators: 1 })),
    ...stages.map(({ stage, summed, exponents }) => {
      const memoryWords = 2 ** (log2Size - stage);
      const productsPerFrame = exponents.filter((exponent) => exponent !== 0).length;
      return {
        butterflies: 1,
        adders: 4,
        memoryWords,
        memoryBits: memoryWords * 2 * summed.width,
        productsPerFrame,
      };
    }),
  );
}

function hardwareOf(
  design: SplitDesign,
  signals: CoreSignals,
  summary: string,
): Pick<FftCore, "module" | "latencyCycles" | "structure"> {
  const { size, inputWidth } = signals;
  const m = new ModuleBuilder(
    "fs_split_radix",
    `fs_split_radix: ${summary}.\n\nPosition t of the output is bin ${size - 1} - bitReverse(t).`,
  );
  m.ports(...corePorts(signals));
  m.assign("in_ready", "1'b1");
  const structure = structureOf(design);
  if (design.interface === "bare") {
    m.wire("in_soon", 1, { value: "in_valid" });
    m.unused(m.wire("in_beat", design.log2Size));
    const ports = {
      clk: "clk",
      rst: "rst",
      step: "ce && in_valid",
      count: "in_beat",
      first: null,
      last: "in_last",
    };
    m.instance(frameCounter(size), "in_counter", ports);
    const latencyCycles = writePipeline(m, design, "in", 0);
    return { module: m.build(), latencyCycles, structure };
  }

  m.comment(
    "Stages share a multiplier by keeping in step, so each frame is gathered into a burst.",
  );
  const buffer = reorderBuffer({
    source: range(size),
    lanes: 1,
    width: 2 * inputWidth,
    gaps: true,
  });
  m.instance({ module: buffer.module }, "gatherer", {
    ...Object.fromEntries(["clk", "rst", "ce", "in_valid", "in_last"].map((port) => [port, port])),
    ...Object.fromEntries(["valid", "first", "last", "beat"].map((port) => [`out_${port}`, null])),
    in_data: "{in_im, in_re}",
    out_soon: m.wire("in_soon"),
    out_data: `{${m.wire("burst_im", inputWidth)}, ${m.wire("burst_re", inputWidth)}}`,
  });
  const latencyCycles =
    buffer.latencyCycles + writePipeline(m, design, "burst", buffer.warningCycles);
  return {
    module: m.build(),
    latencyCycles,
    structure: sumStructures(structure, buffer.structure),
  };
}

function rotatorList({ stages }: SplitDesign): string {
  const rotators = new Set(stages.flatMap(({ rotator }) => rotator ?? []));
  const entries = [...rotators].map((rotator) => {
    const users = stages.filter((stage) => stage.rotator === rotator).map(({ stage }) => stage);
    return `${rotator.name} after stage ${users.join(" and ")}`;
  });
  return entries.join("; ") || "none";
}

/** A forward split-radix feedback core, to wrap further or finish with `fftBlock`. */
export function splitRadixCore(options: SplitRadixOptions): SplitRadixCore {
  const design = splitDesign(resolveOptions(options));
  const { log2Size, stages, output, order } = design;
  const size = 2 ** log2Size;
  const signals: CoreSignals = {
    size,
    lanes: 1,
    numberFormat: "fixed",
    inputWidth: design.inputWidth,
    outputWidth: design.pipelineWidth,
    exponentWidth: 0,
    config: [],
  };
  const summary = `${size}-point FFT, ${design.balanced ? "delay-balanced " : ""}${design.algorithm} feedback pipeline`;
  const bins = new Int32Array(size).map((_, position) => size - 1 - bitReverse(position, log2Size));
  const gain = 2 ** -design.totalShift;
  const core: FftCore = {
    ...signals,
    ...hardwareOf(design, signals, summary),
    summary,
    gaps: design.interface === "axis",
    frameCycles: size,
    canOverflow: output.flagged,
    facts: {
      Rotators: rotatorList(design),
      Rounding:
        design.rounding + (design.balanced ? "; the two rows of a product are truncated" : ""),
      ...(output.flagged && { Overflow: "saturates, with a flag" }),
    },
    shape: () => ({
      size,
      inputLength: size,
      inverse: false,
      gain,
      bins,
      errorBound: output.error,
    }),
    model: (frame) => splitModel(design, frame),
  };
  const own = order === "difference-first";
  if (design.scaling === "block") {
    return { ...blockScaled(core, { ...design, order: own ? "unchanged" : order }), stages };
  }
  return {
    ...(own ? core : order === "natural" ? naturalOrder(core) : bitReversedOrder(core)),
    stages,
  };
}

/**
 * A streaming FFT that takes one sample a clock and needs the fewest products.
 *
 * @example
 * splitRadixFft({ size: 64, rotator: "balanced", order: "difference-first" });
 */
export function splitRadixFft(options: SplitRadixOptions): SplitRadixFft {
  const core = splitRadixCore(options);
  const shell = resolveFftOptions(core.size, { ...options, order: undefined });
  return { ...fftBlock(core, shell), stages: core.stages };
}
