import {
  ModuleBuilder,
  corePorts,
  portNames,
  range,
  type CoreSignals,
  type VerilogModule,
} from "@fftsmith/core";
import { banksModule } from "@fftsmith/memory-addressing";
import type { Engine } from "../engine/engine.js";
import { saturates } from "../engine/numbers.js";
import { FETCH } from "../engine/timing.js";
import { CLOCK, pick, timed, timedFlag, wordsOf, type Timed } from "../wiring.js";
import { addControl, addSequencer, type FrameSignals } from "./control.js";
import { addRouting, type Routing } from "./routing.js";
import {
  addBlockExponents,
  addBoost,
  addSaturation,
  addShiftSchedule,
  eachBuffer,
  inBuffer,
} from "./scaling.js";
import { addLoader, addOutput, addUnloader, type Transfer } from "./transfer.js";

/** The parts of an engine that the datapath is wired to. */
interface Parts {
  readonly frame: FrameSignals;
  readonly issue: Timed;
  readonly routing: Routing;
  readonly loader: Transfer;
  readonly unloader: Transfer;
}

/** Adds the buffers, which write `group_write_data`. */
function addBuffers(m: ModuleBuilder, engine: Engine, parts: Parts): void {
  const { design, numbers, timing } = engine;
  const { issue, routing, loader, unloader } = parts;
  const rowWidth = design.log2Size - design.laneBits;
  const groupWidth = (2 * numbers.width) << design.laneBits;
  const parameters = {
    BANK_BITS: design.laneBits,
    ROW_WIDTH: rowWidth,
    WIDTH: 2 * numbers.width,
    SINGLE_PORT: design.singlePort,
  };
  m.comment("The memory.");
  m.wire("group_read", 1, { value: issue(timing.read) });
  m.wire("group_write", 1, { value: issue(timing.write) });
  m.wire("group_write_data", groupWidth);
  // With one buffer, the unloader's row joins the group's before their register, where it is free.
  const shared = design.buffers === 1;
  const unloaded = `{${2 ** design.laneBits}{${unloader.row(0)}}}`;
  const readRows = shared
    ? m.reg("read_rows_q", rowWidth << design.laneBits, {
        next: pick("unload", [routing.rows(timing.read - 1), unloaded]),
      })
    : routing.rows(timing.read);
  const writeRows = shared
    ? timed(m, readRows, rowWidth << design.laneBits, timing.read)
    : routing.rows;
  for (const buffer of range(design.buffers)) {
    m.instance({ module: banksModule, parameters }, `buffer${buffer}`, {
      ...CLOCK,
      group_read: shared
        ? `group_read || ${unloader.active(1)}`
        : inBuffer(engine, "group_read", "compute_buffer", buffer),
      group_read_rows: readRows,
      group_write: inBuffer(engine, "group_write", "compute_buffer", buffer),
      group_write_rows: writeRows(timing.write),
      group_write_data: "group_write_data",
      unload: shared ? "1'b0" : unloader.strobes[buffer],
      unload_row: unloader.row(shared ? 0 : 1),
      load: loader.strobes[buffer],
      load_bank: loader.bank(1),
      load_row: loader.row(1),
      load_data: "load_word",
      read_data: m.wire(`buffer${buffer}_read_data`, groupWidth),
      write_data: m.wire(`buffer${buffer}_write_data`, groupWidth),
    });
  }
  if (design.scaling !== "block") m.unused(...eachBuffer(engine, "write_data"));
}

/** Returns the butterflies' operands: the words read, in order of lane, and boosted. */
function addOperands(m: ModuleBuilder, engine: Engine, parts: Parts): string {
  const { design, numbers, timing } = engine;
  const { frame, issue, routing, loader, unloader } = parts;
  const word = 2 * numbers.width;
  const boost =
    design.scaling === "block"
      ? addBlockExponents(m, engine, frame, { issue, loading: loader.strobes })
      : design.runtimeShifts && addShiftSchedule(m, engine, frame);

  const shared = design.buffers === 1;
  m.comment(`From banks to lanes.${shared ? " The unloader's word comes through lane 0." : ""}`);
  const own = routing.base(timing.read);
  const base = m.reg("read_base_q", design.laneBits, {
    next: shared ? pick(unloader.active(1), [own, unloader.bank(1)]) : own,
  });
  const words = pick("compute_buffer", eachBuffer(engine, "read_data"));
  const lanes = routing.toLanes("lanes", words, word, timing.read + 1, base);
  if (timing.operands < timing.read + FETCH) {
    if (shared) m.reg("lanes_q", word, { next: `${lanes}[${word - 1}:0]` });
    return lanes;
  }
  const x = m.reg("lanes_q", word << design.laneBits, { next: lanes });
  return boost ? addBoost(m, engine, "operands", 2 << design.laneBits, { x, boost }) : x;
}

/** Adds the butterflies and returns their results. */
function addButterflies(m: ModuleBuilder, engine: Engine, parts: Parts, operands: string): string {
  const { design, numbers, timing } = engine;
  const { butterfly, request } = numbers;
  const count = 2 ** (design.laneBits - design.radixBits);
  const time = timing.operands - butterfly.leadCycles;
  m.comment("The butterflies, which rest while a frame is loaded and unloaded.");
  const ce = m.wire("butterfly_ce", 1, { value: "ce && computing" });
  const optional: Record<string, () => string> = {
    rst: () => "rst",
    start: () => parts.issue(time),
    skip: () => timed(m, "skip", 2, 0)(time),
    pair_pass: () => timed(m, "pair_pass", 2, 0)(time),
    inverse: () => parts.frame.inverse,
  };
  const controls = portNames(butterfly.hardware.module)
    .filter((port) => Object.hasOwn(optional, port))
    .map((port) => [port, optional[port]()]);
  const [inWidth, outWidth] = [request.inputWidth, request.outputWidth].map(
    (width) => 2 * request.radix * width,
  );
  const inputs = wordsOf(operands, count, inWidth);
  const outputs = wordsOf(m.wire("results", count * outWidth), count, outWidth);
  const exponents = wordsOf(
    parts.routing.exponents(time),
    count,
    design.log2Size - design.radixBits,
  );
  for (const index of range(count)) {
    m.instance(butterfly.hardware, `butterfly${index}`, {
      clk: "clk",
      ce,
      ...Object.fromEntries(controls),
      exponent: exponents[index],
      in_words: inputs[index],
      out_words: outputs[index],
    });
  }
  return "results";
}

function addWriteBack(m: ModuleBuilder, engine: Engine, parts: Parts, results: string): void {
  const { design, numbers, timing } = engine;
  const word = 2 * numbers.width;
  m.comment("From lanes back to banks.");
  const words = saturates(numbers) ? addSaturation(m, engine, results, parts.issue) : results;
  const banked = parts.routing.toBanks("banked", words, word, timing.results);
  m.assign(
    "group_write_data",
    timed(m, banked, word << design.laneBits, timing.results)(timing.write),
  );
  m.assign("compute_done", `group_write && ${timed(m, "ending", 1, 0)(timing.write)}`);
}

/** The engine's module, which has the `corePorts`. */
export function engineModule(engine: Engine, signals: CoreSignals, header: string): VerilogModule {
  const m = new ModuleBuilder("fs_memory_fft", header);
  m.ports(...corePorts(signals));
  const frames = addControl(m, engine.design);
  const loader = addLoader(m, engine, frames.load);
  const unloader = addUnloader(m, engine, frames.unload);
  addSequencer(m, engine, frames.compute);
  const routing = addRouting(m, engine.design, frames.compute);
  const parts = {
    frame: frames.compute,
    issue: timedFlag(m, "issue", 0),
    routing,
    loader,
    unloader,
  };
  addBuffers(m, engine, parts);
  addWriteBack(m, engine, parts, addButterflies(m, engine, parts, addOperands(m, engine, parts)));
  addOutput(m, engine, unloader);
  return m.build();
}
