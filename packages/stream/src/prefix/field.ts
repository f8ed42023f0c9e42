import { UsageError, ceilLog2, checkInteger, literal, type FftCore } from "@fftsmith/core";
import type { InstantField } from "../settings.js";

export interface PrefixOptions {
  /** Samples in each channel's prefix after reset; a multiple of the core's lanes. */
  readonly length: number;
  /** The longest prefix that can be set; by default the transform's size. */
  readonly maxLength?: number;
}

/** The setting `prefix`, which counts samples of one channel, in steps of the core's lanes. */
export function prefixField(core: FftCore, options: PrefixOptions): InstantField {
  const { lanes, size } = core;
  if (core.config.some((field) => field.name === "prefix")) {
    throw new UsageError("this core has a cyclic prefix already");
  }
  const maxLength = checkInteger("the longest prefix", options.maxLength ?? size, 1, size);
  const length = checkInteger("the cyclic prefix", options.length, 0, maxLength);
  const uneven = [length, maxLength].find((value) => value % lanes);
  if (uneven) {
    throw new UsageError(`a cyclic prefix must be a multiple of the ${lanes} lanes, got ${uneven}`);
  }
  return {
    name: "prefix",
    width: ceilLog2(maxLength / lanes + 1),
    min: 0,
    max: maxLength / lanes,
    initial: length / lanes,
    summary: `${lanes > 1 ? `beats of ${lanes} samples` : "samples"} in the cyclic prefix`,
    instant: true,
  };
}

/** The beats in a prefix of all `channels`, as a Verilog expression of `width` bits. */
export function prefixBeats(signal: string, from: number, channels: number, width: number): string {
  const wide = width > from ? `{${literal(0, width - from)}, ${signal}}` : signal;
  return channels > 1 ? `${wide} * ${literal(channels, width)}` : wide;
}
