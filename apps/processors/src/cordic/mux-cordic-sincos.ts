import { CHAUDHARY_MUX, MUX_ADDERS, muxSinCos, type MuxOptions } from "@fftsmith/cordic-mux";
import { UsageError } from "@fftsmith/core";
import type { Entry } from "../entry.js";

export const muxCordicSinCos: Entry = {
  name: "mux-cordic-sincos",
  kind: "cordic",
  summary: "sine and cosine with multiplexers for the first CORDIC stages (Chaudhary and Lakshmi)",
  options: [
    {
      name: "outputWidth",
      type: "integer",
      summary:
        "scales it, with a binary phase over the whole circle; as published, 8 bits and 0 to 90 degrees",
    },
    { name: "phaseWidth", type: "integer", summary: "with outputWidth: bits in a whole turn" },
    {
      name: "muxStages",
      type: "integer",
      default: 3,
      summary: "stages that are multiplexers; 0 is the baseline",
    },
    {
      name: "adders",
      type: "text",
      default: "binary",
      choices: MUX_ADDERS,
      summary: "of the other stages",
    },
    { name: "guardBits", type: "integer", summary: "bits below the output's LSB; 0 as published" },
    { name: "pipelined", type: "boolean", default: true, summary: "registers between stages" },
  ],
  build(options) {
    const published = options.outputWidth === undefined;
    if (published && options.phaseWidth !== undefined) {
      throw new UsageError(
        "the published generator takes whole degrees; give outputWidth with phaseWidth",
      );
    }
    const given: MuxOptions = Object.fromEntries(
      Object.entries(options).filter(([, value]) => value !== undefined),
    );
    return { block: muxSinCos(published ? { ...CHAUDHARY_MUX, ...given } : given) };
  },
};
