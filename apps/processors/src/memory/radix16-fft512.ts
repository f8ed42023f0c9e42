import { DIRECTIONS } from "@fftsmith/core";
import { radix16Fft, type Radix16Options } from "@fftsmith/fft-radix16";
import type { Entry } from "../entry.js";
import { roundingOption } from "./options.js";

export const radix16Fft512: Entry = {
  name: "radix16-fft512",
  kind: "fft",
  summary: "512-point radix-16 FFT, 16 lanes in natural order, a symbol every 72 clocks (Huang)",
  options: [
    { name: "inputWidth", type: "integer", default: 12, summary: "bits in each part, 12 to 16" },
    { name: "guardBits", type: "integer", default: 2, summary: "in the engine; 0 as published" },
    roundingOption("even"),
    {
      name: "direction",
      type: "text",
      default: "forward",
      choices: DIRECTIONS,
      summary: "the sign of the exponent",
    },
  ],
  build: (options) => ({
    block: radix16Fft({ ...(options as Radix16Options), name: "radix16_fft512" }),
  }),
};
