export { arcCore, type ArcCoreOptions } from "./core.js";
export { arcRecode } from "./plan.js";
export { ZHANG_ARC, arcRotator, scalingFreeRotator, type ArcOptions } from "./rotator.js";
