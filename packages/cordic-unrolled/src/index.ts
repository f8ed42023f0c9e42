export type { CordicOptions } from "./options.js";
export { GAINS, type Gain } from "./plan.js";
export { cordicPolar } from "./polar.js";
export { cordicRotate, cordicSinCos, type SinCosOptions } from "./rotate.js";
export { CHIDE_CORDIC, cordicRotator, type CordicRotatorOptions } from "./rotator.js";
