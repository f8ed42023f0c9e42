import { ceilLog2, type ModuleBuilder } from "@fftsmith/core";
import type { Cut } from "./arithmetic.js";
import type { Term } from "./terms.js";

/**
 * A word with one bit below its LSB, which the next adder takes as its carry in. It stands for
 * `sign * (upper bits + that bit)`, so inverting all of it negates it.
 */
export interface Operand {
  readonly name: string;
  /** The extra bit included. */
  readonly width: number;
  readonly sign: number;
}

/** What one operand of a shift-add unit must be able to be, and the control bits that pick. */
export interface Slot {
  /** Ascending. An empty slot is `Infinity`. */
  readonly shifts: readonly number[];
  readonly signs: readonly number[];
  readonly parts: readonly boolean[];
  /** Where its fields start in the control word: the shift's index, then part, then sign. */
  readonly offset: number;
  readonly controlWidth: number;
}

function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)].sort((a, b) => Number(a) - Number(b));
}

/** The least hardware that can be each of `terms`, of which at least one is not null. */
export function slotFor(terms: readonly (Term | null)[], offset: number): Slot {
  const present = terms.filter((term) => term !== null);
  const shifts = distinct(terms.map((term) => term?.shift ?? Infinity));
  const signs = distinct(present.map((term) => term.sign));
  const parts = distinct(present.map((term) => term.imaginary === true));
  const controlWidth = ceilLog2(shifts.length) + parts.length + signs.length - 2;
  return { shifts, signs, parts, offset, controlWidth };
}

/** The bits of the control word that make `slot` be `term`. */
export function slotControl(slot: Slot, term: Term | null): bigint {
  const shiftBits = ceilLog2(slot.shifts.length);
  let fields = slot.shifts.indexOf(term?.shift ?? Infinity);
  if (slot.parts.length > 1 && term?.imaginary) fields += 2 ** shiftBits;
  if (slot.signs.length > 1 && term?.sign === -1) fields += 2 ** (slot.controlWidth - 1);
  return BigInt(fields) << BigInt(slot.offset);
}

/** Bits `low` upward of a signed word, `count` in all, with zeros below it and its sign above. */
export function bitsOf(word: string, width: number, low: number, count: number): string {
  const zeros = Math.max(0, -low);
  const start = Math.min(width - 1, low + zeros);
  const inside = Math.min(width - start, count - zeros);
  const signs = count - zeros - inside;
  const pieces = [
    ...(signs > 0 ? [`{${signs}{${word}[${width - 1}]}}`] : []),
    inside === width ? word : `${word}[${start + inside - 1}:${start}]`,
    ...(zeros > 0 ? [`${zeros}'d0`] : []),
  ];
  return pieces.length > 1 ? `{${pieces.join(", ")}}` : pieces[0];
}

function multiplexer(
  options: readonly string[],
  select: (bit: number) => string,
  depth = 0,
): string {
  if (options.length === 1) return options[0];
  const bit = ceilLog2(options.length) - 1;
  const [low, high] = [options.slice(0, 2 ** bit), options.slice(2 ** bit)];
  const gap = bit > 0 ? `\n${"  ".repeat(depth + 1)}` : " ";
  const [set, clear] = [high, low].map((half) => multiplexer(half, select, depth + 1));
  return `(${select(bit)}${gap}? ${set}${gap}: ${clear})`;
}

interface OperandContext {
  readonly part: "x" | "y";
  readonly width: number;
  readonly cut: Cut;
  readonly controlWidth: number;
}

/** Declares the operand that `slot` adds to `out_x` or `out_y`. */
export function slotOperand(
  m: ModuleBuilder,
  name: string,
  slot: Slot,
  { part, width, cut, controlWidth }: OperandContext,
): Operand {
  const field = (bit: number): string =>
    controlWidth > 1 ? `control[${slot.offset + bit}]` : "control";
  const [own, other] = part === "x" ? ["in_x", "in_y"] : ["in_y", "in_x"];
  const crossBit = field(ceilLog2(slot.shifts.length));
  const steered = slot.parts.length > 1;
  const source = steered
    ? m.wire(`${name}_source`, width, { value: `${crossBit} ? ${other} : ${own}` })
    : slot.parts[0]
      ? other
      : own;
  if (steered) m.unused(source);
  const whole = Math.max(1, Math.min(width, width - slot.shifts[0]));
  const options = slot.shifts.map((shift) => {
    if (shift === Infinity) return `${whole + 1}'d0`;
    const value =
      cut === "nearest"
        ? bitsOf(source, width, shift - 1, whole + 1)
        : `{${bitsOf(source, width, shift, whole)}, 1'b0}`;
    const label = `${name}_${shift < 0 ? "up" : "down"}${Math.abs(shift)}`;
    return slot.shifts.length > 2 ? m.wire(label, whole + 1, { value }) : value;
  });

  // j * j = -1: an imaginary term enters x with its sign turned.
  const flips = [
    ...(slot.signs.length > 1 ? [field(slot.controlWidth - 1)] : []),
    ...(steered && part === "x" ? [crossBit] : []),
  ];
  const turned = !steered && slot.parts[0] && part === "x";
  const sign = (slot.signs.length > 1 ? 1 : slot.signs[0]) * (turned ? -1 : 1);
  const flip = flips.length ? ` ^ {${whole + 1}{${flips.join(" ^ ")}}}` : "";
  m.wire(name, whole + 1, { value: multiplexer(options, field) + flip });
  return { name, width: whole + 1, sign };
}
