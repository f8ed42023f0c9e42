export * from "./blocks.js";
export * from "./bsd/arithmetic.js";
export * from "./bsd/format.js";
export {
  FLOAT_STYLES,
  floatButterfly,
  type FloatButterfly,
  type FloatButterflyOptions,
  type Pair,
} from "./butterfly.js";
export { bsdDotAddModule, bsdRoundModule, bsdThreeAddModule } from "./modules.js";
export * from "./pass.js";
export * from "./rotator.js";
