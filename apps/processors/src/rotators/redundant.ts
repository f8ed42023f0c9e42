import type { RotatorFactory } from "@fftsmith/core";

export const redundantRotators: Readonly<Record<string, () => RotatorFactory>> = {};
