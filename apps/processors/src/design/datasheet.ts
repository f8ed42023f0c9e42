import { isFftBlock, type Block, type FftBlock } from "@fftsmith/core";
import { designArguments, type Design } from "./design.js";
import { flagOf } from "./options.js";

/** Text that Markdown shows as it is, on one line. */
function plain(text: unknown): string {
  return String(text)
    .replace(/\s+/g, " ")
    .replace(/[\\|`*]|<(?=\S)|(?<=\])\(/g, "\\$&");
}

function table(head: readonly string[], rows: readonly (readonly unknown[])[]): string {
  const line = (cells: readonly unknown[]): string => `| ${cells.map(plain).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

function code(...lines: readonly string[]): string {
  return lines.join("\n").replace(/^/gm, "    ");
}

function amplitude(fft: FftBlock): string[] {
  const { size, gain } = fft.shape();
  const output = `sqrt(re^2 + im^2)${fft.exponentWidth ? " * 2^exponent" : ""}`;
  const unit = fft.numberFormat === "fixed" ? "input LSBs" : "the input's units";
  return [
    "## From output to amplitude",
    `The gain is ${gain} and N is ${size}. For a tone centred on a bin whose output is re + j im, ` +
      `the tone's amplitude in ${unit} is:`,
    code(
      `complex tone: A = ${output} / ${gain * size}`,
      `real cosine:  A = ${output} / ${(gain * size) / 2}`,
    ),
    "A real cosine at bin 0 or N/2 takes the first formula. Bin k is at k / N of the sample rate; " +
      "bins above N/2 are the negative frequencies, (k - N) / N." +
      (fft.config.length ? " Gain and N are those of the settings after reset." : ""),
  ];
}

function handshake(block: Block): string[] {
  if (!block.ports.some((port) => port.name === "s_axis_data_tvalid")) return [];
  return [
    "A beat moves on a rising edge of aclk with its tvalid and tready both high. " +
      "Hold aresetn low for two clocks before the first.",
  ];
}

function words(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** The datasheet, in Markdown. */
export function datasheet(design: Design): string {
  const { block, options, derived } = design;
  const { name } = block;
  const facts = { ...block.facts, Latency: block.facts.Latency ?? `${block.latencyCycles} clocks` };
  const ports = block.ports.map((port) => [
    port.name,
    port.direction,
    `${port.width}${port.signed ? ", signed" : ""}`,
    port.summary ?? "",
  ]);
  const counts = Object.entries(block.structure).filter(([, count]) => count !== undefined);
  const settings = Object.entries({ ...options, ...derived });
  const sections = [
    `# ${name}`,
    plain(block.summary),
    "## Behaviour",
    table(["Property", "Value"], Object.entries(facts)),
    ...(isFftBlock(block) ? amplitude(block) : []),
    "## Ports",
    table(["Port", "Direction", "Bits", "Meaning"], ports),
    ...handshake(block),
    ...(counts.length
      ? [
          "## Structure",
          table(
            ["Part", "Count"],
            counts.map(([part, n]) => [words(part), n]),
          ),
        ]
      : []),
    ...(settings.length
      ? [
          "## Options",
          table(
            ["Flag", "Value"],
            settings.map(([key, value]) => [flagOf(key), value]),
          ),
        ]
      : []),
    "## Files",
    table(
      ["Path", "Holds"],
      [
        ["rtl/", `Verilog-2005, one module a file; the top is ${name}`],
        [`${name}.f`, "those files in dependency order"],
        [`${name}.core`, "the same for FuseSoC, with sim and lint targets"],
        [`tb/${name}_tb.v`, "a self-checking testbench, which prints PASS or FAIL"],
        ["design.json", "every choice made, and this sheet's figures for scripts"],
      ],
    ),
    "To run the testbench, from this folder, in Icarus Verilog or in Verilator:",
    code(
      `iverilog -o ${name}_tb.vvp -f ${name}.f tb/${name}_tb.v && vvp ${name}_tb.vvp`,
      `verilator --binary -Wno-lint --top-module ${name}_tb -f ${name}.f tb/${name}_tb.v && obj_dir/V${name}_tb`,
    ),
    "To write these files again:",
    code(`fftsmith generate ${designArguments(design)} -o .`),
    "With `design.json` as the design, later versions too give the same ports and output bits.",
  ];
  return `${sections.join("\n\n")}\n`;
}
