import type { Entry } from "../entry.js";

export const floatEntries: readonly Entry[] = [];
