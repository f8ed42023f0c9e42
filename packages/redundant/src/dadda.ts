import {
  checkInteger,
  ModuleBuilder,
  range,
  type Hardware,
  type VerilogModule,
} from "@fftsmith/core";

/** An unsigned word in a bit heap. */
export interface HeapRow {
  /** Its port. */
  readonly name: string;
  readonly width: number;
  /** The column of its lowest bit. */
  readonly shift: number;
}

export interface DaddaOptions {
  readonly rows: readonly HeapRow[];
  /** Added to the heap at no more cost than a bit for each of its ones. */
  readonly constant?: bigint;
  /** Columns; the sum is modulo `2^width`. */
  readonly width: number;
}

/** A compressor tree made for one shape of heap. */
export interface DaddaTree {
  /** Combinational. Ports: each row's name, then `sum` and `carry`, which add up to the heap. */
  readonly hardware: Hardware;
  /** Bits in each column of the heap, the constant's included. */
  readonly heights: readonly number[];
  readonly levels: number;
  readonly fullAdders: number;
  readonly halfAdders: number;
}

interface Adder {
  readonly inputs: readonly string[];
  readonly sum: string;
  /** Left out in the top column. */
  readonly carry?: string;
}

/** Brings every column down to `limit` bits with the fewest adders; the earliest bits go first. */
function reduceLevel(columns: string[][], limit: number, level: number): Adder[] {
  const adders: Adder[] = [];
  let arriving: string[] = [];
  columns.forEach((bits, column) => {
    const results = arriving;
    arriving = [];
    for (let n = 0; bits.length + results.length > limit; n++) {
      const inputs = bits.splice(0, bits.length + results.length === limit + 1 ? 2 : 3);
      const place = `${level}_${column}_${n}`;
      const carry = column + 1 < columns.length ? `c${place}` : undefined;
      adders.push({ inputs, sum: `s${place}`, carry });
      results.push(`s${place}`);
      if (carry) arriving.push(carry);
    }
    bits.push(...results);
  });
  return adders;
}

function adderLine({ inputs: [a, b, c], inputs, sum, carry }: Adder): string {
  const majority = c ? `${a} & ${b} | ${c} & (${a} ^ ${b})` : `${a} & ${b}`;
  return `  ${sum} = ${inputs.join(" ^ ")};${carry ? ` ${carry} = ${majority};` : ""}`;
}

function inLines(names: readonly string[]): string {
  const lines = range(Math.ceil(names.length / 8)).map((n) => names.slice(8 * n, 8 * n + 8));
  return lines.map((line) => line.join(", ")).join(",\n    ");
}

function writeTree(options: DaddaOptions, levels: Adder[][], columns: string[][]): VerilogModule {
  const { rows, width, constant = 0n } = options;
  const module = new ModuleBuilder(
    "fs_dadda_tree",
    [
      `fs_dadda_tree: reduces a heap of bits to a carry-save pair in ${levels.length} levels.`,
      "",
      `  sum + carry = the rows at their weights${constant ? ` + ${constant}` : ""}, modulo 2^${width}`,
      "",
      "sL_K_N and cL_K_N are the outputs of adder N in column K of level L.",
      "Latency: none",
    ].join("\n"),
  );
  for (const row of rows) {
    module.input(row.name, row.width, { summary: `weight 2^${row.shift}` });
    if (row.shift + row.width > width) module.unused(row.name);
  }
  module.output("sum", width);
  module.output("carry", width);
  for (const adders of levels) {
    module.line(
      `reg ${inLines(adders.flatMap(({ sum, carry }) => (carry ? [sum, carry] : sum)))};`,
    );
  }
  if (levels.length) {
    // One block, so that a simulator settles the tree in one pass.
    module.line("", "always @* begin");
    levels.forEach((adders, n) => module.line(`  // Level ${n + 1}`, ...adders.map(adderLine)));
    module.line("end", "");
  }
  ["sum", "carry"].forEach((port, row) => {
    module.assign(port, `{${inLines(columns.map((bits) => bits[row] ?? "1'b0").reverse())}}`);
  });
  return module.build();
}

/** Writes the Dadda tree of a heap: the fewest levels of full adders, and the fewest adders. */
export function daddaTree(options: DaddaOptions): DaddaTree {
  const width = checkInteger("width", options.width, 1, 512);
  checkInteger("the number of rows", options.rows.length, 1, 1024);
  const constant = options.constant ?? 0n;
  const columns = range(width).map((n): string[] => ((constant >> BigInt(n)) & 1n ? ["1'b1"] : []));
  for (const { name, width: bits, shift } of options.rows) {
    checkInteger(`the shift of ${name}`, shift, 0, width - 1);
    for (const n of range(checkInteger(`the width of ${name}`, bits, 1, 512))) {
      columns[shift + n]?.push(bits > 1 ? `${name}[${n}]` : name);
    }
  }
  const heights = columns.map((bits) => bits.length);
  const limits: number[] = [];
  for (let limit = 2; limit < Math.max(...heights); limit += limit >> 1) limits.unshift(limit);
  const levels = limits.map((limit, level) => reduceLevel(columns, limit, level + 1));
  const fullAdders = levels.flat().filter(({ inputs }) => inputs.length === 3).length;
  return {
    hardware: { module: writeTree(options, levels, columns) },
    heights,
    levels: levels.length,
    fullAdders,
    halfAdders: levels.flat().length - fullAdders,
  };
}
