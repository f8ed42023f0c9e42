import { join } from "node:path";
import type { Command } from "commander";
import { DesignCommand } from "../design-command.js";
import { writeDesign } from "../design-folder.js";
import { describeBlock } from "../describe.js";
import { count, report, table } from "../terminal.js";

interface Flags {
  readonly output: string;
  readonly json?: boolean;
}

function generate(_: string, { output, json }: Flags, command: DesignCommand): void {
  const design = command.buildDesign();
  const { name, summary, latencyCycles } = design.block;
  const written = writeDesign(design, output);
  const files = written.filter((path) => path.startsWith("rtl/"));
  report(json, { ...describeBlock(design.block), folder: output, files, written }, [
    `${name}: ${summary}`,
    ...table([
      ["Latency", count(latencyCycles, "clock")],
      ["Verilog", `${join(output, "rtl")}, ${count(files.length, "file")}`],
      ["Testbench", join(output, "tb", `${name}_tb.v`)],
      ["Datasheet", join(output, "datasheet.md")],
    ]),
  ]);
}

export function generateCommand(): Command {
  return new DesignCommand("generate")
    .description(
      "write a design's Verilog, testbench, datasheet, file list, FuseSoC core and design.json",
    )
    .requiredOption(
      "-o, --output <folder>",
      "where to write; files of your own there are never replaced",
    )
    .addHelpText(
      "after",
      "\nExample:\n  fftsmith generate fft --size 256 --scaling scaled -o fft256",
    )
    .action(generate);
}
