import type { Entry } from "../entry.js";

export const systemEntries: readonly Entry[] = [];
