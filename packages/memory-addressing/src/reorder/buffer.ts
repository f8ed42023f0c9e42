import {
  ModuleBuilder,
  UsageError,
  ceilLog2,
  checkInteger,
  checkPowerOfTwo,
  literal,
  packed,
  range,
  slice,
  verilogModule,
  type Structure,
  type VerilogModule,
} from "@fftsmith/core";
import { delayLine, flagDelay, ram } from "@fftsmith/rtl-lib";
import laneSwitchText from "../../rtl/fs_lane_switch.v";
import controlText from "../../rtl/fs_reorder_control.v";
import { byMode, phaseCount, rowsModule } from "./rows.js";
import { reorderSchedule, type ReorderSchedule } from "./schedule.js";

const controlModule = verilogModule(controlText);
const laneSwitchModule = verilogModule(laneSwitchText);

export interface ReorderBufferOptions {
  /** Output position p is input position `source[p]`; lane l of beat t is position `t * lanes + l`. */
  readonly source: ArrayLike<number>;
  readonly lanes: number;
  /** Bits in the word of one lane. */
  readonly width: number;
  /** Whether input may pause inside a frame. If not, output starts as early as the order allows. */
  readonly gaps: boolean;
}

/** A buffer of one frame. Each frame leaves in one burst, with no further input. */
export interface ReorderBuffer {
  /**
   * Ports: `clk, rst, ce, in_valid, in_last, in_data, out_valid, out_first, out_last, out_beat,
   * out_data`, and `out_soon`, which is `out_valid` `warningCycles` enabled clocks early.
   */
  readonly module: VerilogModule;
  readonly latencyCycles: number;
  readonly warningCycles: number;
  readonly structure: Structure;
}

/** Builds a buffer for any order that moves or inverts the bits of the position. */
export function reorderBuffer(options: ReorderBufferOptions): ReorderBuffer {
  const { source, lanes, width } = options;
  checkPowerOfTwo("lanes", lanes, 1, 4096);
  checkInteger("width", width, 1, 4096);
  if (source.length < 2 * lanes) {
    throw new UsageError(`source must fill two beats, ${2 * lanes} samples; got ${source.length}`);
  }
  return modalBuffer([reorderSchedule(source, lanes)], 0, options);
}

/**
 * A buffer that follows `schedules[mode]`, and states the latency of `schedules[initial]`. Only a
 * single lane may have several; the port `mode` then changes under reset alone.
 */
export function modalBuffer(
  schedules: readonly ReorderSchedule[],
  initial: number,
  { lanes, width, gaps }: Omit<ReorderBufferOptions, "source">,
): ReorderBuffer {
  const { writeSelect, readSelect, laneBanks } = schedules[initial];
  const beatWidth = ceilLog2(Math.max(...schedules.map(({ beats }) => beats)));
  const phases = phaseCount(schedules);
  const phaseWidth = Math.max(1, ceilLog2(phases));
  // Reading normally starts during a write, so that no row is read and written in one clock. Where
  // the first beat out needs the last beat in, it starts a clock later and memory is read-first.
  const late = schedules.some(({ beats, advance }) => advance === beats - 1);
  const startBeats = schedules.map(({ beats, advance }) =>
    gaps ? beats - 1 : Math.min(advance + 1, beats - 1),
  );
  const switched = writeSelect.some((bit) => bit !== undefined);
  const warningCycles = switched ? 2 : 1;
  const latencyCycles = startBeats[initial] + Number(late) + warningCycles;

  const m = new ModuleBuilder(
    "fs_reorder_buffer",
    [
      `fs_reorder_buffer: permutes frames in place, in ${lanes} x ${2 ** beatWidth} words.`,
      "",
      gaps ? "Input may pause at any beat." : "Input must not pause inside a frame.",
      `Latency: ${latencyCycles} enabled clocks`,
    ].join("\n"),
  );
  const control = { clk: m.input("clk"), rst: m.input("rst"), ce: m.input("ce") };
  const mode: Record<string, string> =
    schedules.length > 1 ? { mode: m.input("mode", ceilLog2(schedules.length)) } : {};
  m.input("in_valid");
  m.output("in_last", 1, { summary: "the next beat ends its frame" });
  m.input("in_data", lanes * width);
  m.output("out_soon", 1, { summary: `out_valid, ${warningCycles} clocks early` });
  for (const flag of ["out_valid", "out_first", "out_last"]) m.output(flag);
  m.output("out_beat", beatWidth);
  m.output("out_data", lanes * width);

  const beatConstant = (name: string, values: readonly number[]): string =>
    m.wire(name, beatWidth, { value: byMode(values.map((value) => literal(value, beatWidth))) });
  const parameters = { BEAT_WIDTH: beatWidth, PHASES: phases, LATE: late };
  m.instance({ module: controlModule, parameters }, "control", {
    ...control,
    final_beat: beatConstant(
      "final_beat",
      schedules.map(({ beats }) => beats - 1),
    ),
    start_beat: gaps ? "final_beat" : beatConstant("start_beat", startBeats),
    write: "in_valid",
    write_beat: m.wire("write_beat", beatWidth),
    write_phase: m.wire("write_phase", phaseWidth),
    read: "out_soon",
    read_first: m.wire("read_first"),
    read_last: m.wire("read_last"),
    read_beat: m.wire("read_beat", beatWidth),
    read_phase: m.wire("read_phase", phaseWidth),
  });
  m.assign("in_last", "&(write_beat | ~final_beat)");
  const module = rowsModule(schedules, lanes);
  for (const side of ["write", "read"]) {
    const rows = m.wire(`${side}_rows`, lanes * beatWidth);
    const position = { phase: `${side}_phase`, beat: `${side}_beat` };
    m.instance({ module }, `${side}_table`, { ...mode, ...position, rows });
  }

  const selectBits = (beat: string, bits: readonly (number | undefined)[]): string =>
    packed(
      bits.map((bit) => (bit === undefined ? "1'b0" : beatWidth > 1 ? `${beat}[${bit}]` : beat)),
    );
  const laneSwitch = (name: string, x: string, select: string): string => {
    const parameters = { WIDTH: width, LANE_BITS: ceilLog2(lanes) };
    const y = m.wire(name, lanes * width);
    m.instance({ module: laneSwitchModule, parameters }, `${name}_switch`, { select, x, y });
    return y;
  };
  const word = (name: string, lane: number, bits = width): string =>
    lanes > 1 ? slice(name, lane, bits) : name;

  m.comment("The banks");
  const banked = switched
    ? laneSwitch("banked", "in_data", selectBits("write_beat", writeSelect))
    : "in_data";
  const stored = m.wire("stored", lanes * width);
  for (const bank of range(lanes)) {
    m.instance(ram(width, beatWidth, late), `bank${bank}`, {
      clk: "clk",
      write: "ce && in_valid",
      write_addr: word("write_rows", bank, beatWidth),
      write_data: word(banked, bank),
      read: "ce",
      read_addr: word("read_rows", bank, beatWidth),
      read_data: word(stored, bank),
    });
  }

  m.comment("Output");
  const toLanes = (name: string): string => packed(laneBanks.map((bank) => word(name, bank)));
  if (switched) {
    const select = m.reg("select_q", ceilLog2(lanes), {
      next: selectBits("read_beat", readSelect),
    });
    const next = toLanes(laneSwitch("sorted", stored, select));
    m.assign("out_data", m.reg("data_q", lanes * width, { next }));
  } else {
    m.assign("out_data", toLanes(stored));
  }
  m.instance(flagDelay(warningCycles), "valid_delay", {
    ...control,
    x: "out_soon",
    y: "out_valid",
  });
  m.instance(delayLine(beatWidth + 2, warningCycles), "position_delay", {
    clk: "clk",
    ce: "ce",
    x: "{read_first, read_last, read_beat}",
    y: "{out_first, out_last, out_beat}",
  });

  const memoryWords = lanes * 2 ** beatWidth;
  const structure = { memoryWords, memoryBits: memoryWords * width };
  return { module: m.build(), latencyCycles, warningCycles, structure };
}
