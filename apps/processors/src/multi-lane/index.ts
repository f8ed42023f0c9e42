import type { Entry } from "../entry.js";
import { mdcFft64Entry } from "./mdc-fft64.js";
import { msrParallelFftEntry } from "./msr-parallel-fft.js";
import { ricFft16Entry } from "./ric-fft16.js";
import { splitRadixFft64Entry } from "./split-radix-fft64.js";

export const multiLaneEntries: readonly Entry[] = [
  mdcFft64Entry,
  splitRadixFft64Entry,
  ricFft16Entry,
  msrParallelFftEntry,
];
