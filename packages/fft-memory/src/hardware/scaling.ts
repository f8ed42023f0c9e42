import { ceilLog2, literal, range, type ModuleBuilder } from "@fftsmith/core";
import { saturator } from "@fftsmith/rtl-lib";
import type { Engine } from "../engine/engine.js";
import { FETCH } from "../engine/timing.js";
import { levelDetectorModule, boostModule, scheduleModule } from "../modules.js";
import { CLOCK, CLOCK_AND_RESET, pick, timed, timedFlag, wordsOf, type Timed } from "../wiring.js";
import type { FrameSignals } from "./control.js";

/** `signal`, but only while `select` names the given buffer. */
export function inBuffer(engine: Engine, signal: string, select: string, buffer: number): string {
  return engine.design.buffers === 1 ? signal : `(${signal} && ${buffer ? "" : "!"}${select})`;
}

/** The name of a signal that each buffer has, for every buffer. */
export function eachBuffer({ design }: Engine, name: string): string[] {
  return range(design.buffers).map((buffer) => `buffer${buffer}_${name}`);
}

function boostWidth({ design, numbers }: Engine): number {
  return design.runtimeShifts ? 2 : ceilLog2(numbers.maxBoost + 1);
}

/** Declares `name`: the `parts` of `x` shifted left by `boost`, a clock later. */
export function addBoost(
  m: ModuleBuilder,
  engine: Engine,
  name: string,
  parts: number,
  ports: { x: string; boost: string },
): string {
  const { width, request } = engine.numbers;
  const parameters = {
    PARTS: parts,
    IN_WIDTH: width,
    OUT_WIDTH: request.inputWidth,
    BOOST_WIDTH: boostWidth(engine),
  };
  const y = m.wire(name, parts * request.inputWidth);
  m.instance({ module: boostModule, parameters }, `${name}_boost`, { ...CLOCK, ...ports, y });
  return y;
}

/** Declares `name`: the `parts` clamped from one width to another. Returns it and its overflow. */
export function addClamp(
  m: ModuleBuilder,
  name: string,
  parts: readonly string[],
  from: number,
  to: number,
): { words: string; overflow: string } {
  const words = wordsOf(m.wire(name, parts.length * to), parts.length, to);
  const flags = wordsOf(m.wire(`${name}_flags`, parts.length), parts.length, 1);
  parts.forEach((x, part) =>
    m.instance(saturator(from, to), `${name}${part}`, { x, y: words[part], overflow: flags[part] }),
  );
  return { words: name, overflow: `|${name}_flags` };
}

/** The boost of a pass under the setting `shifts`, when its operands reach the shifter. */
export function addShiftSchedule(m: ModuleBuilder, engine: Engine, frame: FrameSignals): string {
  const { design, numbers, timing } = engine;
  const parameters = {
    LOG2_SIZE: design.log2Size,
    RADIX_BITS: design.radixBits,
    IN_TIME: numbers.butterfly.decimation === "time",
  };
  m.instance({ module: scheduleModule, parameters }, "schedule", {
    shifts: frame.shifts,
    log2_size: frame.log2Size,
    position: "position",
    skip: "skip",
    boost: m.wire("boost", 2),
  });
  return timed(m, "boost", 2, 0)(timing.read + FETCH);
}

/** Strobes of the passes, for what each buffer keeps about its frame. */
export interface Strobes {
  readonly issue: Timed;
  /** A word from the loader is being written. */
  readonly loading: readonly string[];
}

/** Adds each buffer's level detector, and returns the boost of the pass in hand. */
export function addBlockExponents(
  m: ModuleBuilder,
  engine: Engine,
  frame: FrameSignals,
  { issue, loading }: Strobes,
): string {
  const { design, numbers, timing } = engine;
  const { radixBits, headroomBits } = design;
  const time = timing.read + FETCH - 1;
  m.comment("Block floating point: settled before each pass, and once more for the unloader.");
  let growth = literal(radixBits + headroomBits, 3);
  if (numbers.request.partialPasses || design.realModes) {
    const complex = `${growth} - {1'b0, skip}`;
    const paired = `{2'd0, pair_pass[1] || ${frame.inverse}} + ${literal(headroomBits, 3)}`;
    m.wire("growth", 3, { value: design.realModes ? `paired ? ${paired} : ${complex}` : complex });
    growth = timed(m, "growth", 3, 0)(time);
  }
  const starting = m.wire("pass_starting", 1, {
    value: `${issue(time)} && ${timed(m, "first_group", 1, 0)(time)}`,
  });
  const firstPass = timed(m, "first_pass", 1, 0)(time);
  const parameters = {
    PARTS: 2 << design.laneBits,
    WIDTH: numbers.width,
    MAX_BOOST: numbers.maxBoost,
    BOOST_WIDTH: boostWidth(engine),
    EXPONENT_WIDTH: numbers.exponentWidth,
    START: design.liftBits,
  };
  const boosts = range(design.buffers).map((buffer) => {
    const own = (signal: string): string => inBuffer(engine, signal, "compute_buffer", buffer);
    const name = `buffer${buffer}`;
    const done = timedFlag(m, m.wire(`${name}_done`, 1, { value: own("compute_done") }), 0)(1);
    const boost = m.wire(`${name}_boost`, boostWidth(engine));
    m.instance({ module: levelDetectorModule, parameters }, `${name}_level`, {
      ...CLOCK_AND_RESET,
      watch: `${loading[buffer]} || ${own(issue(timing.write))}`,
      parts: `${name}_write_data`,
      settle: `${done} || ${own(starting)}`,
      restart: `!${done} && ${firstPass}`,
      growth: `${done} ? 3'd0 : ${growth}`,
      boost,
      exponent: m.wire(`${name}_exponent`, numbers.exponentWidth),
    });
    return boost;
  });
  return pick("compute_buffer", boosts);
}

/** Clamps a pass's results. Each buffer remembers whether any of its frame's were too large. */
export function addSaturation(
  m: ModuleBuilder,
  engine: Engine,
  results: string,
  issue: Timed,
): string {
  const { design, numbers, timing } = engine;
  const { outputWidth } = numbers.request;
  const parts = wordsOf(results, 2 << design.laneBits, outputWidth);
  const { words, overflow } = addClamp(m, "clamped", parts, outputWidth, numbers.width);
  // By then the frame before has left this buffer's flag behind.
  const clear = timedFlag(m, "compute_start", -1)(timing.read + 1);
  eachBuffer(engine, "overflow").forEach((name, buffer) => {
    const own = (signal: string): string => inBuffer(engine, signal, "compute_buffer", buffer);
    const set = own(`${issue(timing.results)} && ${overflow}`);
    m.reg(name, 1, { next: `(${name} && !${own(clear)}) || (${set})` });
  });
  return words;
}
