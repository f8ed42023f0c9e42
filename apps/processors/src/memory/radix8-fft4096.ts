import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { foldedRadix8Butterfly, memoryFft } from "@fftsmith/fft-memory";
import type { Entry } from "../entry.js";
import { BARE_WORDS } from "./options.js";

export const radix8Fft4096: Entry = {
  name: "radix8-fft4096",
  kind: "fft",
  summary: "512 to 4096 points at run time on one radix-8/4/2 butterfly and eight banks",
  options: [
    {
      name: "twiddleWidth",
      type: "integer",
      default: 15,
      summary: "good bits in each rotation; a coefficient has one more",
    },
  ],
  build(options) {
    const block = memoryFft({
      ...BARE_WORDS,
      name: "radix8_fft4096",
      size: 4096,
      minSize: 512,
      radix: 8,
      scaling: "scaled",
      rounding: "half-up",
      twiddleWidth: options.twiddleWidth as number,
      bankMap: "rotating",
      groupOrder: "rotated",
      butterfly: foldedRadix8Butterfly(multiplierRotator({ multipliers: 3, table: "octant" })),
    });
    return { block };
  },
};
