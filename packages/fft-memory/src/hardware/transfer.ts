import { literal, packed, range, roundingCode, type ModuleBuilder } from "@fftsmith/core";
import { frameAddressModule } from "@fftsmith/memory-addressing";
import { roundWithinModule } from "@fftsmith/rtl-lib";
import type { Engine } from "../engine/engine.js";
import { clampsOutput, saturates } from "../engine/numbers.js";
import { FETCH } from "../engine/timing.js";
import { pick, rescale, timed, timedFlag, wordsOf, type Timed } from "../wiring.js";
import { hasMirror, type FrameSignals } from "./control.js";
import { addBankMap } from "./routing.js";
import { addBoost, addClamp, eachBuffer, inBuffer } from "./scaling.js";

/** The loader or the unloader: clock 0 is its step, and the banks act at clock 1. */
export interface Transfer {
  readonly active: Timed;
  readonly buffer: Timed;
  readonly bank: Timed;
  readonly row: Timed;
  /** Whether each buffer is being reached. */
  readonly strobes: readonly string[];
}

function addTransfer(
  m: ModuleBuilder,
  engine: Engine,
  name: "load" | "unload",
  frame: FrameSignals,
  signals: { last: string; reversed: boolean; pairs: string },
): Transfer {
  const { design } = engine;
  const { log2Size, laneBits } = design;
  const [index, mirrored] = ["index", "mirrored"].map((part) =>
    m.wire(`${name}_${part}`, log2Size),
  );
  m.instance({ module: frameAddressModule, parameters: { LOG2_SIZE: log2Size } }, `${name}er`, {
    clk: "clk",
    rst: "rst",
    step: `ce && ${name}`,
    log2_size: frame.log2Size,
    index,
    mirrored,
    last: signals.last,
  });
  const orders = signals.reversed ? [mirrored, index] : [index, mirrored];
  if (!hasMirror(design)) m.unused(orders[1]);
  const { bank, row } = addBankMap(m, design, name, {
    address: pick(frame.mirror, orders.slice(0, hasMirror(design) ? 2 : 1)),
    log2_size: frame.log2Size,
    pairs: signals.pairs,
  });
  const active = timedFlag(m, name, 0);
  const buffer: Timed = design.buffers > 1 ? timed(m, `${name}_buffer`, 1, 0) : () => "1'b0";
  return {
    active,
    buffer,
    bank: timed(m, bank, laneBits, 0),
    row: timed(m, row, log2Size - laneBits, 0),
    strobes: range(design.buffers).map((own) => inBuffer(engine, active(1), buffer(1), own)),
  };
}

/** Adds the loader, whose word is `load_word` at clock 1. */
export function addLoader(m: ModuleBuilder, engine: Engine, frame: FrameSignals): Transfer {
  const { design, numbers } = engine;
  const { width, loadShift } = numbers;
  m.comment("The loader.");
  m.wire("load", 1, { value: "in_valid && in_ready" });
  const lowered =
    design.format === "fixed" &&
    design.scaling === "unscaled" &&
    design.minLog2Size < design.log2Size;
  const parts = ["re", "im"].map((part) => {
    const format = {
      from: design.inputWidth,
      to: width,
      shift: -loadShift,
      rounding: "truncate",
    } as const;
    const wide = rescale(m, `load_${part}`, `in_${part}`, format);
    return lowered
      ? `$signed(${wide}) >>> (${literal(design.log2Size, 5)} - ${frame.log2Size})`
      : wide;
  });
  m.reg("load_word", 2 * width, { next: packed(parts) });
  return addTransfer(m, engine, "load", frame, {
    last: "in_last",
    reversed: numbers.butterfly.decimation === "time",
    pairs: `${frame.real} && ${frame.inverse}`,
  });
}

/** Adds the unloader's addresses. */
export function addUnloader(m: ModuleBuilder, engine: Engine, frame: FrameSignals): Transfer {
  const { design, numbers } = engine;
  m.comment("The unloader.");
  return addTransfer(m, engine, "unload", frame, {
    last: "unload_last",
    reversed: (numbers.butterfly.decimation === "time") !== (design.order === "natural"),
    pairs: `${frame.real} && !${frame.inverse}`,
  });
}

/** With two buffers the unloader cannot borrow lane 0 of the passes, so it picks its own word. */
function addOwnFetch(m: ModuleBuilder, engine: Engine, unloader: Transfer): string {
  const { design, numbers } = engine;
  const word = 2 * numbers.width;
  const row = m.wire("unload_words", word << design.laneBits, {
    value: pick(unloader.buffer(FETCH), eachBuffer(engine, "read_data")),
  });
  const words = wordsOf(row, 2 ** design.laneBits, word);
  const bank = unloader.bank(FETCH);
  const cases = words.map(
    (choice, index) => `${bank} == ${literal(index, design.laneBits)} ? ${choice}`,
  );
  const next = [...cases.slice(1), words[0]].join("\n  : ");
  const x = m.reg("unload_word", word, { next });
  if (design.scaling !== "block") return x;
  const boost = pick(unloader.buffer(1 + FETCH), eachBuffer(engine, "boost"));
  return addBoost(m, engine, "normalised", 2, { x, boost });
}

/** Brings a word's two parts to the output's format. */
function addRounding(
  m: ModuleBuilder,
  { design, numbers }: Engine,
  parts: readonly string[],
): { words: string; overflow?: string } {
  const { outputWidth, rounding } = design;
  const { width, outputShift: shift } = numbers;
  const names = ["rounded_re", "rounded_im"];
  const clamps = clampsOutput(design, numbers);
  if (clamps && design.scaling === "block") {
    const parameters = { WIDTH: outputWidth, SHIFT: shift, ROUNDING: roundingCode(rounding) };
    names.forEach((name, part) => {
      const ports = { x: parts[part], y: m.wire(name, outputWidth) };
      m.instance({ module: roundWithinModule, parameters }, `${name}_round`, ports);
    });
    return { words: packed(names) };
  }
  const to = clamps ? width - shift + 1 : outputWidth;
  names.forEach((name, part) =>
    rescale(m, name, parts[part], { from: width, to, shift, rounding }),
  );
  return clamps ? addClamp(m, "limited", names, to, outputWidth) : { words: packed(names) };
}

/** Drives the core's outputs. */
export function addOutput(m: ModuleBuilder, engine: Engine, unloader: Transfer): void {
  const { design, numbers, timing } = engine;
  const { outputWidth, log2Size } = design;
  const block = design.scaling === "block";
  const time = timing.unload;
  m.comment("The output.");
  const shared = block ? "operands" : "lanes_q";
  const [re, im] = wordsOf(
    design.buffers > 1 ? addOwnFetch(m, engine, unloader) : shared,
    2,
    numbers.width,
  );
  const ofBuffer = (name: string): string =>
    `(${pick(unloader.buffer(time - 1), eachBuffer(engine, name))})`;

  const overflows = saturates(numbers) ? [ofBuffer("overflow")] : [];
  let word = packed([re, im]);
  if (design.format === "fixed") {
    const { words, overflow } = addRounding(m, engine, [re, im]);
    if (overflow) overflows.push(overflow);
    word = m.reg("out_word_q", 2 * outputWidth, { next: words });
  }
  m.assign("{out_im, out_re}", word);
  m.assign(
    "out_overflow",
    overflows.length ? m.reg("out_overflow_q", 1, { next: overflows.join(" || ") }) : "1'b0",
  );
  if (block)
    m.assign(
      "out_exponent",
      m.reg("out_exponent_q", numbers.exponentWidth, { next: ofBuffer("exponent") }),
    );
  const bin = design.order === "natural" ? "unload_index" : "unload_mirrored";
  m.assign("out_valid", unloader.active(time));
  m.assign("out_last", timed(m, "unload_last", 1, 0)(time));
  m.assign("out_bin", timed(m, bin, log2Size, 0)(time));
  m.assign("out_first", `out_bin == ${literal(0, log2Size)}`);
}
