export type { SplitStage } from "./design.js";
export type { SplitRadixOptions, SplitRadixOrder } from "./options.js";
export { ALGORITHMS, productCount, type Algorithm } from "./schedule.js";
export {
  splitRadixCore,
  splitRadixFft,
  type SplitRadixCore,
  type SplitRadixFft,
} from "./split-radix.js";
export { PRODUCTS, type Products } from "./tree-multiplier.js";
