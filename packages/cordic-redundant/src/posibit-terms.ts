import type { Term } from "@fftsmith/cordic-common";
import {
  literal,
  ModuleBuilder,
  range,
  verilogModule,
  type Hardware,
  type VerilogModule,
} from "@fftsmith/core";
import {
  addPosibits,
  negatePosibits,
  posibitAddModule,
  shiftPosibits,
  toPosibits,
  type PosibitWord,
} from "@fftsmith/redundant";
import sumText from "../rtl/fs_posibit_sum.v";
import termText from "../rtl/fs_posibit_term.v";

export const posibitTermModule: VerilogModule = verilogModule(termText);
export const posibitSumModule: VerilogModule = verilogModule(sumText, posibitAddModule);

/** `x` times a signed power of two, or zero without one. Bit-exact with `fs_posibit_term`. */
export function posibitTerm(x: PosibitWord, term: Term | undefined, width: number): PosibitWord {
  if (!term) return toPosibits({ plus: 0n, minus: 0n }, width);
  const shifted = shiftPosibits(x, term.shift, width);
  return term.sign < 0 ? negatePosibits(shifted, width) : shifted;
}

/** One operand that a one-hot select can make any of several terms. */
export interface TermSelector {
  /** Ascending. */
  readonly shifts: readonly number[];
  /** `COUNT` and `SHIFTS` of `fs_posibit_term`. */
  readonly parameters: { readonly COUNT: number; readonly SHIFTS: string };
  /** The `select` word for one of the terms. */
  select(term: Term | undefined): bigint;
}

/** The least selector that can be each of `terms`, of which at least one is defined. */
export function termSelector(terms: readonly (Term | undefined)[]): TermSelector {
  const shifts = [...new Set(terms.flatMap((term) => term?.shift ?? []))].sort((a, b) => a - b);
  const words = shifts.map((shift) => literal(shift, 8)).reverse();
  return {
    shifts,
    parameters: { COUNT: shifts.length, SHIFTS: `{${words.join(", ")}}` },
    select: (term) => (term ? 1n << BigInt(shifts.indexOf(term.shift)) : 0n),
  };
}

/** Multiplies a posibit-negabit word by one of several constants, with a tree of adders. */
export interface PosibitScaler {
  /** Ports: `clk, ce, control, x, y`. `control` comes with `x`. */
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  readonly controlWidth: number;
  readonly adders: number;
  control(terms: readonly Term[]): bigint;
  model(x: PosibitWord, terms: readonly Term[]): PosibitWord;
}

function inPairs<T>(row: readonly T[], join: (a: T, b: T, n: number) => T): T[] {
  const joined: T[] = [];
  for (let n = 0; n < row.length; n += 2) {
    joined.push(n + 1 < row.length ? join(row[n], row[n + 1], n / 2) : row[n]);
  }
  return joined;
}

/** Builds the scaler for `choices`, each a sum of terms whose partial sums are at most 1. */
export function posibitScaler(width: number, choices: readonly (readonly Term[])[]): PosibitScaler {
  const count = choices.reduce((most, terms) => Math.max(most, terms.length), 1);
  const slots = range(count).map((n) => termSelector(choices.map((terms) => terms[n])));
  const offsets = slots.reduce((ends, slot, n) => [...ends, ends[n] + slot.shifts.length + 1], [0]);
  const m = new ModuleBuilder(
    "fs_posibit_scaler",
    [
      `fs_posibit_scaler: y = x times a sum of up to ${count} signed powers of two.`,
      "",
      "A word is {negabits, posibits}. control has {negate, one-hot shift} for each term.",
      "There is a register after every other level of adders, and after the last. No reset.",
    ].join("\n"),
  );
  for (const port of ["clk", "ce"]) m.input(port);
  m.input("control", offsets[count]);
  m.input("x", 2 * width);
  m.output("y", 2 * width);
  let row = slots.map(({ parameters }, n) => {
    const y = m.wire(`term${n}`, 2 * width);
    const top = offsets[n + 1] - 1;
    const term = { module: posibitTermModule, parameters: { WIDTH: width, ...parameters } };
    m.instance(term, `pick${n}`, {
      select: `control[${top - 1}:${offsets[n]}]`,
      negate: `control[${top}]`,
      x: "x",
      y,
    });
    return y;
  });
  let latencyCycles = 0;
  for (let level = 1; level === 1 || row.length > 1; level++) {
    row = inPairs(row, (a, b, n) => {
      const y = m.wire(`sum${level}_${n}`, 2 * width);
      const adder = { module: posibitSumModule, parameters: { WIDTH: width } };
      m.instance(adder, `add${level}_${n}`, { a, b, y });
      return y;
    });
    if (level % 2 === 0 && row.length > 1) continue;
    row = row.map((next, n) => m.reg(`level${level}_${n}_q`, 2 * width, { next }));
    latencyCycles++;
  }
  m.assign("y", row[0]);

  return {
    hardware: { module: m.build() },
    latencyCycles,
    controlWidth: offsets[count],
    adders: count - 1,
    control: (terms) =>
      slots.reduce((word, slot, n) => {
        const negate = terms[n]?.sign === -1 ? 1n << BigInt(slot.shifts.length) : 0n;
        return word | ((slot.select(terms[n]) | negate) << BigInt(offsets[n]));
      }, 0n),
    model(x, terms) {
      let words = slots.map((_, n) => posibitTerm(x, terms[n], width));
      while (words.length > 1) words = inPairs(words, (a, b) => addPosibits(a, b, width, true));
      return words[0];
    },
  };
}
