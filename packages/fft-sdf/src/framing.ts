import { ceilLog2, packed, range, type ConfigField, type ModuleBuilder } from "@fftsmith/core";
import { frameCounter } from "@fftsmith/rtl-lib";
import { sizerModule } from "./modules.js";
import type { ResolvedSdfOptions } from "./options.js";

/** The config fields of a pipeline. */
export function configOf({ plan, skippable }: ResolvedSdfOptions): ConfigField[] {
  if (skippable === 0) return [];
  const max = plan.log2Size;
  const limits = { min: max - skippable, max, initial: max };
  return [{ name: "log2_size", width: ceilLog2(max + 1), ...limits, summary: "log2 of the size" }];
}

/** The bits of the beat counter `count` that number a channel's samples, in or out of order. */
export function sampleBits(options: ResolvedSdfOptions, count: string, reversed: boolean): string {
  const { plan, log2Channels } = options;
  if (plan.log2Size + log2Channels === 1) return count;
  if (!reversed) {
    return log2Channels ? `${count}[${plan.log2Size + log2Channels - 1}:${log2Channels}]` : count;
  }
  return packed(
    range(plan.log2Size)
      .map((bit) => `${count}[${bit + log2Channels}]`)
      .reverse(),
  );
}

/** Counts beats from `start` into a new wire, and returns its name. */
export function countBeats(
  m: ModuleBuilder,
  options: ResolvedSdfOptions,
  name: string,
  details: { step: string; start?: number; first?: string; last?: string },
): string {
  const width = options.plan.log2Size + options.log2Channels;
  const start = (details.start ?? 0) & (2 ** width - 1);
  m.instance(frameCounter(2 ** width, start), `${name}_counter`, {
    clk: "clk",
    rst: "restart",
    step: details.step,
    count: m.wire(name, width),
    first: details.first ?? null,
    last: details.last ?? null,
  });
  return name;
}

/**
 * Drives the handshake and framing ports, and the wire `restart`. With gaps the caller drives
 * `out_valid`; with a run-time size there is also a wire `mask`, the size less 1.
 */
export function writeFraming(m: ModuleBuilder, options: ResolvedSdfOptions, latency: number): void {
  const { plan, gaps, skippable, log2Channels, reversedInput } = options;
  m.comment("Frame counters");
  if (skippable > 0) {
    const parameters = {
      LOG2_SIZE: plan.log2Size,
      LOG2_CHANNELS: log2Channels,
      CONFIG_WIDTH: configOf(options)[0].width,
      FRAMES_WIDTH: ceilLog2(latency / (plan.size >> skippable) + 3),
    };
    m.wire("restart");
    m.wire("mask", plan.log2Size);
    m.unused("mask");
    const ports = `clk rst ce cfg_log2_size restart mask in_valid in_ready in_last out_valid
      out_first out_last out_bin`.split(/\s+/);
    m.instance(
      { module: sizerModule, parameters },
      "sizer",
      Object.fromEntries(ports.map((port) => [port, port])),
    );
    return;
  }

  m.wire("restart", 1, { value: gaps ? "rst" : "rst || !in_valid" });
  m.assign("in_ready", "1'b1");
  m.unused(countBeats(m, options, "in_beat", { step: "ce && in_valid", last: "in_last" }));
  const outputs = { step: "ce && out_valid", first: "out_first", last: "out_last" };
  m.unused(countBeats(m, options, "out_beat", outputs));
  m.assign("out_bin", sampleBits(options, "out_beat", !reversedInput));
  if (gaps) return;

  // The counter carries into its top bit on the clock of the first output, and stops there.
  const width = ceilLog2(latency) + 1;
  m.reg("filling_q", width);
  m.assign("out_valid", `filling_q[${width - 1}]`);
  m.line(
    "always @(posedge clk)",
    `  if (restart) filling_q <= ${width}'d${2 ** (width - 1) - latency};`,
    "  else if (ce && !out_valid) filling_q <= filling_q + 1'b1;",
  );
}
