import { isFftBlock, noiseFrame, seededRandom, type Block, type Vectors } from "@fftsmith/core";
import { standaloneTestbench } from "@fftsmith/testbench/standalone";
import { datasheet } from "./datasheet.js";
import { designArguments, type Design } from "./design.js";
import { designJson } from "./json.js";

/** Above this size the testbench holds one frame, which already takes megabytes. */
const LARGEST_FULLY_TESTED = 4096;

/** The 64-bit fingerprint by which `design.json` knows its files. It notices edits, not forgery. */
export function fileChecksum(text: string): string {
  let [low, high] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x85ebca6b);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

function testVectors(block: Block): Vectors {
  if (!isFftBlock(block) || block.size <= LARGEST_FULLY_TESTED) return block.vectors(1);
  const width = block.numberFormat === "fixed" ? block.inputWidth : 24;
  return block.frameVectors([noiseFrame(seededRandom(1), block.shape().inputLength, width)]);
}

function fusesocCore({ name, summary }: Block, files: readonly string[]): string {
  // A JSON string is a YAML string.
  return `CAPI=2:
name: "::${name}:0"
description: ${JSON.stringify(summary)}

filesets:
  rtl:
    file_type: verilogSource-2005
    files:
${files.map((file) => `      - ${file}`).join("\n")}
  tb:
    file_type: verilogSource-2005
    files:
      - tb/${name}_tb.v

targets:
  default:
    filesets: [rtl]
    toplevel: "${name}"
  sim:
    default_tool: icarus
    filesets: [rtl, tb]
    toplevel: ${name}_tb
  lint:
    default_tool: verilator
    filesets: [rtl]
    toplevel: "${name}"
    tools:
      verilator:
        mode: lint-only
        verilator_options: [-Wall]
`;
}

/** Path to text of every file that `fftsmith generate` writes, with `design.json` last. */
export function designFiles(design: Design): Record<string, string> {
  const { block } = design;
  const note = `Written by fftsmith. To rebuild:\n  fftsmith generate ${designArguments(design)} -o .`;
  const verilog = Object.entries(block.verilog({ note })).map(([file, text]) => [
    `rtl/${file}`,
    text,
  ]);
  const paths = verilog.map(([path]) => path);
  const traffic = { gaps: 0.1, stalls: 0.1 };
  const files: Record<string, string> = {
    ...Object.fromEntries(verilog),
    [`tb/${block.name}_tb.v`]: standaloneTestbench(block, testVectors(block), traffic),
    [`${block.name}.f`]: `${paths.join("\n")}\n`,
    [`${block.name}.core`]: fusesocCore(block, paths),
    "datasheet.md": datasheet(design),
  };
  const checksums = Object.entries(files).map(([path, text]) => [path, fileChecksum(text)]);
  return { ...files, "design.json": designJson(design, paths, Object.fromEntries(checksums)) };
}
