import { ceilLog2, literal, packed, type ModuleBuilder } from "@fftsmith/core";
import type { Engine } from "../engine/engine.js";
import { configFields, type Design } from "../engine/options.js";
import { controlModule, sequencerModule } from "../modules.js";
import { CLOCK_AND_RESET } from "../wiring.js";

/** What the loader, the passes or the unloader know of the frame in hand, as Verilog expressions. */
export interface FrameSignals {
  readonly log2Size: string;
  readonly shifts: string;
  readonly inverse: string;
  readonly real: string;
  /** Its addresses are stored bit-reversed. */
  readonly mirror: string;
}

export type Frames = Readonly<Record<"load" | "compute" | "unload", FrameSignals>>;

/** Whether the buffers store every other frame bit-reversed. */
function alternates({ buffers, order }: Design): boolean {
  return buffers > 1 && order === "natural";
}

export function hasMirror(design: Design): boolean {
  return alternates(design) || design.realModes;
}

/**
 * Adds the buffer controller. It declares `unload`, `compute_start` and each `*_buffer`, and the
 * wires that others must drive: `compute_done` and `unload_last`.
 */
export function addControl(m: ModuleBuilder, design: Design): Frames {
  const config = configFields(design);
  const others = config.filter(({ name }) => name !== "log2_size");
  const fields = [{ name: "log2_size", width: 5 }, ...others];
  const fixed: Record<string, string> = { log2_size: literal(design.log2Size, 5) };
  const signal = (prefix: string, name: string): string =>
    config.some((field) => field.name === name) ? `${prefix}_${name}` : (fixed[name] ?? "1'b0");
  const settings = (prefix: string): string =>
    packed(fields.map(({ name, width }) => m.wire(`${prefix}_${name}`, width)));

  m.comment("Which buffer is loaded, transformed and unloaded, and the settings of each frame.");
  const wires = ["compute_done", "compute_start", "computing", "unload_last", "unload"].concat(
    ["load", "compute", "unload"].flatMap((user) => [`${user}_buffer`, `${user}_mirror`]),
  );
  const parameters = {
    BUFFERS: design.buffers,
    ALTERNATE: alternates(design),
    SETTINGS_WIDTH: fields.reduce((sum, { width }) => sum + width, 0),
  };
  m.instance({ module: controlModule, parameters }, "control", {
    ...CLOCK_AND_RESET,
    ...Object.fromEntries(wires.map((name) => [name, m.wire(name)])),
    load_settings: packed(fields.map(({ name }) => signal("cfg", name))),
    load_done: "in_valid && in_ready && in_last",
    load_ready: "in_ready",
    compute_settings: settings("compute"),
    unload_settings: settings("unload"),
  });
  if (config.length === others.length) m.unused("compute_log2_size", "unload_log2_size");
  if (design.runtimeShifts) m.unused("unload_shifts");
  if (design.buffers === 1) m.unused("load_buffer", "compute_buffer", "unload_buffer");
  if (!alternates(design)) m.unused("load_mirror", "compute_mirror", "unload_mirror");

  const frame = (user: string, prefix = user): FrameSignals => ({
    log2Size: signal(prefix, "log2_size"),
    shifts: signal(prefix, "shifts"),
    inverse: signal(prefix, "inverse"),
    real: signal(prefix, "real"),
    // The real modes keep spectra in natural order, so their inverse runs on mirrored addresses.
    mirror: alternates(design) ? `${user}_mirror` : signal(prefix, "inverse"),
  });
  return { load: frame("load", "cfg"), compute: frame("compute"), unload: frame("unload") };
}

/** The clocks to wait after the present pass: a constant, or a table by length and position. */
function addIdleTable(
  m: ModuleBuilder,
  { timing }: Engine,
  log2Size: string,
  width: number,
): string {
  const rows = [...timing.idle].flatMap(([size, byPosition]) =>
    [...byPosition].map(([position, idle]) => ({ size, position, idle })),
  );
  const least = Math.min(...rows.map(({ idle }) => idle));
  if (rows.every(({ idle }) => idle === least)) return literal(least, width);
  m.line("// The wait before the next pass that keeps it from reading a word not yet written.");
  m.reg("idle_cycles", width);
  m.line(
    "always @*",
    `  case ({${log2Size}, position})`,
    ...rows
      .filter(({ idle }) => idle > least)
      .map(
        (row) =>
          `    {5'd${row.size}, 5'd${row.position}}: idle_cycles = ${literal(row.idle, width)};`,
      ),
    `    default: idle_cycles = ${literal(least, width)};`,
    "  endcase",
  );
  return "idle_cycles";
}

/** Adds the sequencer, with a wire named after each of its outputs. */
export function addSequencer(m: ModuleBuilder, engine: Engine, frame: FrameSignals): void {
  const { design, numbers, timing } = engine;
  const longestIdle = Math.max(...[...timing.idle.values()].flatMap((idle) => [...idle.values()]));
  const waitWidth = ceilLog2(Math.max(timing.interval, timing.partialInterval) + longestIdle) || 1;
  const outputs = {
    issue: 1,
    first_group: 1,
    first_pass: 1,
    ending: 1,
    last_position: 1,
    count: design.log2Size - design.laneBits,
    position: 5,
    skip: 2,
    pair_pass: 2,
  };
  const parameters = {
    LOG2_SIZE: design.log2Size,
    LANE_BITS: design.laneBits,
    RADIX_BITS: design.radixBits,
    IN_TIME: numbers.butterfly.decimation === "time",
    INTERVAL: timing.interval,
    PARTIAL_INTERVAL: timing.partialInterval,
    WAIT_WIDTH: waitWidth,
  };
  m.comment(
    "The passes. A name that ends in _d and a number is that signal so many clocks later. From\n" +
      `its issue, a group is read at clock ${timing.read}, enters the butterflies at ` +
      `${timing.operands} and is written at ${timing.write}.`,
  );
  m.instance({ module: sequencerModule, parameters }, "sequencer", {
    ...CLOCK_AND_RESET,
    ...Object.fromEntries(
      Object.entries(outputs).map(([name, width]) => [name, m.wire(name, width)]),
    ),
    start: "compute_start",
    log2_size: frame.log2Size,
    pairs_before: design.realModes ? `${frame.real} && ${frame.inverse}` : "1'b0",
    pairs_after: design.realModes ? `${frame.real} && !${frame.inverse}` : "1'b0",
    idle_cycles: addIdleTable(m, engine, frame.log2Size, waitWidth),
  });
  // Which of these are read depends on the scaling and the butterfly.
  m.unused("first_group", "first_pass", "last_position", "skip", "pair_pass");
}
