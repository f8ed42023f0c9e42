import { UsageError, type Block, type CycleVectors, type Port, type Row } from "@fftsmith/core";
import {
  clockOf,
  errorIf,
  fits,
  joinFields,
  rangeOf,
  statements,
  type Driver,
  type Table,
} from "./frame.js";

/** The level of each control input in reset, in a gap, and where a row leaves it out. */
const CONTROLS = new Map([
  ["rst", { reset: "1'b1", gap: "1'b0", usual: "1'b0" }],
  ["aresetn", { reset: "1'b0", gap: "1'b1", usual: "1'b1" }],
  ["ce", { reset: "1'b1", gap: "1'b0", usual: "1'b1" }],
]);

function checkRows(what: string, rows: readonly Row[], ports: readonly Port[]): void {
  const widths = new Map(ports.map((port) => [port.name, port.width]));
  rows.forEach((row, index) => {
    for (const [name, value] of Object.entries(row)) {
      const width = widths.get(name);
      if (width === undefined) {
        const known = [...widths.keys()].join(", ");
        throw new UsageError(`${what}[${index}] sets ${name}, which is not one of ${known}`);
      }
      if (value !== undefined && !fits(BigInt(value), width)) {
        throw new UsageError(`${what}[${index}].${name} must fit ${width} bits, got ${value}`);
      }
    }
  });
}

/** Rows as words: before each port's value, a bit that says whether the row gives it. */
function rowTable(
  name: string,
  rows: readonly Row[],
  ports: readonly Port[],
  length: number,
): Table {
  const words = Array.from({ length }, (_, index) =>
    joinFields(
      ports.flatMap(({ name, width }) => {
        const value = rows[index]?.[name];
        return [[value !== undefined, 1] as const, [value ?? 0n, width] as const];
      }),
    ),
  );
  const width = ports.reduce((sum, port) => sum + port.width + 1, 0) || 1;
  return { name, width, words, layout: ports.map((port) => `given, ${port.name}`).join(", ") };
}

function unpack(ports: readonly Port[], table: string): string | false {
  const fields = ports.map(({ name }) => `tb_has_${name}, tb_value_${name}`);
  return ports.length > 0 && `{${fields.join(", ")}} = ${table}(tb_row);`;
}

/** Drives a block clock by clock. */
export function cycleDriver(block: Block, vectors: CycleVectors, idleBit: string): Driver {
  const clock = clockOf(block);
  const inputs = block.ports.filter((port) => port.direction === "input" && port.name !== clock);
  const outputs = block.ports.filter((port) => port.direction === "output");
  checkRows("inputs", vectors.inputs, inputs);
  checkRows("expected", vectors.expected, outputs);
  const length = Math.max(vectors.inputs.length, vectors.expected.length);
  const canPause =
    inputs.some((port) => port.name === "ce") && !vectors.inputs.some((row) => "ce" in row);

  const level = ({ name, width }: Port, when: "reset" | "gap" | "usual"): string =>
    CONTROLS.get(name)?.[when] ?? `{${width}{${idleBit}}}`;
  const drive = (when: "reset" | "gap", assign = "<="): string[] =>
    inputs.map((port) => `${port.name} ${assign} ${level(port, when)};`);
  const apply = inputs.map(
    (port) =>
      `${port.name} <= tb_has_${port.name} ? tb_value_${port.name} : ${level(port, "usual")};`,
  );
  const comparisons = outputs.map(({ name, signed }) =>
    errorIf(
      `tb_compare != 0 && tb_has_${name} && ${name} !== tb_value_${name}`,
      `${name} in row %0d is %0d, expected %0d`,
      "tb_row",
      ...[name, `tb_value_${name}`].map((signal) => (signed ? `$signed(${signal})` : signal)),
    ),
  );
  const shown = [`"@row %0d${" %h".repeat(outputs.length)}"`, "tb_cycle"];
  const registers = [...inputs, ...outputs].map(
    ({ name, width }) => `reg tb_has_${name};\nreg ${rangeOf(width)}tb_value_${name};`,
  );

  const body = `  localparam TB_CAN_PAUSE = 1'b${Number(canPause)};  // the bench drives a clock enable
  integer tb_row = 0;
  reg tb_row_applied = 1'b0;
  ${statements(1, ...registers)}

  initial begin
    ${statements(2, ...drive("reset", "="))}
  end

  always @(posedge tb_clk) begin
    if (tb_row_applied) begin
      if (TB_TRACE) $display(${[...shown, ...outputs.map((port) => port.name)].join(", ")});
      ${statements(3, unpack(outputs, "tb_expected"), ...comparisons)}
      tb_row = tb_row + 1;
    end

    tb_advance;
    tb_row_applied = 1'b0;
    if (tb_reset_left > 0) begin
      tb_row = 0;
      ${statements(3, ...drive("reset"))}
    end else if (tb_row == TB_STIMULUS_WORDS || (TB_CAN_PAUSE && tb_gap)) begin
      if (tb_row == TB_STIMULUS_WORDS && tb_reset_at == 0) tb_finish;
      ${statements(3, ...drive("gap"))}
    end else begin
      tb_row_applied = 1'b1;
      ${statements(3, unpack(inputs, "tb_stimulus"), ...apply)}
    end
  end`;
  const tables = [
    rowTable("tb_stimulus", vectors.inputs, inputs, length),
    rowTable("tb_expected", vectors.expected, outputs, length),
  ];
  return { tables, body };
}
