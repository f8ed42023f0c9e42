import type { Entry } from "../entry.js";
import { csdFft512 } from "./csd-fft512.js";
import { hybridFft1024 } from "./hybrid-fft1024.js";
import { indexedFft1024 } from "./indexed-fft1024.js";
import { lowToggleFft256 } from "./low-toggle-fft256.js";
import { radix24Fft256 } from "./radix24-fft256.js";
import { reducedTableFft2048 } from "./reduced-table-fft2048.js";
import { twiddleUnitEntry } from "./twiddle-unit.js";

export const twiddleEntries: readonly Entry[] = [
  twiddleUnitEntry,
  reducedTableFft2048,
  lowToggleFft256,
  indexedFft1024,
  csdFft512,
  radix24Fft256,
  hybridFft1024,
];
