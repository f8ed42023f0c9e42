export { foldedRadix8Butterfly } from "./butterflies/folded-radix8.js";
export { realButterfly, type TwiddleSource } from "./butterflies/real-butterfly.js";
export { rotatorButterfly, type RotatorButterflyOptions } from "./butterflies/rotator-butterfly.js";
export * from "./butterfly.js";
export {
  memoryCore,
  memoryFft,
  type MemoryCore,
  type MemoryFacts,
  type MemoryFft,
} from "./core.js";
export type { MemoryOptions } from "./engine/options.js";
