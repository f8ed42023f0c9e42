import { floatButterflies } from "@fftsmith/butterfly-float";
import { selectorButterflies } from "@fftsmith/butterfly-selector";
import type { NumberFormat } from "@fftsmith/core";
import type { ButterflyFactory } from "@fftsmith/fft-memory";

/** One value of `--butterfly`: a radix-2 butterfly that takes the place of adders and a rotator. */
export interface NamedButterfly {
  /** The values of `--format` that it serves. A floating format's default is the first listed. */
  readonly formats: readonly NumberFormat[];
  factory(): ButterflyFactory;
}

const FLOATS = ["binary32", "binary64"] as const;

export const namedButterflies: Readonly<Record<string, NamedButterfly>> = {
  separate: { formats: FLOATS, factory: () => floatButterflies({ style: "separate" }) },
  fused: { formats: FLOATS, factory: () => floatButterflies({ style: "fused" }) },
  cordic: { formats: FLOATS, factory: () => floatButterflies({ style: "cordic" }) },
  selector: { formats: ["fixed"], factory: selectorButterflies },
};
