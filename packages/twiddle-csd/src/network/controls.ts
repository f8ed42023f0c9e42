import { ceilLog2, packed, range, type ModuleBuilder, type Structure } from "@fftsmith/core";
import { romModule } from "@fftsmith/twiddle-rom";

/** Decode controls with gates, from a table, or from a table that asks for block RAM. */
export type Decoding = "logic" | "table" | "block-ram";

/** A control bit for each exponent; `undefined` where either value will do. */
export type Truth = readonly (boolean | undefined)[];

interface Column {
  readonly name: string;
  readonly time: number;
  truth: Truth;
  /** Clocks for which a table's output is delayed. */
  delay: number;
}

/** As few bits of the exponent as tell all of `exponents` apart, lowest first. */
export function decidingBits(exponents: readonly number[]): number[] {
  let bits = range(ceilLog2(exponents[exponents.length - 1] + 1));
  for (const bit of bits.toReversed()) {
    const fewer = bits.filter((other) => other !== bit);
    if (new Set(exponents.map((e) => gather(e, fewer))).size === exponents.length) bits = fewer;
  }
  return bits;
}

function gather(exponent: number, bits: readonly number[]): number {
  return bits.reduce((code, bit, index) => code | (((exponent >> bit) & 1) << index), 0);
}

/** The select lines of a pipeline, as functions of an exponent that comes one clock early. */
export class Controls {
  readonly #columns: Column[] = [];

  constructor(
    readonly exponents: readonly number[],
    readonly decoding: Decoding,
  ) {}

  /** Verilog for a bit that follows `truth` at `time`. Equal bits are shared. */
  bit(name: string, truth: Truth, time: number): string {
    if (!truth.includes(true)) return "1'b0";
    if (!truth.includes(false)) return "1'b1";
    const decoded = this.decoding === "logic" ? time : 0;
    let column = this.#columns.find(
      (other) =>
        other.time === decoded &&
        truth.every((value, n) => value === undefined || (other.truth[n] ?? value) === value),
    );
    if (!column) this.#columns.push((column = { name, time: decoded, truth, delay: 0 }));
    column.truth = column.truth.map((value, n) => value ?? truth[n]);
    column.delay = Math.max(column.delay, time - decoded);
    return delayed(column.name, time - decoded);
  }

  /** Declares and drives every bit that was asked for. */
  write(m: ModuleBuilder, exponentWidth: number): Structure {
    const bits = decidingBits(this.exponents);
    const spare = range(exponentWidth).filter(
      (bit) => !this.#columns.length || !bits.includes(bit),
    );
    const bitOf = (bit: number): string => (exponentWidth > 1 ? `exponent[${bit}]` : "exponent");
    m.unused(...spare.map(bitOf));
    if (!this.#columns.length) return {};
    m.comment("Controls, decoded from the bits of the exponent that matter.");
    m.wire("code", bits.length, { value: spare.length ? packed(bits.map(bitOf)) : "exponent" });
    const codes = this.exponents.map((exponent) => gather(exponent, bits));
    if (this.decoding !== "logic") return this.#writeTable(m, codes, bits.length);

    delayLine(m, "code", bits.length, Math.max(...this.#columns.map(({ time }) => time)));
    for (const { name, time, truth } of this.#columns) {
      const mask = codes.reduce((sum, code, n) => sum | (BigInt(!!truth[n]) << BigInt(code)), 0n);
      const size = 2 ** bits.length;
      m.line(`localparam [${size - 1}:0] ${name.toUpperCase()} = ${size}'h${mask.toString(16)};`);
      m.reg(name, 1, { next: `${name.toUpperCase()}[${delayed("code", time)}]` });
    }
    return {};
  }

  #writeTable(m: ModuleBuilder, codes: readonly number[], addressWidth: number): Structure {
    const columns = this.#columns;
    const wordOf = (n: number): bigint =>
      columns.reduce((word, { truth }, bit) => word | (BigInt(!!truth[n]) << BigInt(bit)), 0n);
    const module = romModule({
      name: "fs_digit_rom",
      summary: "the recoded coefficients, as select lines for the partial products.",
      addressWidth,
      fields: [{ name: "digits", width: columns.length }],
      words: new Map(codes.map((code, n) => [code, [wordOf(n)]])),
      blockRam: this.decoding === "block-ram",
    });
    const digits = m.wire("digits", columns.length);
    m.instance({ module }, "rom", { clk: "clk", ce: "ce", address: "code", digits });
    columns.forEach(({ name, delay }, bit) => {
      m.wire(name, 1, { value: columns.length > 1 ? `digits[${bit}]` : digits });
      delayLine(m, name, 1, delay);
    });
    return { tableWords: codes.length, tableBits: codes.length * columns.length };
  }
}

function delayed(name: string, clocks: number): string {
  return clocks ? `${name}_d${clocks}` : name;
}

function delayLine(m: ModuleBuilder, name: string, width: number, depth: number): void {
  for (let n = 1; n <= depth; n++) m.reg(delayed(name, n), width, { next: delayed(name, n - 1) });
}
