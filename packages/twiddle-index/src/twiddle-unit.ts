import {
  ModuleBuilder,
  ceilLog2,
  checkInteger,
  checkPowerOfTwo,
  operatorBlock,
  range,
  verilogModule,
  type Check,
  type Hardware,
  type OperatorBlock,
  type Random,
  type Row,
} from "@fftsmith/core";
import { twiddleTable, type TwiddleTable } from "@fftsmith/twiddle-rom";
import text from "../rtl/fs_in_place_index.v";

const indexModule = verilogModule(text);

export interface TwiddleUnitOptions {
  /** The largest transform, from 16 to 65536 points; 16384 by default. */
  readonly maxSize?: number;
  /** Bits in each part, 16 by default; +1 is clamped. */
  readonly twiddleWidth?: number;
  /** Whether a register follows the table's address, as it does by default. */
  readonly pipelined?: boolean;
  /** A table of `maxSize` steps with outputs `w_re` and `w_im`, in place of the octant table. */
  readonly table?: TwiddleTable;
  readonly name?: string;
}

/** Ports: `clk, ce, count, size_code, w_re, w_im`. */
export interface TwiddleUnit extends OperatorBlock {
  readonly hardware: Hardware;
}

/**
 * The exponent of W_N for an operand of an in-place radix-4 transform of N = 2^log2Size points,
 * where `count` is `column * N + operand`. An odd `log2Size` ends with a radix-2 column.
 */
export function inPlaceExponent(log2Size: number, count: number): number {
  const column = count >> log2Size;
  const operand = count % 2 ** log2Size;
  const remaining = log2Size - 2 * column;
  const radix = remaining === 1 ? 2 : 4;
  // The bin of the smaller transform that the earlier columns have made.
  let bin = 0;
  for (let digit = 0; digit < column; digit++) {
    bin = 4 * bin + ((operand >> (remaining + 2 * digit)) & 3);
  }
  return ((operand % radix) * bin * 2 ** remaining) / radix;
}

/** Every count of the small sizes and random ones of the rest, the size changing on every clock. */
function stimulus(random: Random, log2Max: number): Row[] {
  const rows = range(log2Max - 1).flatMap((code) => {
    const counts = Math.ceil((log2Max - code) / 2) * 2 ** (log2Max - code);
    const picked =
      counts <= 192 ? range(counts) : range(192).map(() => random.integer(0, counts - 1));
    return [...picked, counts - 1].map((count) => ({ count, code, order: random.fraction() }));
  });
  rows.sort((a, b) => a.order - b.order);
  return rows.map(({ count, code }) => ({ count: BigInt(count), size_code: BigInt(code) }));
}

/**
 * The twiddle unit of Pitkänen, Partanen and Takala: an iteration count and a size code go in, and
 * that operand's twiddle factor comes out, one a clock. Any size from 4 points up may follow any.
 */
export function twiddleUnit(options: TwiddleUnitOptions = {}): TwiddleUnit {
  const { maxSize = 16384, pipelined = true } = options;
  const log2Max = checkPowerOfTwo("maxSize", maxSize, 16, 65536);
  const table =
    options.table ??
    twiddleTable({
      resolution: maxSize,
      fractionBits: checkInteger("twiddleWidth", options.twiddleWidth ?? 16, 4, 40) - 1,
      ...{ format: "clamped", layout: "octant", registers: pipelined ? 2 : 1 },
    });
  const { width, values } = table;
  const latencyCycles = 1 + table.latencyCycles;
  const summary = `twiddle factors for in-place radix-4 and radix-4/2 FFTs of up to ${maxSize} points`;
  const inputs = [
    {
      name: "count",
      width: log2Max + ceilLog2(Math.ceil(log2Max / 2)),
      summary: "column * N + operand",
    },
    { name: "size_code", width: ceilLog2(log2Max - 1), summary: `N = ${maxSize} / 2^size_code` },
  ];
  const outputs = ["w_re", "w_im"].map((name) => ({ name, width, signed: true }));

  const name = "fs_twiddle_unit";
  const m = new ModuleBuilder(
    name,
    `${name}: ${summary}.\n\nLatency: ${latencyCycles} enabled clocks`,
  );
  const clock = { clk: m.input("clk"), ce: m.input("ce") };
  const [count, size_code] = inputs.map((port) =>
    m.reg(`${port.name}_q`, port.width, { next: m.input(port.name, port.width, port) }),
  );
  const [w_re, w_im] = outputs.map((port) => m.output(port.name, width, port));
  const exponent = m.wire("exponent", log2Max);
  const index = { module: indexModule, parameters: { LOG2_MAX: log2Max } };
  m.instance(index, "index", { count, size_code, exponent });
  m.instance(table.hardware, "twiddles", { ...clock, exponent, w_re, w_im });

  const hardware = { module: m.build() };
  const block = operatorBlock({
    name: options.name ?? "twiddle_unit",
    summary,
    latencyCycles,
    structure: table.structure,
    facts: {
      Equation: `w = exp(-2 pi j k / N) * 2^${width - 1}, within 1 LSB in each part`,
      Order: "decimation in time; each butterfly's operands are consecutive",
    },
    hardware,
    inputs,
    outputs,
    stimulus: (random) => stimulus(random, log2Max),
    model(row) {
      const code = checkInteger("size_code", Number(row.size_code), 0, log2Max - 2);
      const counts = Math.ceil((log2Max - code) / 2) * 2 ** (log2Max - code);
      const count = checkInteger("count", Number(row.count), 0, counts - 1);
      const at = inPlaceExponent(log2Max - code, count) << code;
      return { w_re: BigInt(values.re[at]), w_im: BigInt(values.im[at]) };
    },
    checks(): Check[] {
      const measured = range(maxSize).reduce((worst, k) => {
        const [cos, sin] = [Math.cos, Math.sin].map(
          (f) => f((2 * Math.PI * k) / maxSize) * 2 ** (width - 1),
        );
        return Math.max(worst, Math.abs(values.re[k] - cos), Math.abs(values.im[k] + sin));
      }, 0);
      return [{ name: "worst error", measured, limit: 1, unit: "LSB" }];
    },
  });
  return { ...block, hardware };
}
