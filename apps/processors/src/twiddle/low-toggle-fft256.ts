import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { UsageError } from "@fftsmith/core";
import { parsePlan } from "@fftsmith/fft-plan";
import { quietestPlan } from "@fftsmith/twiddle-index";
import { feedbackEntry, stagesOf, variantOption } from "./feedback-entry.js";

/** The five trees of four stage pairs. I is radix-2^2 in frequency, and V in time. */
const CASES: Readonly<Record<string, string>> = {
  I: "(2,(2,(2,2)))",
  II: "(2,((2,2),2))",
  III: "((2,2),(2,2))",
  IV: "((2,(2,2)),2)",
  V: "(((2,2),2),2)",
};

/**
 * Qureshi and Gustafsson, "Twiddle Factor Memory Switching Activity Analysis of Radix-2^2 and
 * Equivalent FFT Algorithms".
 */
export const lowToggleFft256 = feedbackEntry({
  name: "low-toggle-fft256",
  summary: "the radix-2^2 equivalent whose coefficients switch least (Qureshi and Gustafsson)",
  defaults: { size: 256, inputWidth: 16, twiddleWidth: 16, scaling: "unscaled" },
  options: [
    variantOption(["quietest", ...Object.keys(CASES)], "the best plan by search, or a case"),
  ],
  pipeline(options) {
    const stages = stagesOf(options, 8);
    const tree = CASES[String(options.variant)];
    if (tree && stages !== 8) {
      throw new UsageError(
        `variant ${options.variant} has 256 points, got size ${options.size}; try quietest`,
      );
    }
    const twiddleWidth = Number(options.twiddleWidth);
    return {
      plan: tree ? parsePlan(tree, stages) : quietestPlan(stages, { twiddleWidth }),
      rotator: multiplierRotator({ multipliers: 4, format: "truncated" }),
    };
  },
});
