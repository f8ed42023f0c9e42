import {
  ModuleBuilder,
  bitReverse,
  corePorts,
  packed,
  range,
  resolveFftOptions,
  slice,
  sumStructures,
  type CoreSignals,
  type FftBlock,
  type FftCore,
  type VerilogModule,
} from "@fftsmith/core";
import { stageResolution } from "@fftsmith/fft-plan";
import {
  blockScaled,
  naturalOrder,
  reorderBuffer,
  type ReorderBuffer,
} from "@fftsmith/memory-addressing";
import { fftBlock } from "@fftsmith/stream";
import { laneDesign, type LaneDesign, type LaneStage } from "./design.js";
import { laneModel } from "./model.js";
import { resolveMdcOptions, type MdcOptions, type ResolvedMdcOptions } from "./options.js";
import { lanePipeline, type Pipeline } from "./pipeline.js";

/** What a multi-lane pipeline tells of its inside. */
export interface MdcDetails {
  readonly stages: readonly LaneStage[];
  /** The value of the option `windows` that builds this pipeline. */
  readonly windows: readonly number[];
}

export type MdcCore = FftCore & MdcDetails;
export type MdcFft = FftBlock & MdcDetails;

/** All that a bit-reversed core on `design` states, but for its hardware. */
function laneFacts(
  design: LaneDesign & ResolvedMdcOptions,
): Omit<MdcCore, "module" | "latencyCycles" | "structure"> {
  const { plan, lanes, stages, inputWidth } = design;
  const { size, log2Size } = plan;
  const { output } = stages[log2Size - 1];
  const bins = new Int32Array(size).map((_, position) => bitReverse(position, log2Size));
  const innerOverflow = stages[log2Size - 1].entering.flagged;
  const gain = 2 ** -design.totalShift;
  const names = stages.flatMap(({ stage, rotations }) => {
    const kinds = new Set(rotations.map(({ rotator }) => rotator.name));
    return kinds.size ? `${rotations.length} after stage ${stage} (${[...kinds].join(", ")})` : [];
  });
  return {
    summary:
      lanes < size
        ? `${size}-point FFT, ${lanes}-lane delay commutator pipeline`
        : `${size}-point FFT, fully parallel`,
    size,
    lanes,
    numberFormat: "fixed",
    inputWidth,
    outputWidth: design.pipelineWidth,
    exponentWidth: 0,
    config: [],
    gaps: design.interface === "axis",
    frameCycles: size / lanes,
    canOverflow: output.flagged,
    facts: {
      Plan: plan.name,
      Rotators: names.join("; ") || "none",
      "Stage widths": stages.map((stage) => stage.output.width).join(", "),
      Rounding: design.rounding,
      ...(output.flagged && { Overflow: "saturates, with a flag" }),
    },
    stages,
    outline: stages.map(({ stage, summed, output, rotations }) => ({
      butterflyWidth: summed.width,
      outputWidth: output.width,
      resolution: stageResolution(plan, stage),
      rotators: rotations.map(({ rotator }) => rotator.name),
    })),
    windows: stages.slice(0, -1).map(({ windows }) => windows.rotator),
    shape: () => ({
      size,
      inputLength: size,
      inverse: false,
      gain,
      bins,
      errorBound: output.error,
      innerOverflow,
    }),
    model: (frame) => laneModel(design, frame),
  };
}

/** Deals a frame out in parts, one to a lane, in an unbroken burst. */
function inputBuffer({ plan, lanes, inputWidth }: LaneDesign, gaps: boolean): ReorderBuffer {
  const beats = plan.size / lanes;
  const source = range(plan.size).map((p) => (p % lanes) * beats + Math.floor(p / lanes));
  return reorderBuffer({ source, lanes, width: 2 * inputWidth, gaps });
}

function coreModule(
  core: CoreSignals & Pick<FftCore, "summary" | "gaps">,
  pipeline: Pipeline,
  buffer: ReorderBuffer | undefined,
): VerilogModule {
  const { lanes, inputWidth } = core;
  const m = new ModuleBuilder("fs_mdc", `fs_mdc: ${core.summary}; natural in, bit-reversed out.`);
  const ports = corePorts(core);
  m.ports(...ports);
  m.assign("in_ready", "1'b1");
  const control = { clk: "clk", rst: "rst", ce: "ce" };
  let inputs = { in_soon: "in_valid", in_re: "in_re", in_im: "in_im" };
  if (buffer) {
    const words = (name: string): string =>
      packed(
        range(lanes).flatMap((lane) =>
          ["re", "im"].map((part) => slice(`${name}_${part}`, lane, inputWidth)),
        ),
      );
    inputs = {
      in_soon: core.gaps ? m.wire("dealt_soon") : "in_valid",
      in_re: m.wire("dealt_re", lanes * inputWidth),
      in_im: m.wire("dealt_im", lanes * inputWidth),
    };
    m.instance({ module: buffer.module }, "dealer", {
      ...control,
      in_valid: "in_valid",
      in_last: "in_last",
      in_data: words("in"),
      out_soon: core.gaps ? inputs.in_soon : null,
      out_valid: null,
      out_first: null,
      out_last: null,
      out_beat: null,
      out_data: words("dealt"),
    });
  } else {
    m.assign("in_last", "1'b1");
  }
  const outputs = ports
    .filter(({ name }) => name.startsWith("out_"))
    .map(({ name }) => [name, name] as const);
  m.instance({ module: pipeline.module }, "pipeline", {
    ...control,
    ...inputs,
    ...Object.fromEntries(outputs),
  });
  return m.build();
}

/** A forward multi-path delay commutator core, to wrap further or finish with `fftBlock`. */
export function mdcCore(options: MdcOptions): MdcCore {
  const resolved = resolveMdcOptions(options);
  const design = { ...resolved, ...laneDesign(resolved) };
  const facts = laneFacts(design);
  const { gaps } = facts;
  const buffer = design.lanes < design.plan.size ? inputBuffer(design, gaps) : undefined;
  const pipeline = lanePipeline(design, {
    outputWidth: design.pipelineWidth,
    pauses: gaps,
    warningCycles: (gaps ? buffer?.warningCycles : buffer?.latencyCycles) ?? 0,
    ramDepth: design.ramDepth,
  });
  const core: MdcCore = {
    ...facts,
    module: coreModule(facts, pipeline, buffer),
    latencyCycles: (buffer?.latencyCycles ?? 0) + pipeline.latencyCycles,
    structure: sumStructures(
      { multipliers: 0, rotators: 0 },
      pipeline.structure,
      buffer?.structure ?? {},
    ),
  };
  if (design.scaling === "block") return { ...core, ...blockScaled(core, design) };
  return design.order === "natural" ? { ...core, ...naturalOrder(core) } : core;
}

/**
 * A streaming FFT that takes several samples a clock.
 *
 * @example
 * mdcFft({ plan: radix2k([2, 2, 2]), lanes: 4, rotator: multiplierRotator() });
 */
export function mdcFft(options: MdcOptions): MdcFft {
  const core = mdcCore(options);
  const { stages, windows } = core;
  return { ...fftBlock(core, resolveFftOptions(core.size, options)), stages, windows };
}
