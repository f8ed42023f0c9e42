import { range, type FftBlock } from "@fftsmith/core";
import { runVerilog } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { buildDesign } from "../../src/index.js";
import { expectDocParts } from "../doc-table.js";

/**
 * Drives a 4-point core from `inputs`, one character a clock, and draws them and the `shown`
 * outputs. "-" is high and "_" low; a digit is a value, and "." an input that is X.
 */
async function draw(options, inputs: Record<string, string>, shown: Record<string, string>) {
  const fft = buildDesign("fft", { size: 4, inputWidth: 8, name: "dut", ...options })
    .block as FftBlock;
  const [clock, reset] = fft.interface === "axis" ? ["aclk", "aresetn"] : ["clk", "rst"];
  const value = (mark: string) => ({ "-": "1", _: "0", ".": "'bx" })[mark] ?? mark;
  const steps = range(Object.values(inputs)[0].length).map(
    (t) => `${Object.entries(inputs)
      .map(([port, marks]) => `${port} = ${value(marks[t])};`)
      .join(" ")}
      #1 $display("${Object.keys(shown)
        .map(() => "%0d")
        .join(" ")}", ${Object.values(shown)}); tick;`,
  );
  const bench = `module bench;
    ${fft.ports.map((p) => `${p.direction === "input" ? "reg" : "wire"} [${p.width - 1}:0] ${p.name}${p.direction === "input" ? " = 0" : ""};`).join("\n")}
    dut dut (${fft.ports.map(({ name }) => `.${name}(${name})`)});
    task tick; begin #1 ${clock} = 1; #1 ${clock} = 0; end endtask
    initial begin
      ${reset} = ${Number(reset === "rst")}; tick; tick; ${reset} = !${reset};
      ${steps.join("\n")}
      $finish;
    end
  endmodule`;
  const printed = await runVerilog({ ...fft.verilog(), "bench.v": bench }, "bench");
  const rows = printed
    .trim()
    .split("\n")
    .slice(0, steps.length)
    .map((line) => line.split(" "));
  const lines = Object.entries(shown).map(([label, signal], column) => {
    const marks = rows.map((row) => row[column]);
    const isFlag = !signal.includes("?");
    return [label, marks.map((mark) => (isFlag ? "_-"[mark] : mark === "x" ? "." : mark))];
  });
  const text = [
    ["clock", range(steps.length)],
    ...Object.entries(inputs).map(([port, marks]) => [port, [...marks]]),
    ...lines,
  ].map(([label, marks]) => {
    const cells = [...marks].map((mark) =>
      /^[-_]$/.test(mark) ? mark.repeat(3) : `${mark} `.padStart(3),
    );
    return `${label.padEnd(23)}${cells.join("")}`.trimEnd();
  });
  expect(text.join()).not.toContain("undefined");
  return ["```text", ...text, "```"];
}

const ports = (...names: string[]) => Object.fromEntries(names.map((name) => [name, name]));
const OUTPUT = {
  ...ports("m_axis_data_tvalid"),
  "m_axis_data_tdata, re": "m_axis_data_tvalid ? $signed(m_axis_data_tdata[15:0]) : 16'sbx",
  "m_axis_data_tuser, bin": "m_axis_data_tvalid ? m_axis_data_tuser[1:0] : 2'bx",
  m_axis_data_tlast: "m_axis_data_tvalid && m_axis_data_tlast",
};

test("the waveforms of the manual are what the Verilog does", async () => {
  await expectDocParts("ports.md", {
    stall: await draw(
      {},
      {
        s_axis_data_tvalid: "--_--_______________",
        s_axis_data_tdata: "12.34...............",
        s_axis_data_tlast: "__._-...............",
        m_axis_data_tready: "-------------__-----",
      },
      { ...ports("s_axis_data_tready"), ...OUTPUT },
    ),
    early: await draw(
      { order: "bit-reversed" },
      {
        s_axis_data_tvalid: "--------____________",
        s_axis_data_tdata: "12555111............",
        s_axis_data_tlast: "_-_____-............",
        m_axis_data_tready: "--------------------",
      },
      { ...ports("s_axis_data_tready", "event_tlast_unexpected"), ...OUTPUT },
    ),
    bare: await draw(
      { interface: "bare", order: "bit-reversed" },
      { ce: "--_---------------", in_re: "12.345111000000000" },
      { ...ports("out_start"), out_re: "1 ? $signed(out_re) : 0" },
    ),
  });
});
