import { ORDERS } from "@fftsmith/core";
import { ALGORITHMS, PRODUCTS, splitRadixFft, type Products } from "@fftsmith/fft-split-radix";
import type { Entry } from "../entry.js";
import { optionsOfFft } from "./options.js";

export const splitRadixFft64Entry: Entry = {
  name: "split-radix-fft64",
  kind: "fft",
  summary: "Yeh and Jen's delay-balanced split-radix FFT: 64 points, 2 multipliers, 72 products",
  options: [
    ...optionsOfFft({
      inputWidth: 12,
      twiddleWidth: 12,
      rounding: "truncate",
      direction: undefined,
      interface: undefined,
    }),
    {
      name: "order",
      type: "text",
      default: "difference-first",
      choices: ["difference-first", ...ORDERS],
      summary: "the order of the output bins; difference-first runs from bin 63 to bin 0",
    },
    {
      name: "products",
      type: "text",
      default: "balanced",
      choices: PRODUCTS,
      summary: "balanced multipliers stop at carry-save, and the next butterfly adds the rows",
    },
    {
      name: "algorithm",
      type: "text",
      default: "split-radix",
      choices: ALGORITHMS,
      summary: "radix-2^2 is the baseline",
    },
  ],
  build: (options) => ({
    block: splitRadixFft({
      name: "split_radix_fft64",
      ...options,
      size: 64,
      rotator: options.products as Products,
    }),
  }),
};
