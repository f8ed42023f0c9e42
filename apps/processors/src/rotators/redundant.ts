import { predictingRotator } from "@fftsmith/cordic-predicting";
import { redundantRotator } from "@fftsmith/cordic-redundant";
import { ricRotator } from "@fftsmith/cordic-ric";
import type { RotatorFactory } from "@fftsmith/core";

export const redundantRotators: Readonly<Record<string, () => RotatorFactory>> = {
  redundant: redundantRotator,
  predicting: predictingRotator,
  ric: ricRotator,
};
