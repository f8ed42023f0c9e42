import { literal, range, slice, type ModuleBuilder, type Rounding } from "@fftsmith/core";
import { delayLine, flagDelay, rounder } from "@fftsmith/rtl-lib";

export const CLOCK = { clk: "clk", ce: "ce" } as const;
export const CLOCK_AND_RESET = { ...CLOCK, rst: "rst" } as const;

/** A signal in a pipeline: gives the wire that carries it at a clock, adding registers as needed. */
export type Timed = (time: number) => string;

function taps(
  name: string,
  start: number,
  delay: (x: string, y: string, depth: number) => void,
): Timed {
  const wires = new Map([[start, name]]);
  return (time) => {
    if (time < start) throw new RangeError(`${name} is made at clock ${start}, not ${time}`);
    const from = Math.max(...[...wires.keys()].filter((known) => known <= time));
    const source = wires.get(from) ?? name;
    if (from === time) return source;
    const delayed = `${name}_d${time - start}`;
    delay(source, delayed, time - from);
    wires.set(time, delayed);
    return delayed;
  };
}

/** The declared signal `name`, which is valid at clock `start`. */
export function timed(m: ModuleBuilder, name: string, width: number, start: number): Timed {
  return taps(name, start, (x, y, depth) => {
    if (depth === 1) m.reg(y, width, { next: x });
    else m.instance(delayLine(width, depth), `${y}_line`, { ...CLOCK, x, y: m.wire(y, width) });
  });
}

/** The same for a one-bit flag, which reset clears all along the pipeline. */
export function timedFlag(m: ModuleBuilder, name: string, start: number): Timed {
  return taps(name, start, (x, y, depth) =>
    m.instance(flagDelay(depth), `${y}_line`, { ...CLOCK_AND_RESET, x, y: m.wire(y) }),
  );
}

/** A signal that never changes. */
export function constant(value: number, width: number): Timed {
  return () => literal(value, width);
}

/** Selects of the `count` words that `name` packs. */
export function wordsOf(name: string, count: number, width: number): string[] {
  return count === 1 ? [name] : range(count).map((index) => slice(name, index, width));
}

/** One of one or two signals. */
export function pick(select: string, signals: readonly string[]): string {
  return signals.length === 1 ? signals[0] : `${select} ? ${signals[1]} : ${signals[0]}`;
}

/** A change of format: parts of `from` bits are divided by `2^shift` and kept in `to` bits. */
export interface Rescale {
  readonly from: number;
  readonly to: number;
  readonly shift: number;
  readonly rounding: Rounding;
}

/** Declares the wire `name`: the part `x` in its new format. */
export function rescale(m: ModuleBuilder, name: string, x: string, format: Rescale): string {
  const { from, to, shift, rounding } = format;
  if (from === to && shift === 0) return m.wire(name, to, { value: x });
  m.instance(rounder(from, to, shift, rounding), `${name}_round`, { x, y: m.wire(name, to) });
  return name;
}

/** The largest change that a `Rescale` makes to a part, in output LSBs. */
export function roundingError({ shift, rounding }: Pick<Rescale, "shift" | "rounding">): number {
  return shift <= 0 ? 0 : rounding === "truncate" ? 1 : 0.5;
}
