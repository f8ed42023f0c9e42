export { boothRotator, type BoothRotatorOptions } from "./booth-rotator.js";
export type { OctantConstants } from "./coefficients.js";
export {
  constantMultiplier,
  type ConstantMultiplier,
  type ConstantMultiplierOptions,
} from "./constant-multiplier.js";
export { csdRotator, type CsdRotatorOptions } from "./csd-rotator.js";
export { csdDigits, type ConstantTerm } from "./digits.js";
export { fixedWidthCos, fixedWidthRotator, fixedWidthSin } from "./fixed-width.js";
export type { GuardBits } from "./network/rotator.js";
export { shareSubexpressions, type SharedConstants } from "./sharing.js";
