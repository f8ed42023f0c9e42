import { chooseRotator } from "@fftsmith/core";
import { parsePlan } from "@fftsmith/fft-plan";
import { boothRotator, csdRotator, type CsdRotatorOptions } from "@fftsmith/twiddle-csd";
import { feedbackEntry, variantOption } from "./feedback-entry.js";

// The constants as published, over 2048. K is truncated and the others are roughly rounded, so one
// cosine is 1702 here and 1703 there.
const K = [2048, 2008, 1892, 1702, 1448, 1137, 783, 399, 0];
const COARSE_COS = [2048, 2038, 2008, 1960, 1892, 1806, 1703, 1583, 1448];
const COARSE_SIN = [0, 201, 400, 594, 784, 966, 1138, 1299, 1448];
const FINE_COS = [2048, 2048, 2048, 2046, 2046, 2044, 2042, 2040];
const FINE_SIN = [0, 25, 50, 76, 100, 126, 150, 176];

const SMALL: CsdRotatorOptions = {
  factors: [5, 3, 15],
  constants: (step, resolution) => [K[(32 * step) / resolution], K[8 - (32 * step) / resolution]],
};
const CASCADE: CsdRotatorOptions = {
  factors: [5, 3, 9, 7, 15],
  fineBits: 3,
  constants: (step) =>
    step % 8 ? [FINE_COS[step], FINE_SIN[step]] : [COARSE_COS[step / 8], COARSE_SIN[step / 8]],
};

/** Each design's plan, and the finest resolution that it builds from constants. */
const VARIANTS: Readonly<Record<string, { plan: string; constantsUpTo: number }>> = {
  proposed: { plan: "4,3,2", constantsUpTo: 512 },
  "baseline-a": { plan: "4,4,1", constantsUpTo: 16 },
  "baseline-b": { plan: "((3,2),4)", constantsUpTo: 32 },
};

/**
 * Yu and Cho, "A Low-area and Low-power 512-point Pipelined FFT Design Using Radix-2^4-2^3 for
 * OFDM Applications".
 */
export const csdFft512 = feedbackEntry({
  name: "csd-fft512",
  summary: "radix-2^4-2^3 with no table and no general multiplier (Yu and Cho)",
  defaults: { inputWidth: 12 },
  options: [
    variantOption(Object.keys(VARIANTS), "the design, or radix-2^4 or 2^5 with Booth multipliers"),
    {
      name: "select",
      type: "text",
      default: "products",
      choices: ["products", "terms"],
      summary:
        "multiplex whole products, as published, or their terms: the same bits in fewer cells",
    },
  ],
  pipeline(options) {
    const { plan, constantsUpTo } = VARIANTS[String(options.variant)];
    const select = options.select as CsdRotatorOptions["select"];
    return {
      plan: parsePlan(plan, 9),
      twiddleWidth: 12,
      // Nine bits of growth, one of headroom and three of fraction.
      outputWidth: Number(options.inputWidth) + 13,
      rotator: chooseRotator(({ resolution }) =>
        resolution > constantsUpTo
          ? boothRotator({ multipliers: 4, guardBits: "exact", maxAddressBits: 9 })
          : csdRotator({ ...(resolution > 32 ? CASCADE : SMALL), select, guardBits: "exact" }),
      ),
    };
  },
});
