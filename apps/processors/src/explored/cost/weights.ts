// Unfitted guesses, until apps/bench/src/fit-costs.ts rewrites this file.
import type { Target } from "@fftsmith/core";

const R = {
  each: 20,
  dataBits: 2,
  tableBits: 0.02,
  foldBits: 4,
  adderBits: 1,
  inputBits: 0.3,
  adders: 1,
  selectBits: 1,
  angleBits: 1,
  productBits: 0.5,
  joinBits: 0.5,
  softBits: 1,
};
const A = {
  each: 20,
  bankBits: 1,
  queueBits: 0.7,
  delayBits: 1,
  shellBits: 1,
  addressBits: 3,
  crossbarBits: 2,
  roundBits: 2,
  turningBits: 4,
  butterflyBits: 4,
  queueCounterBits: 2,
  counterBits: 1,
  commutatorBits: 2,
  indexBits: 1,
  waitingBits: 2,
  portBits: 1,
};
const K = { sdf: A, mdc: A, memory: A, csd: R, booth: R, cordic: R };
export const WEIGHTS: Record<Target, Record<string, Record<string, number>>> = {
  xc7: { ...K, multiplier: R },
  ecp5: { ...K, multiplier: R },
  ice40: { sdf: A, mdc: A, memory: A, csd: R, "booth-ram": R, cordic: R },
  asic: K,
};
