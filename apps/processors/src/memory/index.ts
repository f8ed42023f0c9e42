import type { Entry } from "../entry.js";
import { arcFft1024 } from "./arc-fft1024.js";
import { bistFft64 } from "./bist-fft64.js";
import { msrFft } from "./msr-fft.js";
import { radix16Fft512 } from "./radix16-fft512.js";
import { radix4CordicFft } from "./radix4-cordic-fft.js";
import { radix8Fft4096 } from "./radix8-fft4096.js";
import { realFftRadix2, realFftRadix4 } from "./real-fft.js";
import { redundantCordicFft } from "./redundant-cordic-fft.js";

export const memoryEntries: readonly Entry[] = [
  redundantCordicFft,
  radix4CordicFft,
  bistFft64,
  arcFft1024,
  msrFft,
  radix8Fft4096,
  realFftRadix2,
  realFftRadix4,
  radix16Fft512,
];
