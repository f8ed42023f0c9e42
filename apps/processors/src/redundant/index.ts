import type { Entry } from "../entry.js";

export const redundantEntries: readonly Entry[] = [];
