import {
  ROUNDINGS,
  UsageError,
  ceilLog2,
  checkChoice,
  checkInteger,
  packed,
  range,
  roundingCode,
  slice,
  verilogModule,
  type CoreSignals,
  type FftCore,
  type Rounding,
  type Settings,
  type VerilogModule,
} from "@fftsmith/core";
import {
  delayLine,
  flagDelay,
  requantizeFrame,
  roundModule,
  saturateModule,
} from "@fftsmith/rtl-lib";
import shiftText from "../rtl/fs_scheduled_shift.v";
import { resolveSettings, settingsOf, type InstantField } from "./settings.js";
import { frameTags, wrapCore } from "./wrap.js";

const shiftModule = verilogModule(shiftText, roundModule, saturateModule);
const SHIFT_CYCLES = 4;

export interface ScheduleOptions {
  readonly outputWidth: number;
  /** "even" by default. */
  readonly rounding?: Rounding;
}

function scheduleModule(core: FftCore, outer: CoreSignals, rounding: Rounding): VerilogModule {
  const { lanes } = core;
  const stages = ceilLog2(core.size);
  const outputs = ["valid", "first", "last", "bin", "re", "im", "overflow"].map((n) => `out_${n}`);
  const header =
    "fs_schedule: an unscaled core, halved once for each bit set in its frame's schedule.";
  const m = wrapCore("fs_schedule", header, outer, core, [...outputs, "in_valid", "in_ready"]);
  const clock = { clk: "clk", ce: "ce" };
  const resizable = core.config.some(({ name }) => name === "log2_size");

  m.comment("Each frame's schedule travels beside the core. A shorter frame has fewer stages.");
  m.instance(frameTags(core, stages), "schedules", {
    clk: "clk",
    rst: "rst",
    in_beat: "ce && in_valid && in_ready",
    in_last: "in_last",
    in_tag: resizable ? `cfg_shifts & ~({${stages}{1'b1}} << cfg_log2_size)` : "cfg_shifts",
    blocked: m.wire("blocked"),
    out_done: "ce && core_out_valid && core_out_last",
    out_tag: m.wire("schedule", stages),
  });
  m.assign("core_in_valid", "in_valid && !blocked");
  m.assign("in_ready", "core_in_ready && !blocked");

  const parameters = {
    IN_WIDTH: core.outputWidth,
    OUT_WIDTH: outer.outputWidth,
    STAGES: stages,
    ROUNDING: roundingCode(rounding),
  };
  const saturated = range(lanes).map((lane) =>
    ["re", "im"].map((part) => {
      const overflow = m.wire(`overflow_${part}${lane}`);
      m.instance({ module: shiftModule, parameters }, `shift_${part}${lane}`, {
        ...clock,
        schedule: "schedule",
        x: slice(`core_out_${part}`, lane, core.outputWidth),
        y: slice(`out_${part}`, lane, outer.outputWidth),
        overflow,
      });
      return overflow;
    }),
  );
  m.instance(flagDelay(SHIFT_CYCLES), "valid_delay", {
    ...clock,
    rst: "rst",
    x: "core_out_valid",
    y: "out_valid",
  });
  m.instance(delayLine(2 + stages + lanes, SHIFT_CYCLES), "framing_delay", {
    ...clock,
    x: "{core_out_first, core_out_last, core_out_bin, core_out_overflow}",
    y: `{out_first, out_last, out_bin, ${m.wire("flagged", lanes)}}`,
  });
  m.assign(
    "out_overflow",
    `flagged | ${packed(saturated.map((flags) => `(${flags.join(" || ")})`))}`,
  );
  return m.build();
}

/**
 * Adds the setting `shifts` to an unscaled core: a scaling schedule with one bit a stage, where a
 * set bit halves the gain. After reset all are set. The core keeps every bit until its output, so
 * only their number matters, and a result overflows only if it does not fit `outputWidth` itself.
 */
export function withSchedule(core: FftCore, options: ScheduleOptions): FftCore {
  if (core.numberFormat !== "fixed" || core.exponentWidth) {
    throw new UsageError("a scaling schedule needs a fixed-point core with no block exponent");
  }
  if (core.config.some(({ name }) => name === "shifts")) {
    throw new UsageError("this core already has a scaling schedule");
  }
  const outputWidth = checkInteger("outputWidth", options.outputWidth, 2, core.outputWidth);
  const rounding = checkChoice("rounding", options.rounding ?? "even", ROUNDINGS);
  const stages = ceilLog2(core.size);
  const all = 2 ** stages - 1;
  const field: InstantField = {
    name: "shifts",
    width: stages,
    min: 0,
    max: all,
    initial: all,
    summary: "one bit a stage, the first lowest: 1 halves",
    instant: true,
  };
  const outer = { ...core, outputWidth, config: [...core.config, field] };
  const shiftOf = (settings?: Settings): number => {
    const { shifts, log2_size: used = stages } = resolveSettings(outer.config, settings);
    return range(used).filter((stage) => (shifts >> stage) & 1).length;
  };

  return {
    ...outer,
    canOverflow: true,
    latencyCycles: core.latencyCycles + SHIFT_CYCLES,
    facts: { ...core.facts, Scaling: "the gain halves for each bit set in shifts" },
    module: scheduleModule(core, outer, rounding),
    shape(settings) {
      const shape = core.shape(settingsOf(core, settings));
      const scale = 2 ** -shiftOf(settings);
      const step = rounding === "truncate" ? 1 : 0.5;
      return { ...shape, gain: shape.gain * scale, errorBound: shape.errorBound * scale + step };
    },
    model(frame, settings) {
      const spectrum = core.model(frame, settingsOf(core, settings));
      requantizeFrame(spectrum, { shift: shiftOf(settings), rounding, outputWidth });
      return spectrum;
    },
  };
}
