import type { Entry } from "../entry.js";

export const exploredEntries: readonly Entry[] = [];
