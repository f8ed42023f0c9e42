import { multiplierRotator } from "@fftsmith/complex-multiplier";
import type { RotatorFactory, RotatorRequest, Target } from "@fftsmith/core";

export const tableRotators: Readonly<Record<string, () => RotatorFactory>> = {
  multiplier: () => multiplierRotator(),
  "multiplier-4": () => multiplierRotator({ multipliers: 4 }),
  "multiplier-25x18": () => multiplierRotator({ maxDataWidth: 25, maxCoefficientWidth: 18 }),
  "multiplier-18x18": () => multiplierRotator({ maxDataWidth: 18, maxCoefficientWidth: 18 }),
};

/** The name of the smallest rotator for a request that needs more than quarter turns. */
export function autoRotatorName(
  request: RotatorRequest,
  { target, dsp }: { readonly target: Target; readonly dsp: boolean },
): string {
  if (!dsp || request.twiddleWidth > 18) return "multiplier";
  // One DSP block a product, where that loses no more than the output's own rounding does.
  const spare = request.outputWidth + Math.min(request.shift, 0);
  if (target === "xc7" && spare <= 24) return "multiplier-25x18";
  return target === "ecp5" && spare <= 18 ? "multiplier-18x18" : "multiplier";
}
