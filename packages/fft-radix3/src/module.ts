import {
  literal,
  packed,
  verilogModule,
  corePorts,
  type CoreSignals,
  type FftCore,
  type ModuleBuilder,
  type Rotator,
  type VerilogModule,
} from "@fftsmith/core";
import {
  flagDelay,
  frameCounter,
  frameCounterModule,
  ramModule,
  saturator,
} from "@fftsmith/rtl-lib";
import { configPorts, latchSettings, placeRotator, samplePorts, wrapCore } from "@fftsmith/stream";
import interleaveText from "../rtl/fs_radix3_interleave.v";
import { stageHardware, stageLatency, type Radix3Stage } from "./stage.js";

const interleaveModule = verilogModule(interleaveText, frameCounterModule, ramModule);

/** The parts of a core of `3 * 2^k` points. */
export interface Radix3Design {
  readonly signals: CoreSignals;
  readonly stage: Radix3Stage;
  readonly rotator: Rotator;
  /** The rotator's error could carry a sample past the inner core's range. */
  readonly clamp: boolean;
  readonly inner: FftCore;
  /** The three inner spectra are merged, rather than given one after another. */
  readonly interleave: boolean;
}

/** The stage and rotator; returns the enabled clocks that they add. */
function addFront(wrapper: ModuleBuilder, design: Radix3Design): number {
  const { signals, stage, rotator, inner } = design;
  wrapper.comment("The stage and its rotator wait whenever the core does.");
  wrapper.wire("waiting", 1, { value: "core_in_valid && !core_in_ready" });
  const clock = {
    clk: "clk",
    rst: "rst",
    ce: wrapper.wire("front_ce", 1, { value: "ce && !waiting" }),
  };
  const settling = latchSettings(wrapper, inner, {
    coreEnable: "ce",
    frameIn: "ce && in_valid && in_ready && in_last",
    frameOut: "front_ce && core_in_valid && core_in_last && last_third",
  });
  wrapper.assign("in_ready", `!waiting && !${settling}`);
  const zeros = stage.width - signals.inputWidth;
  const widened = (port: string): string => packed([...(zeros ? [literal(0, zeros)] : []), port]);
  wrapper.instance(stageHardware(stage), "stage", {
    ...clock,
    in_valid: `in_valid && !${settling}`,
    in_last: "in_last",
    in_re: widened("in_re"),
    in_im: widened("in_im"),
    exponent: wrapper.wire("exponent", stage.log2Third + 2),
    out_valid: wrapper.wire("split_valid"),
    out_re: wrapper.wire("split_re", stage.width + 2, { signed: true }),
    out_im: wrapper.wire("split_im", stage.width + 2, { signed: true }),
  });
  const turning = placeRotator(wrapper, rotator, {
    ce: clock.ce,
    exponent: "exponent",
    leadCycles: stageLatency(stage) - 1,
    re: "split_re",
    im: "split_im",
  });
  wrapper.instance(flagDelay(turning), "valid", { ...clock, x: "split_valid", y: "core_in_valid" });
  wrapper.comment("No exact sum reaches the rotator's top bit.");
  const width = inner.inputWidth;
  for (const part of ["re", "im"]) {
    const [x, y] = [`turned_${part}`, `core_in_${part}`];
    if (design.clamp) {
      wrapper.instance(saturator(width + 1, width), `clamp_${part}`, { x, y, overflow: null });
    } else {
      wrapper.assign(y, `${x}[${width - 1}:0]`);
      wrapper.unused(`${x}[${width}]`);
    }
  }
  return stageLatency(stage) + turning;
}

function addOutput(wrapper: ModuleBuilder, { inner, stage, interleave }: Radix3Design): void {
  wrapper.comment("Bin k of the core's frame r is bin 3 k + r.");
  wrapper.instance(frameCounter(3), "output_thirds", {
    clk: "clk",
    rst: "rst",
    step: "ce && core_out_valid && core_out_last",
    count: wrapper.wire("third", 2),
    first: null,
    last: null,
  });
  if (!interleave) {
    wrapper.assign("out_valid", "core_out_valid");
    wrapper.assign("out_first", "core_out_first && third == 2'd0");
    wrapper.assign("out_last", "core_out_last && third[1]");
    const third = `{${literal(0, stage.log2Third)}, third}`;
    wrapper.assign("out_bin", `{1'b0, core_out_bin, 1'b0} + {2'b00, core_out_bin} + ${third}`);
    return;
  }
  const stored = samplePorts(inner);
  const parameters = {
    WIDTH: stored.reduce((sum, port) => sum + port.width, 0),
    LOG2_M: stage.log2Third,
    FIRST_BIN: 3 * inner.shape().bins[0],
  };
  wrapper.instance({ module: interleaveModule, parameters }, "interleave", {
    clk: "clk",
    rst: "rst",
    ce: "ce",
    in_valid: "core_out_valid",
    in_block: "third",
    in_last: "core_out_last",
    in_data: packed(stored.map(({ name }) => `core_${name}`)),
    out_valid: "out_valid",
    out_first: "out_first",
    out_last: "out_last",
    out_bin: "out_bin",
    out_data: packed(stored.map(({ name }) => name)),
  });
  wrapper.unused("core_out_first", "core_out_bin");
}

/** The core's module, and the enabled clocks that the stage and the rotator take. */
export function radix3Module(design: Radix3Design): { module: VerilogModule; frontCycles: number } {
  const { signals, inner } = design;
  const inputs = corePorts(inner)
    .map((port) => port.name)
    .filter((name) => name.startsWith("in_"));
  const stored = design.interleave ? samplePorts(inner).map((port) => port.name) : [];
  const wrapper = wrapCore(
    "fs_radix3",
    `fs_radix3: ${signals.size} points as a radix-3 stage and three transforms of ${inner.size}.`,
    signals,
    inner,
    [...inputs, ...configPorts(inner), "out_valid", "out_first", "out_last", "out_bin", ...stored],
  );
  if (inner.config.length) {
    wrapper.instance(frameCounter(3), "input_thirds", {
      clk: "clk",
      rst: "rst",
      step: "ce && core_in_valid && core_in_ready && core_in_last",
      count: wrapper.wire("unused_count", 2),
      first: null,
      last: wrapper.wire("last_third"),
    });
  } else wrapper.unused("core_in_last");
  const frontCycles = addFront(wrapper, design);
  addOutput(wrapper, design);
  return { module: wrapper.build(), frontCycles };
}
