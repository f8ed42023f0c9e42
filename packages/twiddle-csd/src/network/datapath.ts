import { ceilLog2, packed, range, widthFor, type RotatorRequest } from "@fftsmith/core";
import type { Controls, Truth } from "./controls.js";
import {
  addForms,
  compensation,
  type FixedRow,
  type FixedSum,
  type FixedTerm,
  type Form,
} from "./network.js";
import type { Signal, Signals } from "./signals.js";

/** An input of an adder: `signal * 2^shift`, perhaps complemented, and zero unless `gate`. */
interface Operand {
  readonly signal: Signal;
  readonly shift: number;
  readonly invert?: boolean;
  readonly gate?: string;
}

/** Something still to be added. Nothing is built for it until its time is known. */
interface Addend {
  readonly ready: number;
  /** Up to its sign bit, in LSBs of the sum. */
  readonly width: number;
  readonly forms: readonly Form[];
  take(time: number): Operand;
}

/** Turns sums into trees of registered two-input adders. */
export class Datapath {
  readonly #values: Operand[];

  constructor(
    readonly request: RotatorRequest,
    readonly signals: Signals,
    readonly controls: Controls,
  ) {
    const width = request.inputWidth;
    this.#values = ["in_re", "in_im"].map((name) => ({
      signal: { name, width, time: 0 },
      shift: 0,
    }));
  }

  /** Builds the network and drives the outputs. Returns the latency. */
  write(values: readonly FixedSum[]): number {
    const { builder } = this.signals;
    const { outputWidth, shift } = this.request;
    values.slice(2).forEach((sum, index, sums) => {
      builder.comment(`${sum.name}: ${sum.rows.length} rows, ${sum.fraction} fraction bits.`);
      this.#values.push(this.#sum(sum, index >= sums.length - 2));
    });
    const latency = Math.max(...this.#values.slice(-2).map(({ signal }) => signal.time));
    builder.line("");
    ["out_re", "out_im"].forEach((port, index) => {
      const result = this.#values[values.length - 2 + index];
      const drop = values[values.length - 2 + index].fraction + shift;
      const signal = this.signals.at(result.signal, latency);
      builder.assign(port, this.signals.shifted(signal, result.shift - drop, outputWidth));
    });
    return latency;
  }

  /** Adds neighbours in size as soon as they are ready, so that narrow rows meet in narrow adders. */
  #sum(sum: FixedSum, isResult: boolean): Operand {
    let waiting = sum.rows.map((row, index) => this.#row(`${sum.name}_row${index}`, row));
    let constant = isResult ? this.#constant(sum) : undefined;
    let count = 0;
    for (let time = 0; waiting.length > 1 || constant; time++) {
      const ready = waiting.filter((a) => a.ready <= time).sort((a, b) => b.width - a.width);
      waiting = waiting.filter((a) => a.ready > time);
      // An odd one out needs a register anyway, and the constant's adder fits in the same cells.
      if (constant && ready.length % 2) {
        ready.push(constant);
        constant = undefined;
      }
      const isLast = isResult && !constant && !waiting.length && ready.length === 2;
      while (ready.length > 1) {
        const [a, b] = ready.splice(0, 2);
        waiting.push(this.#add(`${sum.name}_sum${count++}`, sum, a, b, time, isLast));
      }
      waiting.push(...ready);
    }
    const [root] = waiting;
    const operand = root.take(root.ready);
    if (!operand.invert && !operand.gate && operand.signal.time > 0) return operand;
    const next = this.#text(operand, 0, root.width);
    return { signal: this.signals.register(sum.name, root.width, root.ready + 1, next), shift: 0 };
  }

  #row(name: string, { terms, zeros, forms }: FixedRow): Addend {
    const key = (term: FixedTerm): string => `${term.source} ${term.shift}`;
    const present = terms.filter((term) => term !== undefined);
    const choices = [...new Map(present.map((term) => [key(term), term])).values()];
    const source = (term: FixedTerm): Signal => this.#values[term.source].signal;
    const shiftOf = (term: FixedTerm): number => this.#values[term.source].shift + term.shift;
    const width = Math.max(1, ...choices.map((term) => source(term).width + shiftOf(term)));
    const ready = Math.max(...choices.map((term) => source(term).time));
    const control = (role: string, time: number, truth: Truth): string =>
      this.controls.bit(`${name}_${role}`, truth, time);
    const sometimes = present.length < terms.length;

    const [only] = choices;
    const plain = choices.length === 1 && present.every((t) => t.negative === only.negative);
    // A complement must cover appended zeros too, which an operand's does not.
    if (plain && !(only.negative && shiftOf(only) > 0)) {
      const take = (time: number): Operand => ({
        signal: this.signals.at(source(only), time),
        shift: shiftOf(only) + zeros,
        invert: only.negative,
        gate: sometimes ? control("used", time, terms.map(Boolean)) : undefined,
      });
      return { ready, width: width + zeros, forms, take };
    }

    const take = (time: number): Operand => {
      const keys = choices.map(key);
      let inputs = choices.map((term) =>
        this.signals.shifted(this.signals.at(source(term), time - 1), shiftOf(term), width),
      );
      for (let bit = 0; bit < ceilLog2(choices.length); bit++) {
        const truth = terms.map((term) => term && ((keys.indexOf(key(term)) >> bit) & 1) === 1);
        const select = control(`pick${bit}`, time - 1, truth);
        inputs = inputs.flatMap((low, n, all) =>
          n % 2 ? [] : [n + 1 < all.length ? `(${select} ? ${all[n + 1]} : ${low})` : low],
        );
      }
      const negate = control(
        "negate",
        time - 1,
        terms.map((term) => term?.negative),
      );
      let next = negate === "1'b0" ? inputs[0] : `${inputs[0]} ^ {${width}{${negate}}}`;
      // Zero comes from the register's synchronous reset, which leaves four inputs to the LUT.
      if (sometimes)
        next = `${control(
          "zero",
          time - 1,
          terms.map((t) => !t),
        )} ? ${width}'d0 : ${next}`;
      return { signal: this.signals.register(name, width, time, next), shift: zeros };
    };
    return { ready: ready + 1, width: width + zeros, forms, take };
  }

  /** The compensation and the half LSB that rounds. */
  #constant(sum: FixedSum): Addend | undefined {
    const drop = sum.fraction + this.request.shift;
    const half = drop > 0 && this.request.rounding !== "truncate" ? 2 ** (drop - 1) : 0;
    const offsets = compensation(sum).map((offset) => BigInt(offset) + BigInt(half));
    if (!half && offsets.every((offset) => offset === 0n)) return undefined;
    const width = Math.max(...offsets.map((offset) => widthFor(Math.abs(Number(offset)))));
    const name = `${sum.name}_offset`;
    const take = (time: number): Operand => {
      const bits = range(width).map((bit) => {
        const truth = offsets.map((offset) => ((offset >> BigInt(bit)) & 1n) === 1n);
        return this.controls.bit(`${name}${bit}`, truth, time);
      });
      this.signals.builder.wire(name, width, { value: packed(bits) });
      return { signal: { name, width, time }, shift: 0 };
    };
    const lsb = 2 ** -sum.fraction;
    const forms = offsets.map((offset) => ({
      re: 0,
      im: 0,
      mean: Number(offset) * lsb,
      spread: 0,
    }));
    return { ready: 0, width, forms, take };
  }

  #add(name: string, sum: FixedSum, x: Addend, y: Addend, time: number, isLast: boolean): Addend {
    const { rounding, shift, outputWidth } = this.request;
    const [first, second] = [x.take(time), y.take(time)];
    const [a, b] = first.gate && !second.gate ? [second, first] : [first, second];
    const forms = addForms(x.forms, y.forms);
    const drop = sum.fraction + shift;
    const fixTies = isLast && rounding === "even" && drop > 0;
    const zeros = isLast ? 0 : Math.max(0, Math.min(a.shift, b.shift));
    let top = Math.min(Math.max(x.width, y.width) + 1, this.#widthOf(forms, sum.fraction));
    if (isLast) top = Math.max(Math.min(top, outputWidth + drop), drop + 2);
    top = Math.max(top, a.shift + 1, b.shift + 1);

    const width = top - zeros;
    const left = this.#text(a, zeros, width);
    const total = `${left} + ${this.#text({ ...b, gate: undefined }, zeros, width)}`;
    // Choosing after the adder, not before, uses the spare input of each bit's LUT.
    const next = b.gate ? `${b.gate} ? ${total} : ${left}` : total;
    let result: Operand;
    if (fixTies) {
      const exact = this.signals.builder.wire(name, width, { value: next });
      const even = `{${exact}[${top - 1}:${drop + 1}], ${exact}[${drop}] & (|${exact}[${drop - 1}:0])}`;
      const signal = this.signals.register(`${sum.name}_rounded`, top - drop, time + 1, even);
      result = { signal, shift: drop };
    } else {
      result = { signal: this.signals.register(name, width, time + 1, next), shift: zeros };
    }
    const take = (at: number): Operand => ({
      ...result,
      signal: this.signals.at(result.signal, at),
    });
    return { ready: time + 1, width: top, forms, take };
  }

  #text({ signal, shift, invert, gate }: Operand, zeros: number, width: number): string {
    const text = this.signals.shifted(signal, shift - zeros, width, invert);
    return gate ? `({${width}{${gate}}} & ${text})` : text;
  }

  /** Bits that hold a value for any exponent and any input within the request's bound. */
  #widthOf(forms: readonly Form[], fraction: number): number {
    const { inputBound, inputWidth } = this.request;
    const bounds = forms.map(({ re, im, mean, spread }) => {
      const square = (Math.abs(re) + Math.abs(im)) * 2 ** (inputWidth - 1);
      return Math.min(Math.sqrt(re * re + im * im) * inputBound, square) + Math.abs(mean) + spread;
    });
    return widthFor(Math.max(...bounds) * 2 ** fraction * (1 + 2 ** -40));
  }
}
