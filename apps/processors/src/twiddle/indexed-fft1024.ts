import { bypassRotator, multiplierRotator } from "@fftsmith/complex-multiplier";
import { firstRotator } from "@fftsmith/core";
import { NAMED_PLANS } from "@fftsmith/fft-plan";
import { accumulatingIndex, twiddleIndex } from "@fftsmith/twiddle-index";
import { feedbackEntry, stagesOf, variantOption } from "./feedback-entry.js";

/** Yang, Kim and Lee, "Twiddle Factor Index Generate Method for Memory Reduction in R2SDF FFT". */
export const indexedFft1024 = feedbackEntry({
  name: "indexed-fft1024",
  summary: "radix-2^4 with computed twiddle indices and N/8-word tables (Yang, Kim and Lee)",
  defaults: { size: 1024, inputWidth: 16, twiddleWidth: 14, scaling: "unscaled" },
  options: [
    variantOption(["radix-2^4", "radix-2^3", "radix-2^2", "radix-2"], "the plan"),
    {
      name: "indexForm",
      type: "text",
      default: "register",
      choices: ["register", "multiplier"],
      summary: "accumulate each index, or multiply two fields of the counter",
    },
    {
      name: "bypass",
      type: "boolean",
      default: true,
      summary: "take quarter turns around the multipliers",
    },
  ],
  pipeline(options) {
    const basic = multiplierRotator({ multipliers: 4, table: "octant", format: "clamped" });
    return {
      plan: NAMED_PLANS[String(options.variant)](stagesOf(options, 16)),
      // W8 is too coarse to have a table of one octant.
      rotator: options.bypass
        ? firstRotator(bypassRotator(), multiplierRotator({ multipliers: 4 }))
        : basic,
      indexGenerator: options.indexForm === "register" ? accumulatingIndex : twiddleIndex,
    };
  },
});
