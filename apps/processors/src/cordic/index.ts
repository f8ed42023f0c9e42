import type { Entry } from "../entry.js";
import { cordic } from "./cordic.js";
import { muxCordicSinCos } from "./mux-cordic-sincos.js";

export const cordicEntries: readonly Entry[] = [cordic, muxCordicSinCos];
