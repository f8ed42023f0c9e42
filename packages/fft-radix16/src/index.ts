export { radix16Core, radix16Fft, type Radix16Options } from "./core.js";
export { accumulate16, turnW512, type Sample } from "./model.js";
export { radix16ElementModule, w512MultiplierModule } from "./modules.js";
