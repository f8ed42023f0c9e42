import {
  ModuleBuilder,
  UsageError,
  ceilLog2,
  corePorts,
  literal,
  packed,
  type CoreSignals,
  type FftCore,
  type FftOptions,
  type FrameShape,
  type Hardware,
  type Order,
  type Port,
} from "@fftsmith/core";
import { frameTagsModule, settingsLatchModule } from "./modules.js";
import { shortestShape } from "./settings.js";

/**
 * Starts the module of a core that wraps another. It has the ports of `outer`, and `inner` is
 * connected to those of the same name. Each port in `intercepted` goes to a new wire instead,
 * `core_` and its name, which the caller drives or reads.
 *
 * @example
 * const wrapper = wrapCore("fs_muted", "fs_muted: ...", core, core, ["in_im"]);
 * wrapper.assign("core_in_im", literal(0, core.inputWidth));
 * const muted = { ...core, module: wrapper.build(), model };
 */
export function wrapCore(
  name: string,
  header: string,
  outer: CoreSignals,
  inner: FftCore,
  intercepted: readonly string[],
): ModuleBuilder {
  const wrapper = new ModuleBuilder(name, header);
  wrapper.ports(...corePorts(outer));
  const connections = corePorts(inner).map((port) => [
    port.name,
    intercepted.includes(port.name) ? wrapper.wire(`core_${port.name}`, port.width) : port.name,
  ]);
  wrapper.line("");
  wrapper.instance({ module: inner.module }, "core", Object.fromEntries(connections));
  return wrapper;
}

/**
 * A queue that carries `width` bits past `core` with each frame, deep enough for full rate.
 * Ports: `clk, rst, in_beat, in_last, in_tag, blocked, out_done, out_tag`.
 */
export function frameTags(core: FftCore, width: number): Hardware {
  const inFlight = (cycles: number): number => Math.ceil(core.latencyCycles / cycles) + 2;
  // Shorter frames crowd the same pipeline registers, but they skip the long delay lines.
  const depth = Math.max(
    inFlight(core.frameCycles),
    Math.min(32, inFlight(shortestShape(core).inputLength / core.lanes)),
  );
  return { module: frameTagsModule, parameters: { WIDTH: width, ADDR_WIDTH: ceilLog2(depth) } };
}

/** Builds the forward power-of-two core inside a wrapper, in any architecture. */
export type CoreBuilder = (size: number, options: FftOptions) => FftCore;

/**
 * Builds the inner core of `feature`, and throws unless it is a plain complex one-lane transform
 * of the size, widths and input order asked for.
 */
export function buildInnerCore(
  feature: string,
  build: CoreBuilder,
  size: number,
  options: FftOptions,
  inputOrder: Order = "natural",
): FftCore {
  const core = build(size, options);
  const { inputLength, bins, inverse, reference } = core.shape();
  const needs: [boolean, string][] = [
    [core.numberFormat === "fixed", `fixed point, not ${core.numberFormat}`],
    [core.lanes === 1, `one lane, not ${core.lanes}`],
    [shortestShape(core).size === core.size, "a fixed size, not one set at run time"],
    [core.size === size && !inverse, `a forward core of ${size} points`],
    [inputLength === size && bins.length === size, "one channel and no prefix inside it"],
    [
      Boolean(reference) === (inputOrder !== "natural"),
      `a core whose input is in ${inputOrder} order`,
    ],
    [
      core.inputWidth === options.inputWidth && core.outputWidth === options.outputWidth,
      `a core with ${options.inputWidth} bits in and ${options.outputWidth} out`,
    ],
    [core.gaps || options.interface === "bare", "a core built for gaps"],
  ];
  const unmet = needs.find(([met]) => !met);
  if (unmet) throw new UsageError(`${feature} needs ${unmet[1]}`);
  return core;
}

/** The names of the `cfg_` ports of `core`. */
export function configPorts(core: CoreSignals): string[] {
  return core.config.map((field) => `cfg_${field.name}`);
}

/** When frames move through a wrapper, as Verilog expressions. */
export interface FrameTiming {
  /** The inner core's clock enable. */
  readonly coreEnable: string;
  /** The wrapper takes a frame's last beat. */
  readonly frameIn: string;
  /** The inner core takes a frame's last beat. */
  readonly frameOut: string;
}

/**
 * Drives the intercepted `configPorts` of a core that sees its frames late or has its own clock
 * enable. Returns a wire: while it is high, the wrapper must take no input.
 */
export function latchSettings(wrapper: ModuleBuilder, core: FftCore, timing: FrameTiming): string {
  if (!core.config.length) return wrapper.wire("settling", 1, { value: "1'b0" });
  const parameters = {
    WIDTH: core.config.reduce((sum, field) => sum + field.width, 0),
    INITIAL: packed(core.config.map((field) => literal(field.initial, field.width))),
    COUNT_WIDTH: 6,
  };
  wrapper.comment("New settings reach the core between its frames.");
  wrapper.instance({ module: settingsLatchModule, parameters }, "latch", {
    clk: "clk",
    rst: "rst",
    core_ce: timing.coreEnable,
    frame_in: timing.frameIn,
    frame_out: timing.frameOut,
    settings: packed(configPorts(core)),
    core_settings: packed(configPorts(core).map((port) => `core_${port}`)),
    blocked: wrapper.wire("settling"),
  });
  return "settling";
}

/** The ports that describe one output sample, and so go into any buffer with it. */
export function samplePorts(core: FftCore): Port[] {
  const names = ["out_re", "out_im", "out_exponent", ...(core.canOverflow ? ["out_overflow"] : [])];
  return corePorts(core).filter((port) => names.includes(port.name));
}

/** The exact output of a frame by position, before gain: a wrapper's `reference` builds on it. */
export function referenceOf(shape: FrameShape): NonNullable<FrameShape["reference"]> {
  return (frame, exact) => {
    if (shape.reference) return shape.reference(frame, exact);
    const { re, im } = exact(frame, shape.inverse);
    return {
      re: Float64Array.from(shape.bins, (bin) => re[bin]),
      im: Float64Array.from(shape.bins, (bin) => im[bin]),
    };
  };
}
