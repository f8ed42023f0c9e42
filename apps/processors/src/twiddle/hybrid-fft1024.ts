import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { NGUYEN_HYBRID, hybridRotator } from "@fftsmith/cordic-hybrid";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { range, type RotatorFactory } from "@fftsmith/core";
import { NAMED_PLANS } from "@fftsmith/fft-plan";
import { boothRotator } from "@fftsmith/twiddle-csd";
import { feedbackEntry, stagesOf, variantOption } from "./feedback-entry.js";

const ROTATORS: Readonly<Record<string, () => RotatorFactory>> = {
  hybrid: () => hybridRotator(NGUYEN_HYBRID),
  dsp: () => multiplierRotator({ multipliers: 4 }),
  "shift-add": () => boothRotator({ multipliers: 4, maxAddressBits: 9 }),
  cordic: () => cordicRotator({ steps: 20 }),
  unrepaired: () => hybridRotator({ ...NGUYEN_HYBRID, gainRepair: "none" }),
};

/**
 * Nguyen, Khan, Kim and Kim, "A Pipelined FFT Processor Using an Optimal Hybrid Rotation Scheme
 * for Complex Multiplication".
 */
export const hybridFft1024 = feedbackEntry({
  name: "hybrid-fft1024",
  summary: "radix-2 on an early-stopping CORDIC, with no DSP block or block RAM (Nguyen et al.)",
  defaults: { size: 1024, inputWidth: 16 },
  options: [
    variantOption(
      Object.keys(ROTATORS),
      "the rotator: the design, a baseline, or the gain as published",
    ),
    {
      name: "schedule",
      type: "text",
      default: "noise",
      choices: ["noise", "tones"],
      summary: "drop a bit at every other stage, or at every stage; words saturate with a flag",
    },
    { name: "realInput", type: "boolean", default: false, summary: "ignore the imaginary input" },
  ],
  pipeline(options) {
    const stages = stagesOf(options, 8);
    const width = Number(options.inputWidth);
    return {
      plan: NAMED_PLANS["radix-2"](stages),
      rotator: ROTATORS[String(options.variant)](),
      twiddleWidth: 15,
      stages: range(stages).map((n) => ({
        shift: options.schedule === "tones" ? 1 : n % 2,
        width,
      })),
      realInput: options.realInput === true,
      ...(options.variant !== "dsp" && { blockRam: false }),
    };
  },
});
