export { boothRotator, type BoothRotatorOptions } from "./booth-rotator.js";
export type { OctantConstants } from "./coefficients.js";
export { csdRotator, type CsdRotatorOptions } from "./csd-rotator.js";
export { csdDigits, type ConstantTerm } from "./digits.js";
export type { GuardBits } from "./network/rotator.js";
export { shareSubexpressions, type SharedConstants } from "./sharing.js";
