import type { FftBlock, Settings } from "@fftsmith/core";
import { configWord } from "@fftsmith/stream";
import { runVerilog } from "@fftsmith/testbench";

/** Runs `body` against the design, `dut`, whose inputs are registers that start low. */
async function probe(fft: FftBlock, body: string): Promise<string> {
  const declarations = fft.ports.map(({ name, direction, width }) =>
    direction === "input" ? `reg [${width - 1}:0] ${name} = 0;` : `wire [${width - 1}:0] ${name};`,
  );
  const bench = `module probe;
${declarations.join("\n")}
${fft.name} dut (${fft.ports.map(({ name }) => `.${name}(${name})`).join(", ")});
always #1 aclk = !aclk;
${body}
endmodule
`;
  return runVerilog({ ...fft.verilog(), "probe.v": bench }, "probe", { simulator: "icarus" });
}

/** What the banks of an in-place engine did for one frame. */
export interface PassCycles {
  /** From the first read to the last write, both included. */
  readonly cycles: number;
  /** Clocks in which a group was read. */
  readonly reads: number;
}

/** Counts in simulated Verilog, for one frame under each of `settings`, with no reset between. */
export async function countPassCycles(
  fft: FftBlock,
  settings: readonly Settings[] = [{}],
  engine = "dut.core",
): Promise<PassCycles[]> {
  const configure = (values: Settings): string =>
    `s_axis_config_tdata = 'h${configWord(fft, values).toString(16)};
     s_axis_config_tvalid = 1; @(negedge aclk) s_axis_config_tvalid = 0;`;
  const frames = settings.map(
    (values) => `${fft.config.length ? configure(values) : ""}
    reads = 0; s_axis_data_tvalid = 1;
    wait (reads > 0) s_axis_data_tvalid = 0;
    wait (m_axis_data_tvalid && m_axis_data_tlast);
    $display("%0d %0d", written - first + 1, reads);
    repeat (2) @(negedge aclk);`,
  );
  const printed = await probe(
    fft,
    `integer now = 0, reads = 0, first, written;
always @(posedge aclk) begin
  if (${engine}.group_read) begin
    if (reads == 0) first = now;
    reads = reads + 1;
  end
  if (${engine}.group_write) written = now;
  now = now + 1;
end
initial begin
  repeat (2) @(negedge aclk);
  {aresetn, m_axis_data_tready} = 2'b11;
  ${frames.join("\n")}
  $finish;
end`,
  );
  return [...printed.matchAll(/^(\d+) (\d+)$/gm)].map(([, cycles, reads]) => ({
    cycles: Number(cycles),
    reads: Number(reads),
  }));
}

/** One bit of a net below `dut`, held at a level. */
export interface StuckBit {
  readonly net: string;
  readonly level: 0 | 1;
}

/** Runs the self-test once for each fault, or with none for `undefined`; true where it passes. */
export async function runSelfTests(
  fft: FftBlock,
  faults: readonly (StuckBit | undefined)[],
): Promise<boolean[]> {
  const runs = faults.map((fault) =>
    fault
      ? `force dut.${fault.net} = 1'b${fault.level}; self_test; release dut.${fault.net};`
      : "self_test;",
  );
  const printed = await probe(
    fft,
    `task self_test; begin
  test_mode = 1;
  wait (test_done) @(negedge aclk) $display("pass %b", test_pass);
  test_mode = 0;
  repeat (3) @(negedge aclk);
end endtask
initial begin
  repeat (2) @(negedge aclk);
  aresetn = 1;
  ${runs.join("\n  ")}
  $finish;
end`,
  );
  return [...printed.matchAll(/^pass (.)$/gm)].map(([, bit]) => bit === "1");
}
