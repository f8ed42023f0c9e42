import {
  UsageError,
  ceilLog2,
  corePorts,
  literal,
  packed,
  permuteSpectrum,
  range,
  sumStructures,
  type ConfigField,
  type FftCore,
  type Port,
  type Settings,
  type VerilogModule,
} from "@fftsmith/core";
import { orderOf } from "../describe.js";
import { prefixBufferModule } from "../modules.js";
import { resolveSettings, settingsOf, shortestShape } from "../settings.js";
import {
  configPorts,
  frameTags,
  latchSettings,
  referenceOf,
  samplePorts,
  wrapCore,
} from "../wrap.js";
import { prefixBeats, prefixField, type PrefixOptions } from "./field.js";

const BUFFER_LATENCY = 2;

interface BufferPlan {
  readonly channels: number;
  readonly depth: number;
  /** The buffer also puts bit-reversed input in order. */
  readonly reversed: boolean;
  readonly stored: readonly Port[];
  readonly width: number;
}

function planBuffer(core: FftCore): BufferPlan {
  const bins = Array.from(core.shape().bins);
  const channels = bins.length / core.size;
  const reversed =
    orderOf(core) === "bit-reversed" && core.lanes === 1 && shortestShape(core).size === core.size;
  if (!Number.isInteger(channels)) {
    throw new UsageError("prefix insertion needs whole frames of samples, not half a spectrum");
  }
  if (!reversed && bins.some((bin, position) => bin !== Math.floor(position / channels))) {
    throw new UsageError(
      "prefix insertion needs natural order, or bit-reversed order on one lane at a fixed size",
    );
  }
  const stored = [
    ...samplePorts(core),
    // With one channel the read address is the bin.
    ...corePorts(core).filter((port) => port.name === "out_bin" && channels > 1),
  ];
  const width = stored.reduce((sum, port) => sum + port.width, 0);
  return { channels, depth: bins.length / core.lanes, reversed, stored, width };
}

function insertionModule(core: FftCore, field: ConfigField, plan: BufferPlan): VerilogModule {
  const { channels, depth, stored } = plan;
  const addrWidth = Math.max(1, ceilLog2(depth));
  const outputs = corePorts(core)
    .map((port) => port.name)
    .filter((name) => name.startsWith("out_"));
  const wrapper = wrapCore(
    "fs_prefix_insertion",
    "fs_prefix_insertion: puts a copy of the end of each output frame in front of it.",
    { ...core, config: [...core.config, field] },
    core,
    ["ce", "in_valid", "in_ready", ...outputs, ...configPorts(core)],
  );
  wrapper.unused("core_out_first");
  const settling = latchSettings(wrapper, core, {
    coreEnable: "core_ce",
    frameIn: "1'b0",
    frameOut: "1'b0",
  });

  wrapper.comment("Each frame's prefix length travels beside the core.");
  wrapper.instance(frameTags(core, field.width), "lengths", {
    clk: "clk",
    rst: "rst",
    in_beat: "ce && in_valid && in_ready",
    in_last: "in_last",
    in_tag: "cfg_prefix",
    blocked: wrapper.wire("blocked"),
    out_done: "core_ce && core_out_valid && core_out_last",
    out_tag: wrapper.wire("out_prefix", field.width),
  });

  wrapper.comment("The core waits while a prefix goes out.");
  const parameters = { WIDTH: plan.width, DEPTH: depth, REVERSED: plan.reversed };
  wrapper.instance({ module: prefixBufferModule, parameters }, "buffer", {
    clk: "clk",
    rst: "rst",
    ce: "ce",
    in_valid: "core_out_valid",
    in_last: "core_out_last",
    in_data: packed(stored.map(({ name }) => `core_${name}`)),
    length: prefixBeats("out_prefix", field.width, channels, addrWidth + 1),
    stall: wrapper.wire("stall"),
    out_valid: "out_valid",
    out_first: "out_first",
    out_last: "out_last",
    out_index: wrapper.wire("index", addrWidth),
    out_data: packed(stored.map(({ name }) => name)),
  });
  wrapper.assign("core_ce", "ce && !stall");
  wrapper.assign("core_in_valid", `in_valid && !blocked && !${settling}`);
  wrapper.assign("in_ready", `core_in_ready && !stall && !blocked && !${settling}`);
  if (channels === 1) {
    const laneBits = core.lanes > 1 ? [literal(0, ceilLog2(core.lanes))] : [];
    wrapper.assign("out_bin", packed([...laneBits, ...(depth > 1 ? ["index"] : [])]));
    wrapper.unused("core_out_bin");
  }
  if (channels > 1 || depth === 1) wrapper.unused("index");
  if (!core.canOverflow) {
    wrapper.assign("out_overflow", literal(0, core.lanes));
    wrapper.unused("core_out_overflow");
  }
  return wrapper.build();
}

/**
 * A core whose output frames start with a cyclic prefix. It costs one frame of memory, which also
 * orders the output of a bit-reversed core: that needs no reorder buffer of its own.
 */
export function insertPrefix(core: FftCore, options: PrefixOptions): FftCore {
  const field = prefixField(core, options);
  if (!core.gaps) throw new UsageError("prefix insertion needs a core built for gaps; use axis");
  const plan = planBuffer(core);
  const config = [...core.config, field];

  /** The core's output position behind each of ours. */
  const sources = (settings?: Settings): number[] => {
    const { bins } = core.shape(settingsOf(core, settings));
    // Bit reversal is its own inverse.
    const body = plan.reversed ? Array.from(bins) : range(bins.length);
    const length = resolveSettings(config, settings).prefix * plan.channels * core.lanes;
    return [...body.slice(Math.max(0, body.length - length)), ...body];
  };

  return {
    ...core,
    config,
    summary: `${core.summary}, with cyclic prefix insertion`,
    module: insertionModule(core, field, plan),
    latencyCycles: core.latencyCycles + plan.depth - 1 + BUFFER_LATENCY,
    frameCycles: Math.max(core.frameCycles, plan.depth + field.initial * plan.channels),
    structure: sumStructures(core.structure, {
      memoryWords: plan.depth * core.lanes,
      memoryBits: plan.depth * plan.width,
    }),
    facts: {
      ...core.facts,
      "Cyclic prefix":
        `an output frame is the end of X, ${options.length} samples after reset, then all of X; ` +
        "input is refused for as long as the prefixes take",
    },
    shape(settings) {
      const shape = core.shape(settingsOf(core, settings));
      const from = sources(settings);
      return {
        ...shape,
        bins: from.map((position) => shape.bins[position]),
        reference(frame, exact) {
          const { re, im } = referenceOf(shape)(frame, exact);
          return {
            re: Float64Array.from(from, (position) => re[position]),
            im: Float64Array.from(from, (position) => im[position]),
          };
        },
      };
    },
    model: (frame, settings) =>
      permuteSpectrum(core.model(frame, settingsOf(core, settings)), sources(settings)),
  };
}
