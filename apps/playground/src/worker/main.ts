import { isFftBlock } from "@fftsmith/core";
import {
  buildDesign,
  catalogue,
  designArguments,
  designFiles,
  entryOptions,
  flagOf,
} from "@fftsmith/processors";
import { strToU8, zipSync } from "fflate";
import type { Jobs } from "../messages.js";
import { costOf } from "./cost.js";
import { respond } from "./response.js";

const jobs: Jobs = {
  list: () =>
    catalogue.map((entry) => ({
      name: entry.name,
      kind: entry.kind,
      summary: entry.summary,
      options: entryOptions(entry).map((option) => ({ ...option, flag: flagOf(option.name) })),
    })),

  async report(selection, signal) {
    const design = buildDesign(selection.design, selection.options);
    const { block, derived } = design;
    const { name, summary, facts } = block;
    const response = await respond(block, signal);
    return {
      ...response,
      figures: { ...response.figures, Latency: `${block.latencyCycles} clocks` },
      name,
      summary,
      facts,
      derived,
      ...(isFftBlock(block) && { outline: block.outline, inputWidth: block.inputWidth }),
      command: `fftsmith generate ${designArguments(design)} -o ${name}`,
      cost: costOf(design),
      verilog: block.verilog(),
    };
  },

  zip({ design, options }) {
    const files = Object.entries(designFiles(buildDesign(design, options)));
    const zip = zipSync(Object.fromEntries(files.map(([path, text]) => [path, strToU8(text)])));
    return Uint8Array.from(zip);
  },
};

self.onmessage = async ({ data }: MessageEvent<{ job: keyof Jobs; args: unknown[] }>) => {
  try {
    postMessage({ result: await Reflect.apply(jobs[data.job], jobs, data.args) });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
