import { PARK_128, msrRotator, type MsrOptions } from "@fftsmith/cordic-msr";
import { UsageError, checkPowerOfTwo, quote } from "@fftsmith/core";
import { memoryFft, rotatorButterfly } from "@fftsmith/fft-memory";
import type { Entry, Options } from "../entry.js";
import { BARE_WORDS, WIDTH_OPTION, sizeOption } from "./options.js";

/** The paper's signals have four integer bits, sign included. */
const INTEGER_BITS = 4;

/** The published table where it serves; otherwise a search for the same kind of rotator. */
function coefficientsOf(size: number, options: Options): MsrOptions {
  const { partition = "4,6", coefficientBits } = options;
  if (size <= 128 && options.partition === undefined && coefficientBits === undefined)
    return PARK_128;
  if (!/^\d+(,\d+)*$/.test(String(partition))) {
    throw new UsageError(
      `partition must list adders with commas, as in 4,6; got ${quote(partition)}`,
    );
  }
  return {
    guardBits: PARK_128.guardBits,
    cut: PARK_128.cut,
    partition: String(partition).split(",").map(Number),
    coefficientBits: Number(coefficientBits ?? Number(options.inputWidth) - INTEGER_BITS),
  };
}

export const msrFft: Entry = {
  name: "msr-fft",
  kind: "fft",
  summary: "in-place radix-2 FFT on one shared generalized MSR-CORDIC (Park)",
  options: [
    sizeOption(128),
    WIDTH_OPTION,
    {
      name: "partition",
      type: "text",
      summary: "adders in each sub-rotation; 4,6, from the published table up to 128 points",
    },
    { name: "coefficientBits", type: "integer", summary: "the longest shift; the width less 4" },
  ],
  build(options) {
    const size = 2 ** checkPowerOfTwo("size", options.size, 8, 8192);
    const rotator = msrRotator(coefficientsOf(size, options));
    const block = memoryFft({
      ...BARE_WORDS,
      name: "msr_fft",
      size,
      inputWidth: options.inputWidth as number,
      scaling: "scaled",
      butterfly: rotatorButterfly(rotator, { decimation: "time", scaleFirst: true }),
    });
    return { block };
  },
};
