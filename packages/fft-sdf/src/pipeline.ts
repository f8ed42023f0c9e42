import type { CoreSignals, FftCore, FrameShape, Settings } from "@fftsmith/core";
import { resolveSettings } from "@fftsmith/stream";
import { shapeOf, stagesOf, structureOf, type SdfStage } from "./describe.js";
import { configOf } from "./framing.js";
import { modelFrame } from "./model.js";
import type { ResolvedSdfOptions } from "./options.js";
import { planPipeline } from "./steps.js";
import { timePipeline } from "./timing.js";
import { pipelineModule } from "./verilog.js";

/** A feedback pipeline, which can also say what its stages are. */
export interface SdfCore extends FftCore {
  readonly stages: readonly SdfStage[];
}

function stageText({ butterflyWidth, outputWidth, resolution, rotator }: SdfStage): string {
  const turn = rotator ? `, W${resolution} by ${rotator.name}` : resolution === 4 ? ", -j" : "";
  return `${butterflyWidth} bits${turn}${outputWidth === butterflyWidth ? "" : ` to ${outputWidth}`}`;
}

/** The pipeline alone: forward, with no reorder buffer. */
export function pipelineCore(options: ResolvedSdfOptions): SdfCore {
  const { plan, inputWidth, outputWidth, gaps } = options;
  const pipeline = planPipeline(options);
  const timing = timePipeline(pipeline);
  const stages = stagesOf(pipeline);
  const signals: CoreSignals = {
    size: plan.size,
    lanes: 1,
    numberFormat: "fixed",
    inputWidth,
    outputWidth,
    exponentWidth: pipeline.exponentWidth,
    config: configOf(options),
  };
  const summary = `${plan.size}-point single-path delay feedback FFT, plan ${plan.name}`;
  const latencyCycles = timing.arrivals[pipeline.steps.length];
  const header = [
    `fs_sdf: ${summary}`,
    "",
    ...stages.map((stage) => `Stage ${stage.stage}: delay ${stage.delay}, ${stageText(stage)}`),
    "",
    `Latency: ${latencyCycles} enabled clocks`,
  ];
  const log2SizeOf = (settings?: Settings): number =>
    resolveSettings(signals.config, settings).log2_size ?? plan.log2Size;
  const shapes = new Map<number, FrameShape>();

  return {
    ...signals,
    summary,
    stages,
    outline: stages.map(({ butterflyWidth, outputWidth, delay, resolution, rotator }) => ({
      butterflyWidth,
      outputWidth,
      delay,
      resolution,
      rotators: rotator ? [rotator.name] : [],
    })),
    gaps,
    latencyCycles,
    frameCycles: plan.size << options.log2Channels,
    canOverflow: pipeline.output.flagged,
    structure: structureOf(pipeline),
    facts: {
      ...(options.reversedInput && { "Input order": "bit-reversed" }),
      ...(options.log2Channels && { Channels: `${2 ** options.log2Channels}, interleaved` }),
      Rounding: `${options.rounding}; twiddles as good as ${options.twiddleWidth} bits`,
    },
    module: pipelineModule(pipeline, timing, signals, header.join("\n")),
    model: (frame, settings) => modelFrame(pipeline, frame, log2SizeOf(settings)),
    shape(settings) {
      const log2Size = log2SizeOf(settings);
      const shape = shapes.get(log2Size) ?? shapeOf(pipeline, log2Size);
      shapes.set(log2Size, shape);
      return shape;
    },
  };
}
