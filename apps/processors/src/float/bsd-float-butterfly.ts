import {
  bsdButterflyBlock,
  FLOAT_STYLES,
  floatButterflyBlock,
  type FloatButterflyOptions,
} from "@fftsmith/butterfly-float";
import { UsageError } from "@fftsmith/core";
import { BINARY16, BINARY32, BINARY64 } from "@fftsmith/float";
import type { Entry } from "../entry.js";

const FORMATS = { binary16: BINARY16, binary32: BINARY32, binary64: BINARY64 };

export const bsdFloatButterfly: Entry = {
  name: "bsd-float-butterfly",
  kind: "block",
  summary: "floating-point butterfly of fused signed-digit dot products (Pasha)",
  options: [
    {
      name: "format",
      type: "text",
      default: "binary32",
      choices: Object.keys(FORMATS),
      summary: "of the operands",
    },
    {
      name: "style",
      type: "text",
      default: "fused",
      choices: FLOAT_STYLES,
      summary: "separate is the baseline of IEEE multipliers and adders",
    },
    {
      name: "ports",
      type: "text",
      default: "ieee",
      choices: ["ieee", "digits"],
      summary: "digits leaves out the converters, so that butterflies can be chained",
    },
    { name: "pipelined", type: "boolean", default: true, summary: "registers between the steps" },
  ],
  build(options) {
    if (options.ports === "digits" && options.style !== "fused") {
      throw new UsageError(`ports digits needs style fused, got ${options.style}`);
    }
    const build = options.ports === "digits" ? bsdButterflyBlock : floatButterflyBlock;
    const block = build({
      name: "bsd_float_butterfly",
      format: FORMATS[options.format as keyof typeof FORMATS],
      style: options.style as FloatButterflyOptions["style"],
      pipelined: options.pipelined as boolean,
    });
    return { block };
  },
};
