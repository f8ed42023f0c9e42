import type { Entry } from "../entry.js";

export const twiddleEntries: readonly Entry[] = [];
