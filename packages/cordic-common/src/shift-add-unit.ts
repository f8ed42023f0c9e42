import { ModuleBuilder, UsageError, ceilLog2, literal, range, type Hardware } from "@fftsmith/core";
import type { Cut } from "./arithmetic.js";
import { bitsOf, slotControl, slotFor, slotOperand, type Operand, type Slot } from "./slots.js";
import type { Terms } from "./terms.js";

export interface ShiftAddOptions {
  /** Starts with `fs_`. */
  readonly name: string;
  /** Bits in x and y, in and out. The caller leaves room for the result. */
  readonly width: number;
  /**
   * The constants that it can multiply by. Terms at the same index share an operand. Each starts
   * with a positive real term whose shift is 0 or less.
   */
  readonly choices: readonly Terms[];
  readonly cut: Cut;
  /** A register after every level of adders (the default), only at the output, or nowhere. */
  readonly registers?: "every" | "output" | "none";
}

/** Ports: `in_x, in_y, out_x, out_y`; `clk, ce` if it has latency; `control` if it has a choice. */
export interface ShiftAddUnit extends Hardware {
  readonly latencyCycles: number;
  readonly controlWidth: number;
  readonly adders: number;
  /** The word that selects `terms`, one of the choices. It comes with the sample. */
  control(terms: Terms): bigint;
  /** Verilog for the word that selects the conjugate of `word`'s choice, which must be one too. */
  conjugateControl(word: string): string;
}

/** The latency of a `shiftAddUnit`, known before its width is. */
export function shiftAddLatency(options: Pick<ShiftAddOptions, "choices" | "registers">): number {
  const levels = Math.max(1, ceilLog2(usedIndices(options.choices).length));
  return { every: levels, output: 1, none: 0 }[options.registers ?? "every"];
}

function usedIndices(choices: readonly Terms[]): number[] {
  const longest = choices.reduce((length, terms) => Math.max(length, terms.length), 0);
  return range(longest).filter((index) => choices.some((terms) => terms[index]));
}

function describe(terms: Terms): string {
  const words = terms
    .filter((term) => term !== null)
    .map(({ sign, shift, imaginary }) => {
      const size = shift === 0 ? "1" : `2^${-shift}`;
      return `${sign < 0 ? "-" : "+"} ${imaginary ? "j " : ""}${size}`;
    });
  return words.join(" ").slice(2);
}

function header(options: ShiftAddOptions, slots: readonly Slot[]): string {
  const constants = [...new Set(options.choices.map(describe))];
  const sizes = (slot: Slot): string =>
    slot.shifts.map((shift) => (shift === Infinity ? "0" : `2^${-shift}`)).join(", ");
  return [
    `${options.name}: multiply x + jy by shifts and adds.`,
    "",
    ...(constants.length <= 8
      ? constants.map((constant, n) => `  ${n ? "or" : "by"} ${constant}`)
      : slots.map((slot, n) => `  term ${n} is one of ${sizes(slot)}`)),
    "",
    `Shifted operands are rounded ${options.cut === "nearest" ? "half up" : "down"}.`,
    "Each has a bit below its LSB, which its adder takes as the carry in.",
    "Overflow: wraps; the caller leaves room.",
    `Latency: ${shiftAddLatency(options)} enabled clocks. No reset.`,
  ].join("\n");
}

/** The sum takes the second operand's extra bit as its carry, and keeps the first's for later. */
function add(m: ModuleBuilder, name: string, a: Operand, b: Operand, limit: number): Operand {
  const width = Math.min(limit, Math.max(a.width, b.width) + 1);
  const minuend = `{${bitsOf(a.name, a.width, 1, width - 1)}, 1'b0}`;
  // A subtraction, as in fs_shift_add, lets the operand's logic merge into the adder's LUTs.
  const subtrahend = `${a.sign === b.sign ? "~" : ""}${bitsOf(b.name, b.width, 0, width)}`;
  const sum = m.wire(`${name}_sum`, width, { value: `${minuend} - ${subtrahend}` });
  m.unused(`${sum}[0]`);
  m.wire(name, width, { value: `{${sum}[${width - 1}:1], ${a.name}[0]}` });
  return { name, width, sign: a.sign };
}

/**
 * Hardware that multiplies by one of a few sums of signed powers of two: a gain correction, a
 * micro-rotation or a whole small rotation. Its model is `applyFactors`.
 */
export function shiftAddUnit(options: ShiftAddOptions): ShiftAddUnit {
  const { width, choices, cut, registers = "every" } = options;
  if (choices.some(([lead]) => !lead || lead.sign < 0 || lead.shift > 0 || lead.imaginary)) {
    throw new UsageError(`${options.name}: every choice must start with 1, 2, 4 or the like`);
  }
  const indices = usedIndices(choices);
  const slots: Slot[] = [];
  let controlWidth = 0;
  for (const index of indices) {
    const terms = choices.map((choice) => choice[index] ?? null);
    slots.push(slotFor(terms, controlWidth));
    controlWidth += slots[slots.length - 1].controlWidth;
  }

  const m = new ModuleBuilder(options.name, header(options, slots));
  if (registers !== "none") for (const port of ["clk", "ce"]) m.input(port);
  if (controlWidth) m.input("control", controlWidth);
  for (const port of ["in_x", "in_y"]) m.input(port, width, { signed: true });
  for (const port of ["out_x", "out_y"]) m.output(port, width, { signed: true });

  const levels = Math.max(1, ceilLog2(slots.length));
  for (const part of ["x", "y"] as const) {
    m.comment(`The terms of out_${part}, added in pairs.`);
    const context = { part, width, cut, controlWidth };
    let row = slots.map((slot, n) => slotOperand(m, `${part}_term${n}`, slot, context));
    for (let level = 1; level <= levels; level++) {
      const before = row;
      row = range(Math.ceil(before.length / 2)).map((n) => {
        const [a, b, name] = [before[2 * n], before[2 * n + 1], `${part}${level}_${n}`];
        const sum = b ? add(m, name, a, b, width + 1) : a;
        if (registers === "none" || (registers === "output" && level < levels)) return sum;
        return { ...sum, name: m.reg(`${name}_q`, sum.width, { next: sum.name }) };
      });
    }
    m.assign(`out_${part}`, `${row[0].name}[${width}:1]`);
    m.unused(`${row[0].name}[0]`);
  }
  m.unused("in_x", "in_y");

  return {
    module: m.build(),
    latencyCycles: shiftAddLatency(options),
    controlWidth,
    adders: 2 * (slots.length - 1),
    control: (terms) =>
      slots.reduce((word, slot, n) => word | slotControl(slot, terms[indices[n]] ?? null), 0n),
    conjugateControl(word) {
      // A slot's sign bit is its highest, and the bit that makes it imaginary lies just below.
      const signBits = (chosen: (slot: Slot) => boolean): string => {
        const signed = slots.filter((slot) => slot.signs.length > 1 && chosen(slot));
        const bits = signed.map((slot) => 1n << BigInt(slot.offset + slot.controlWidth - 1));
        return literal(
          bits.reduce((all, bit) => all | bit, 0n),
          controlWidth,
        );
      };
      const steered = signBits((slot) => slot.parts.length > 1);
      return `${word} ^ ((${word} << 1) & ${steered}) ^ ${signBits((slot) => slot.parts[0])}`;
    },
  };
}

/** The names of the wires that carry a vector. */
export interface VectorWires {
  readonly x: string;
  readonly y: string;
}

/** Instantiates a unit on `input`, and returns its outputs, `<label>_x` and `<label>_y`. */
export function placeUnit(
  top: ModuleBuilder,
  unit: ShiftAddUnit,
  label: string,
  input: VectorWires & { readonly width: number; readonly control?: string },
): VectorWires {
  const [x, y] = ["x", "y"].map((part) => top.wire(`${label}_${part}`, input.width));
  top.instance(unit, label, {
    ...(unit.latencyCycles ? { clk: "clk", ce: "ce" } : {}),
    ...(unit.controlWidth && input.control ? { control: input.control } : {}),
    in_x: input.x,
    in_y: input.y,
    out_x: x,
    out_y: y,
  });
  return { x, y };
}

/** Verilog for a unit's control word: `cases` gives the terms for each value of `selector`. */
export function selectControl(
  unit: ShiftAddUnit,
  selector: string,
  selectorWidth: number,
  cases: Iterable<readonly [value: number, terms: Terms]>,
): string {
  const [first, ...others] = [...cases].map(([value, terms]) => ({
    test: `${selector} == ${literal(value, selectorWidth)}`,
    word: literal(unit.control(terms), unit.controlWidth),
  }));
  return [...others.map(({ test, word }) => `${test} ? ${word}`), first.word].join(" : ");
}
