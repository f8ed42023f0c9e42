import type { Architecture } from "../fft/architecture.js";

export const multiLaneArchitectures: readonly Architecture[] = [];
