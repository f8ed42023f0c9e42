import { ORDERS, checkInteger, checkPowerOfTwo, type Order } from "@fftsmith/core";
import { memoryFft } from "@fftsmith/fft-memory";
import type { Entry } from "../entry.js";
import { WIDTH_OPTION, sizeOption } from "./options.js";
import { signedDigitButterfly } from "./signed-digit-butterfly.js";

export const redundantCordicFft: Entry = {
  name: "redundant-cordic-fft",
  kind: "fft",
  summary: "in-place radix-2 FFT on iterative signed-digit CORDICs, no twiddle table (Bamboria)",
  options: [
    sizeOption(64),
    WIDTH_OPTION,
    {
      name: "angleWidth",
      type: "integer",
      default: 18,
      summary: "bits in a turn; 13 as published",
    },
    { name: "guardDigits", type: "integer", default: 3, summary: "below the LSB; 0 as published" },
    {
      name: "order",
      type: "text",
      default: "natural",
      choices: ORDERS,
      summary: "the order of the output bins",
    },
  ],
  build(options) {
    const log2Size = checkPowerOfTwo("size", options.size, 8, 65536);
    const inputWidth = checkInteger("inputWidth", options.inputWidth, 4, 34);
    // The CORDIC's gain stays in, so even a stage that halves can grow by 1.647, or 0.72 bits.
    const headroomBits = Math.ceil(0.72 * log2Size) + 1;
    const block = memoryFft({
      name: "redundant_cordic_fft",
      size: 2 ** log2Size,
      inputWidth,
      outputWidth: inputWidth + headroomBits,
      headroomBits,
      order: options.order as Order,
      butterfly: signedDigitButterfly(options.angleWidth as number, options.guardDigits as number),
    });
    return { block };
  },
};
