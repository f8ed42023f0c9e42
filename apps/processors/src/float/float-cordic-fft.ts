import { floatButterflies } from "@fftsmith/butterfly-float";
import { checkPowerOfTwo, DIRECTIONS, type Direction, type NumberFormat } from "@fftsmith/core";
import { memoryFft, type MemoryOptions } from "@fftsmith/fft-memory";
import type { Entry, OptionSpec, Options } from "../entry.js";

/** The options of one accelerator whose longest transform is by default `size`. */
export function acceleratorOptions(size: number): OptionSpec[] {
  return [
    {
      name: "format",
      type: "text",
      default: "binary32",
      choices: ["binary32", "binary64"],
      summary: "of the samples",
    },
    { name: "size", type: "integer", default: size, summary: "the longest transform" },
    {
      name: "minSize",
      type: "integer",
      summary: "the shortest that can be set at run time; usually 64",
    },
    {
      name: "butterflies",
      type: "integer",
      default: 1,
      choices: [1, 2, 4],
      summary: "working side by side",
    },
    {
      name: "direction",
      type: "text",
      default: "forward",
      choices: DIRECTIONS,
      summary: "of the transform",
    },
    {
      name: "deep",
      type: "boolean",
      default: false,
      summary: "three more registers, for a faster clock",
    },
  ];
}

/** The in-place engine with CORDIC butterflies. */
export function accelerator(options: Options): MemoryOptions {
  const size = 2 ** checkPowerOfTwo("size", options.size, 8, 65536);
  return {
    size,
    minSize: (options.minSize as number | undefined) ?? Math.min(64, size),
    butterflies: options.butterflies as number,
    format: options.format as NumberFormat,
    direction: options.direction as Direction,
    butterfly: floatButterflies({ style: "cordic", deep: options.deep as boolean }),
  };
}

export const floatCordicFft: Entry = {
  name: "float-cordic-fft",
  kind: "fft",
  summary:
    "floating-point in-place FFT on a predicting CORDIC, 64 to 8192 points, no twiddle table (Chen)",
  options: acceleratorOptions(8192),
  build(options) {
    const engine = accelerator(options);
    return {
      block: memoryFft({ ...engine, name: "float_cordic_fft" }),
      derived: { minSize: engine.minSize },
    };
  },
};
