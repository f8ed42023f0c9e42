import type { Entry } from "../entry.js";

export const memoryEntries: readonly Entry[] = [];
