import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { chooseRotator } from "@fftsmith/core";
import { NAMED_PLANS } from "@fftsmith/fft-plan";
import { csdRotator } from "@fftsmith/twiddle-csd";
import { feedbackEntry, stagesOf, variantOption } from "./feedback-entry.js";

/** Kim and Park, "Long-Point FFT Processing Based on Twiddle Factor Table Reduction". */
export const reducedTableFft2048 = feedbackEntry({
  name: "reduced-table-fft2048",
  summary: "256 to 2048 points both ways, half-size tables, dynamic scaling (Kim and Park)",
  defaults: { size: 2048, inputWidth: 12, twiddleWidth: 12, direction: "runtime" },
  options: [
    variantOption(["even-exponent", "radix-2", "radix-2^2", "radix-2^3"], "the plan"),
    {
      name: "minSize",
      type: "integer",
      summary: "the smallest size at run time; size / 8 by default",
    },
    {
      name: "mantissaWidth",
      type: "integer",
      summary: "bits in each mantissa; the input's and one",
    },
  ],
  pipeline(options) {
    const plan = NAMED_PLANS[String(options.variant)](stagesOf(options, 16));
    const constant = csdRotator({ factors: [], guardBits: "exact" });
    const general = multiplierRotator({ multipliers: 4, table: "quarter" });
    const sizes = options.interface === "bare" ? 1 : 8;
    return {
      plan,
      // W8, and the single step that a pair applies early, have four exponents each.
      rotator: chooseRotator(({ exponents }) => (exponents.length <= 4 ? constant : general)),
      minSize: Number(options.minSize ?? plan.size / sizes),
      mantissaWidth: Number(options.mantissaWidth ?? Number(options.inputWidth) + 1),
    };
  },
});
