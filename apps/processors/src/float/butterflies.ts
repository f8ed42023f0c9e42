import type { NumberFormat } from "@fftsmith/core";
import type { ButterflyFactory } from "@fftsmith/fft-memory";

/** One value of `--butterfly`: a radix-2 butterfly that takes the place of adders and a rotator. */
export interface NamedButterfly {
  /** The values of `--format` that it serves. A floating format's default is the first listed. */
  readonly formats: readonly NumberFormat[];
  factory(): ButterflyFactory;
}

export const namedButterflies: Readonly<Record<string, NamedButterfly>> = {};
