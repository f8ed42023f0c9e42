import type { Entry } from "../entry.js";

export const cordicEntries: readonly Entry[] = [];
