import type { Entry } from "../entry.js";

export const multiLaneEntries: readonly Entry[] = [];
