import type { Entry } from "../entry.js";
import { bsdFloatButterfly } from "./bsd-float-butterfly.js";
import { floatBatchFft } from "./float-batch-fft.js";
import { floatCordicFft } from "./float-cordic-fft.js";
import { selectorButterflyEntry } from "./selector-butterfly.js";

export const floatEntries: readonly Entry[] = [
  floatCordicFft,
  floatBatchFft,
  bsdFloatButterfly,
  selectorButterflyEntry,
];
