import { cordicEntries } from "./cordic/index.js";
import type { Entry } from "./entry.js";
import { exploredEntries } from "./explored/index.js";
import { fftEntry } from "./fft/fft.js";
import { floatEntries } from "./float/index.js";
import { memoryEntries } from "./memory/index.js";
import { multiLaneEntries } from "./multi-lane/index.js";
import { redundantEntries } from "./redundant/index.js";
import { systemEntries } from "./systems/index.js";
import { twiddleEntries } from "./twiddle/index.js";

/** Every named design. */
export const catalogue: readonly Entry[] = [
  fftEntry,
  ...cordicEntries,
  ...redundantEntries,
  ...twiddleEntries,
  ...memoryEntries,
  ...multiLaneEntries,
  ...floatEntries,
  ...exploredEntries,
  ...systemEntries,
];
