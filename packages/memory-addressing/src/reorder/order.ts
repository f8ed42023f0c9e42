import {
  ModuleBuilder,
  UsageError,
  bitReverse,
  ceilLog2,
  corePorts,
  literal,
  packed,
  permuteSpectrum,
  range,
  slice,
  sumStructures,
  verilogModule,
  type ConfigField,
  type FftCore,
  type FrameShape,
  type Settings,
} from "@fftsmith/core";
import sizeGateText from "../../rtl/fs_size_gate.v";
import { modalBuffer, type ReorderBuffer } from "./buffer.js";
import { byMode } from "./rows.js";
import { reorderSchedule } from "./schedule.js";

const sizeGateModule = verilogModule(sizeGateText);

/** Where each order puts a bin. Bins of equal rank stay as they came. */
const RANKS = {
  natural: (bin: number): number => bin,
  "bit-reversed": (bin: number, size: number): number => bitReverse(bin, ceilLog2(size)),
  centred: (bin: number, size: number): number => (bin + size / 2) % size,
  unchanged: (): number => 0,
};

/** The order of one size: the core's position for each output position, and the bins then. */
interface Arrangement {
  readonly source: Int32Array;
  readonly bins: Int32Array;
}

/**
 * Puts a core's bins in ascending order, through a buffer of one frame. The core's order must move
 * or invert the bits of the position. Interleaved channels stay interleaved. A change of the config
 * field `log2_size` holds off input until the frames before it have left.
 */
export function naturalOrder(core: FftCore): FftCore {
  return reordered(core, "natural");
}

/** Like `naturalOrder`, for a core whose own order is not the bit-reversed one that is wanted. */
export function bitReversedOrder(core: FftCore): FftCore {
  return reordered(core, "bit-reversed");
}

/** Like `naturalOrder`, with DC in the middle: bins N/2 to N - 1, then 0 to N/2 - 1. */
export function centredOrder(core: FftCore): FftCore {
  return reordered(core, "centred");
}

/**
 * Adds logic that reads the wires `core_out_*` as a frame goes into the buffer. The frame starts to
 * leave `afterLastBeat` enabled clocks after its last beat went in.
 */
export type Watcher = (m: ModuleBuilder, afterLastBeat: number) => void;

/** Puts bins in `order`. With a `watcher`, every frame is held back until it is whole. */
export function reordered(core: FftCore, order: keyof typeof RANKS, watcher?: Watcher): FftCore {
  const rank = RANKS[order];
  const field = core.config.find(({ name, min, max }) => name === "log2_size" && min < max);
  if (field && (core.lanes > 1 || !core.gaps)) {
    throw new UsageError(
      `${order} order with a run-time size needs one lane and a core that accepts gaps; ` +
        'use interface "axis" or order "bit-reversed"',
    );
  }
  const modes = field ? range(field.max - field.min + 1) : [0];
  const modeOf = (settings?: Settings): number =>
    field ? (settings?.log2_size ?? field.initial) - field.min : 0;
  const arrangements = modes.map((mode): Arrangement => {
    const { bins, size } = core.shape(field && { log2_size: field.min + mode });
    const sorted = range(bins.length).sort((a, b) => rank(bins[a], size) - rank(bins[b], size));
    const source = Int32Array.from(sorted);
    return { source, bins: source.map((from) => bins[from]) };
  });
  const inOrder = arrangements.every(({ source }) => source.every((from, to) => from === to));
  if (inOrder && !watcher) return core;

  const { lanes, outputWidth, exponentWidth, canOverflow } = core;
  const gaps = core.gaps || watcher !== undefined;
  const width = 2 * outputWidth + exponentWidth + Number(canOverflow);
  // A frame of one beat is reordered by wires.
  const buffer =
    arrangements[0].source.length > lanes
      ? modalBuffer(
          arrangements.map(({ source }) => reorderSchedule(source, lanes)),
          modeOf(),
          { lanes, width, gaps },
        )
      : undefined;
  const latencyCycles = core.latencyCycles + (buffer?.latencyCycles ?? 0);
  const name = `fs_${order.replace("-", "_")}_order`;
  const header = [
    `${name}: an FFT core and a frame buffer, which gives its bins in ${order} order.`,
    "",
    `Latency: ${latencyCycles} enabled clocks`,
  ].join("\n");
  const m = new ModuleBuilder(name, header);
  wrap(m, core, arrangements, buffer, field);
  const beats = arrangements[modeOf()].source.length / lanes;
  watcher?.(m, buffer ? buffer.latencyCycles - (beats - 1) : 0);

  return {
    ...core,
    module: m.build(),
    latencyCycles,
    structure: sumStructures(core.structure, buffer?.structure ?? {}),
    shape(settings?: Settings): FrameShape {
      const inner = core.shape(settings);
      const { source, bins } = arrangements[modeOf(settings)];
      const { reference } = inner;
      if (!reference) return { ...inner, bins };
      return {
        ...inner,
        bins,
        reference(frame, exact) {
          const { re, im } = reference(frame, exact);
          const pick = (part: Float64Array): Float64Array =>
            Float64Array.from(source, (from) => part[from]);
          return { re: pick(re), im: pick(im) };
        },
      };
    },
    model: (frame, settings) =>
      permuteSpectrum(core.model(frame, settings), arrangements[modeOf(settings)].source),
  };
}

/** The bin in lane 0 as Verilog: each of its bits is a constant or a bit of `out_beat`. */
function binOfBeat({ bins }: Arrangement, lanes: number, width: number, beatWidth: number): string {
  const steps = range(ceilLog2(bins.length / lanes)).map((bit) => bins[lanes << bit] ^ bins[0]);
  const bits = range(width).map((bit) => {
    const from = steps.findIndex((step) => (step >> bit) & 1);
    return from < 0 ? "1'b0" : beatWidth > 1 ? `out_beat[${from}]` : "out_beat";
  });
  return `${packed(bits)} ^ ${literal(bins[0], width)}`;
}

function wrap(
  m: ModuleBuilder,
  core: FftCore,
  arrangements: readonly Arrangement[],
  buffer: ReorderBuffer | undefined,
  field: ConfigField | undefined,
): void {
  const { lanes, outputWidth, exponentWidth, canOverflow } = core;
  const ports = corePorts(core);
  m.ports(...ports);
  const connections = Object.fromEntries(
    ports.map(({ name, width }) => [
      name,
      name.startsWith("out_") ? m.wire(`core_${name}`, width) : name,
    ]),
  );
  const resizing = field && gateInput(m, core, field);
  m.instance({ module: core.module }, "core", { ...connections, ...resizing?.core });

  const parts: [name: string, width: number][] = [
    ["out_re", outputWidth],
    ["out_im", outputWidth],
    ["out_exponent", exponentWidth],
    ["out_overflow", Number(canOverflow)],
  ];
  const word = (prefix: string, lane: number): string[] =>
    parts
      .filter(([, width]) => width > 0)
      .map(([name, width]) => (lanes > 1 ? slice(prefix + name, lane, width) : prefix + name));
  const beat = (prefix: string, order: Iterable<number> = range(lanes)): string =>
    packed([...order].flatMap((lane) => word(prefix, lane)));
  if (!canOverflow) {
    m.assign("out_overflow", literal(0, lanes));
    m.unused("core_out_overflow");
  }
  m.unused("core_out_bin");

  const binWidth = ceilLog2(core.size);
  const beatWidth = ceilLog2(Math.max(...arrangements.map(({ bins }) => bins.length)) / lanes);
  if (buffer) {
    m.unused("core_out_first", "core_out_last", m.wire("out_beat", beatWidth));
    m.instance({ module: buffer.module }, "buffer", {
      clk: "clk",
      rst: "rst",
      ce: "ce",
      in_valid: "core_out_valid",
      in_last: null,
      in_data: beat("core_"),
      out_soon: null,
      out_valid: "out_valid",
      out_first: "out_first",
      out_last: "out_last",
      out_beat: "out_beat",
      out_data: beat(""),
      ...resizing?.buffer,
    });
  } else {
    for (const flag of ["out_valid", "out_first", "out_last"]) m.assign(flag, `core_${flag}`);
    m.assign(beat(""), beat("core_", arrangements[0].source));
  }
  // A smaller frame leaves the top bits of out_beat at zero, so natural bins need no mode.
  const largest = arrangements[arrangements.length - 1];
  const bins = arrangements.map((arrangement) =>
    arrangement.bins.every((bin, position) => bin === largest.bins[position])
      ? largest
      : arrangement,
  );
  m.assign("out_bin", byMode(bins.map((each) => binOfBeat(each, lanes, binWidth, beatWidth))));
}

/** Adds the gate of a run-time size, and returns the connections that it changes. */
function gateInput(
  m: ModuleBuilder,
  core: FftCore,
  field: ConfigField,
): Record<"core" | "buffer", Record<string, string>> {
  // No core holds more frames than its longest latency has room for of the shortest.
  const mostFrames = Math.ceil(core.latencyCycles / 2 ** field.min) + 4;
  const parameters = {
    WIDTH: field.width,
    INITIAL: field.initial,
    COUNT_WIDTH: ceilLog2(mostFrames + 1),
  };
  m.instance({ module: sizeGateModule, parameters }, "gate", {
    clk: "clk",
    rst: "rst",
    ce: "ce",
    wanted: "cfg_log2_size",
    frame_in: "in_valid && in_ready && in_last",
    frame_out: "out_valid && out_last",
    open: m.wire("open"),
    change: m.wire("size_changes"),
    size: m.wire("log2_size", field.width),
  });
  m.assign("in_ready", `open && ${m.wire("core_in_ready")}`);
  const step = `log2_size - ${literal(field.min, field.width)}`;
  m.unused(m.wire("size_step", field.width, { value: step }));
  const modeWidth = ceilLog2(field.max - field.min + 1);
  m.wire("mode", modeWidth, {
    value: field.width > 1 ? slice("size_step", 0, modeWidth) : "size_step",
  });
  return {
    core: { in_valid: "in_valid && open", in_ready: "core_in_ready" },
    buffer: { rst: "rst || size_changes", mode: "mode" },
  };
}
