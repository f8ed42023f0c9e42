export { bypassRotator } from "./bypass-rotator.js";
export { complexProduct } from "./model.js";
export {
  complexMultiplier,
  type ComplexMultiplier,
  type ComplexMultiplierOptions,
} from "./multiplier.js";
export { multiplierRotator, type MultiplierRotatorOptions } from "./rotator.js";
