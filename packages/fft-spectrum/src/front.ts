import {
  UsageError,
  ceilLog2,
  type CoreSignals,
  type FftCore,
  type ModuleBuilder,
  type VerilogModule,
} from "@fftsmith/core";
import { flagDelay, frameCounter } from "@fftsmith/rtl-lib";
import { wrapCore } from "@fftsmith/stream";

/** Throws unless `core` takes plain frames, one fixed-point sample a beat. */
export function checkPlain(feature: string, core: FftCore): void {
  const { inputLength, size } = core.shape();
  if (core.numberFormat !== "fixed" || core.lanes > 1 || inputLength !== size) {
    throw new UsageError(
      `${feature} needs a fixed-point core of one lane and one channel, no prefix`,
    );
  }
  if (core.config.length) {
    const names = core.config.map((field) => field.name).join(", ");
    throw new UsageError(`${feature} goes around a core with no settings; this one has ${names}`);
  }
}

/**
 * A module with a pipeline in front of `core`. `datapath` drives `core_in_re` and `core_in_im`
 * from the inputs and returns its latency. It runs on `front_ce`; `taken` says that a sample
 * enters, and `position` is its place in the frame.
 */
export function frontModule(
  name: string,
  header: string,
  outer: CoreSignals,
  core: FftCore,
  datapath: (wrapper: ModuleBuilder) => number,
): { module: VerilogModule; latencyCycles: number } {
  const inputs = ["in_valid", "in_ready", "in_last", "in_re", "in_im"];
  const wrapper = wrapCore(name, header, outer, core, inputs);
  wrapper.comment("The pipeline waits whenever the core does.");
  wrapper.assign("in_ready", "core_in_ready || !core_in_valid");
  const ce = wrapper.wire("front_ce", 1, { value: "ce && in_ready" });
  wrapper.instance(frameCounter(core.size), "counter", {
    clk: "clk",
    rst: "rst",
    step: wrapper.wire("taken", 1, { value: "front_ce && in_valid" }),
    count: wrapper.wire("position", ceilLog2(core.size)),
    first: null,
    last: "in_last",
  });
  wrapper.unused("core_in_last");
  const cycles = datapath(wrapper);
  const flags = { x: "in_valid", y: "core_in_valid" };
  wrapper.instance(flagDelay(cycles), "valid", { clk: "clk", rst: "rst", ce, ...flags });
  return { module: wrapper.build(), latencyCycles: core.latencyCycles + cycles };
}
