import { cordicRotator } from "@fftsmith/cordic-unrolled";
import type { RotatorFactory } from "@fftsmith/core";

export const cordicRotators: Readonly<Record<string, () => RotatorFactory>> = {
  cordic: cordicRotator,
};
