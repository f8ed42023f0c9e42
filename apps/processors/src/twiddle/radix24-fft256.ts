import { chooseRotator } from "@fftsmith/core";
import { NAMED_PLANS } from "@fftsmith/fft-plan";
import { boothRotator, fixedWidthRotator } from "@fftsmith/twiddle-csd";
import { feedbackEntry, stagesOf, variantOption } from "./feedback-entry.js";

/** Oh and Lim, "Fast Fourier Transform Processor based on Low-power and Area-efficient Algorithm". */
export const radix24Fft256 = feedbackEntry({
  name: "radix24-fft256",
  summary: "radix-2^4 with fixed-width CSD multipliers for W16 (Oh and Lim)",
  defaults: { size: 256, inputWidth: 12, scaling: "unscaled" },
  options: [variantOption(["radix-2^4", "radix-2^3", "radix-2^2"], "the plan")],
  pipeline(options) {
    // The published radix-2^2 baseline has a programmable multiplier at every rotator.
    const constantsUpTo = options.variant === "radix-2^2" ? 0 : 16;
    return {
      plan: NAMED_PLANS[String(options.variant)](stagesOf(options, 16)),
      twiddleWidth: 12,
      rotator: chooseRotator(({ resolution }) =>
        resolution <= constantsUpTo ? fixedWidthRotator() : boothRotator({ multipliers: 4 }),
      ),
    };
  },
});
