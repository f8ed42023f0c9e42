import { ANGLE_TABLES, chirpGenerator, type ChirpOptions } from "@fftsmith/cordic-redundant";
import type { Entry } from "../entry.js";

export const chirp: Entry = {
  name: "chirp",
  kind: "cordic",
  summary: "linear chirp generator on a signed-digit CORDIC (Bamboria)",
  options: [
    { name: "outputWidth", type: "integer", default: 10, summary: "bits in cosine and sine" },
    {
      name: "accumulatorWidth",
      type: "integer",
      summary: "bits in phase, frequency and rate; usually 24",
    },
    { name: "frequency", type: "integer", default: 0, summary: "the first phase step after reset" },
    {
      name: "rate",
      type: "integer",
      summary:
        "what the step gains a sample; by default it reaches half the sample rate after 1024",
    },
    {
      name: "guardDigits",
      type: "integer",
      default: 3,
      summary: "digits below the LSB; 0 as published",
    },
    {
      name: "table",
      type: "text",
      default: "rounded",
      choices: ANGLE_TABLES,
      summary: "the step angles; three of the printed ones are misrounded",
    },
  ],
  build(options) {
    const block = chirpGenerator(options as ChirpOptions);
    return { block, derived: { accumulatorWidth: block.accumulatorWidth, rate: block.sweep.rate } };
  },
};
