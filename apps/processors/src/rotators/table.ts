import type { RotatorFactory } from "@fftsmith/core";

export const tableRotators: Readonly<Record<string, () => RotatorFactory>> = {};
