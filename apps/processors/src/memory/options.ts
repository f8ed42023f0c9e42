import { ROUNDINGS, type Rounding } from "@fftsmith/core";
import type { OptionSpec } from "../entry.js";

/** Words of exactly the samples' width, as the published processors have: a pass can saturate. */
export const BARE_WORDS = { guardBits: 0, headroomBits: 0 } as const;

export function sizeOption(size: number, summary = "points in the transform"): OptionSpec {
  return { name: "size", type: "integer", default: size, summary };
}

export const WIDTH_OPTION: OptionSpec = {
  name: "inputWidth",
  type: "integer",
  default: 16,
  summary: "bits in each part of a sample",
};

export function roundingOption(
  rounding: Rounding,
  summary = "how low bits are dropped",
): OptionSpec {
  return { name: "rounding", type: "text", default: rounding, choices: ROUNDINGS, summary };
}
