import type { Entry } from "../entry.js";
import { chirp } from "./chirp.js";

export const redundantEntries: readonly Entry[] = [chirp];
