import { commentLines, type Block, type Port } from "@fftsmith/core";

/** How the bench disturbs a block. */
export interface Traffic {
  /** The share of clocks with no input, from 0 to 0.99. With cycle vectors, clocks with `ce` low. */
  readonly gaps?: number;
  /** The share of clocks on which stream output is not taken, from 0 to 0.99. */
  readonly stalls?: number;
  /** Clocks after reset with neither gaps nor stalls, so that one run also shows the full rate. */
  readonly steadyCycles?: number;
  /** Each draw of gap and stall holds for a random 1 to this many clocks; 1 by default. */
  readonly burstCycles?: number;
  /** Raises `tready` only in answer to `tvalid`, as AXI4-Stream allows a receiver to. */
  readonly readyWaitsForValid?: boolean;
  /** What is on data inputs in gaps and resets: "x", the default, or "zero". */
  readonly idleData?: "x" | "zero";
  /** Resets the block at this cycle, then runs the vectors again from their start. */
  readonly resetAtCycle?: number;
  /** Clocks in each reset; 2 by default. */
  readonly resetCycles?: number;
  /** A stream that goes this many clocks without a transfer fails; by default it follows the latency. */
  readonly timeoutCycles?: number;
  /** Clocks to watch for stray output after the last expected beat. */
  readonly drainCycles?: number;
  /** False records the output, however much there is, and checks only for X and the AXI rules. */
  readonly compare?: boolean;
  readonly seed?: number;
}

/** Words of one width that the bench reads by index. */
export interface Table {
  readonly name: string;
  readonly width: number;
  readonly words: readonly bigint[];
  /** The fields of a word, highest first. */
  readonly layout: string;
}

/** The part of a bench that depends on the protocol. */
export interface Driver {
  readonly tables: readonly Table[];
  /** Verilog that drives every input but `clk`; it ends by calling `tb_finish`. */
  readonly body: string;
}

/** The bench's integer settings, each of which `+name=value` overrides when it is run. */
export type Knobs = Readonly<Record<string, { value: number; summary: string }>>;

export function clockOf(block: Block): string | undefined {
  return block.ports.find(({ name }) => name === "clk" || name === "aclk")?.name;
}

export function rangeOf(width: number): string {
  return width > 1 ? `[${width - 1}:0] ` : "";
}

function declare(port: Port, clock?: string): string {
  if (port.name === clock) return `wire ${clock} = tb_clk;`;
  return `${port.direction === "input" ? "reg " : "wire"} ${rangeOf(port.width)}${port.name};`;
}

function hexWords({ width, words }: Table): string[] {
  return words.map((word) => word.toString(16).padStart(Math.ceil(width / 4), "0"));
}

/** The text of the file that a table is read from when it is not inline. */
export function tableFile(table: Table): string {
  return `${hexWords(table).join("\n") || "0"}\n`;
}

/** Inline tables put several words on a line: simulators compile each line as a statement. */
function tableText(table: Table, inline: boolean): { reader: string; contents: string } {
  const { name, width, words, layout } = table;
  const digits = Math.ceil(width / 4);
  const perRow = inline ? Math.max(1, Math.floor(128 / digits)) : 1;
  const rows = Math.max(1, Math.ceil(words.length / perRow));
  const rowWidth = 4 * digits * perRow;
  const reader = `  // Each word is {${layout}}.
  localparam ${name.toUpperCase()}_WORDS = ${words.length};
  reg [${rowWidth - 1}:0] ${name}_rows [0:${rows - 1}];
  function [${width - 1}:0] ${name}(input integer index);
    ${name} = ${name}_rows[index / ${perRow}][index % ${perRow} * ${4 * digits} +: ${width}];
  endfunction
`;
  if (!inline) return { reader, contents: `  initial $readmemh("${name}.hex", ${name}_rows);` };
  const hex = hexWords(table);
  const lines = [`  // ${perRow} words a row, the first on the right.`, "  initial begin"];
  for (let row = 0; row * perRow < hex.length; row++) {
    const text = hex.slice(row * perRow, (row + 1) * perRow).reverse();
    lines.push(`    ${name}_rows[${row}] = ${rowWidth}'h${text.join("_")};`);
  }
  return { reader, contents: [...lines, "  end"].join("\n") };
}

/**
 * A whole bench: clock, reset, random traffic, verdict and tables around a driver. One that stands
 * alone has its tables inline and ends in `$fatal` on failure; the other prints a trace as well.
 */
export function benchText(block: Block, driver: Driver, knobs: Knobs, standalone: boolean): string {
  const name = `${block.name}_tb`;
  const clock = clockOf(block);
  const tables = driver.tables.map((table) => tableText(table, standalone));
  const settings = Object.entries(knobs);
  const header = [
    `${name}: checks ${block.name} against its model's answers, bit for bit.`,
    "",
    "The last line printed starts with PASS or FAIL, and a failure ends in $fatal.",
    "Run with +vcd to write waveform.vcd. These settings take +name=value:",
    "",
    ...settings.map(([knob, { summary }]) => `  ${knob.padEnd(16)}${summary}`),
  ];
  return `${commentLines(header.join("\n")).join("\n")}
module ${name};
  localparam TB_TRACE = 1'b${standalone ? 0 : 1};  // print every transfer

  reg tb_clk = 1'b0;
  always #5 tb_clk = !tb_clk;

${block.ports.map((port) => `  ${declare(port, clock)}`).join("\n")}

  ${block.name} tb_dut (
${block.ports.map((port) => `    .${port.name}(${port.name})`).join(",\n")}
  );

  integer ${settings.map(([knob]) => `tb_${knob}`).join(", ")};
  integer tb_cycle = 0;  // clocks since the last reset ended
  integer tb_errors = 0;
  integer tb_reset_left;
  integer tb_burst_left = 0;
  reg [31:0] tb_random;
  reg tb_gap, tb_stall;

  initial begin
${settings.map(([knob, { value }]) => `    if (!$value$plusargs("${knob}=%d", tb_${knob})) tb_${knob} = ${value};`).join("\n")}
    tb_reset_left = tb_reset_cycles;
    tb_random = tb_seed * 32'h9e3779b9 | 32'd1;
    if ($test$plusargs("vcd")) begin
      $dumpfile("waveform.vcd");
      $dumpvars(0, tb_dut);
    end
  end

  // A generator of our own, so that every simulator sees the same traffic.
  task tb_shuffle;
    begin
      tb_random = tb_random ^ (tb_random << 13);
      tb_random = tb_random ^ (tb_random >> 17);
      tb_random = tb_random ^ (tb_random << 5);
    end
  endtask

  // Ends a clock: counts it, starts or ends a reset, and draws the next clock's gap and stall.
  task tb_advance;
    begin
      if (tb_reset_left > 0) tb_reset_left = tb_reset_left - 1;
      else tb_cycle = tb_cycle + 1;
      if (tb_reset_at > 0 && tb_cycle == tb_reset_at) begin
        if (TB_TRACE) $display("@reset");
        tb_reset_left = tb_reset_cycles;
        tb_reset_at = 0;
        tb_cycle = 0;
      end
      if (tb_burst_left == 0) begin
        tb_shuffle;
        tb_gap = tb_random % 1000 < tb_gaps;
        tb_shuffle;
        tb_stall = tb_random % 1000 < tb_stalls;
        tb_shuffle;
        tb_burst_left = tb_random % tb_burst;
      end else tb_burst_left = tb_burst_left - 1;
      if (tb_cycle < tb_steady) {tb_gap, tb_stall} = 2'b00;
    end
  endtask

  reg tb_finished = 1'b0;
  task tb_finish;
    if (!tb_finished) begin
      tb_finished = 1'b1;
      if (tb_errors == 0) $display("PASS ${block.name}: %0d clocks", tb_cycle);
      else $display("FAIL ${block.name}: %0d clocks, %0d errors", tb_cycle, tb_errors);
      ${standalone ? "if (tb_errors != 0) $fatal(1);\n      " : ""}$finish;
    end
  endtask

  task tb_count_error;
    begin
      tb_errors = tb_errors + 1;
      if (tb_errors == 20) tb_finish;
    end
  endtask

${tables.map(({ reader }) => reader).join("\n")}
${driver.body}

${tables.map(({ contents }) => contents).join("\n\n")}
endmodule
`;
}

/** A statement that reports an error when `condition` holds. `values` fill the message's formats. */
export function errorIf(condition: string, message: string, ...values: readonly string[]): string {
  return [
    `if (${condition}) begin`,
    `  $display("ERROR at cycle %0d: ${message}", ${["tb_cycle", ...values].join(", ")});`,
    "  tb_count_error;",
    "end",
  ].join("\n");
}

/** True in a four-state simulator when any bit of `signal` is X or Z. */
export function unknown(signal: string): string {
  return `(${signal} ^ ${signal}) !== 0`;
}

/** Statements, one under another, for a place `depth` levels in. Empty ones are dropped. */
export function statements(depth: number, ...parts: readonly (string | false)[]): string {
  return parts
    .filter(Boolean)
    .join("\n")
    .replaceAll("\n", `\n${"  ".repeat(depth)}`);
}

/** Joins `[value, width]` fields into a word, the first highest. */
export function joinFields(fields: readonly (readonly [bigint | boolean, number])[]): bigint {
  let word = 0n;
  for (const [value, width] of fields) {
    word = (word << BigInt(width)) | BigInt.asUintN(width, BigInt(value));
  }
  return word;
}

/** Whether `value` is a signed or an unsigned word of `width` bits. */
export function fits(value: bigint, width: number): boolean {
  return BigInt.asUintN(width, value) === value || BigInt.asIntN(width, value) === value;
}
