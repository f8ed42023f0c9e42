import type { Entry } from "../entry.js";
import { radix2kFft512 } from "./radix2k-fft512.js";

export const exploredEntries: readonly Entry[] = [radix2kFft512];
