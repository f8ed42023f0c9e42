import { arcRotator } from "@fftsmith/cordic-arc";
import { hybridRotator } from "@fftsmith/cordic-hybrid";
import { msrRotator } from "@fftsmith/cordic-msr";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import type { RotatorFactory } from "@fftsmith/core";

export const cordicRotators: Readonly<Record<string, () => RotatorFactory>> = {
  cordic: cordicRotator,
  arc: arcRotator,
  msr: msrRotator,
  hybrid: hybridRotator,
};
