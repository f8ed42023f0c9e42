import { ZHANG_ARC, arcRotator } from "@fftsmith/cordic-arc";
import type { Rounding } from "@fftsmith/core";
import { memoryFft, rotatorButterfly } from "@fftsmith/fft-memory";
import type { Entry } from "../entry.js";
import { BARE_WORDS, roundingOption } from "./options.js";

export const arcFft1024: Entry = {
  name: "arc-fft1024",
  kind: "fft",
  summary: "1024-point in-place radix-4 FFT on three adaptive-recoding CORDICs, 16 bits (Zhang)",
  options: [
    {
      name: "guardBits",
      type: "integer",
      default: 4,
      summary: "in the CORDICs, whose shifts truncate; 0 is as published",
    },
    roundingOption("even", "of each result; the paper does not say"),
    {
      name: "drain",
      type: "boolean",
      default: true,
      summary: "empty the pipeline after each pass, as published; the passes can also overlap",
    },
  ],
  build(options) {
    const guardBits = options.guardBits as number;
    const block = memoryFft({
      ...BARE_WORDS,
      name: "arc_fft1024",
      size: 1024,
      radix: 4,
      scaling: "scaled",
      rounding: options.rounding as Rounding,
      // The published 1350 clocks are five passes of 256 butterflies and a drain of 14.
      ...(options.drain && { drain: true, writeDelayCycles: 14 }),
      butterfly: rotatorButterfly(arcRotator({ ...ZHANG_ARC, guardBits }), {
        decimation: "time",
      }),
    });
    return { block };
  },
};
