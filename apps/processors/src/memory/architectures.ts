import type { Architecture } from "../fft/architecture.js";

export const memoryArchitectures: readonly Architecture[] = [];
